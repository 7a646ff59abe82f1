// What stands beside the coefficients may change their meaning: names, other lists, counts and commas.

#include <fmt/format.h>

#include <random>
#include <string>

#include "tests/runtime/series_file/reading.hpp"

namespace lce::test {
namespace {

const std::string in_even_powers = "1 0 6 0 30 0 150";

bool notice_has(const std::string& text, const std::string& part) {
  return what_was_read("a.txt", series_in(text)).find(part) != std::string::npos;
}

TEST_CASE("a list beside the coefficients is used, refused or named") {
  const auto beside = [](const std::string& more) {
    return R"({"coefficients": [1, 6, 30, 150], )" + more + "}";
  };
  for (const char* key : {"powers", "k", "Exponents", "perimeter", "orders"})
    CHECK(values_in(beside(fmt::format(R"("{}": [0, 2, 4, 6])", key))) == in_even_powers);
  CHECK(values_in(beside(R"("denominators": [1, 2, 4, 8])")) == "1 3 15/2 75/4");
  CHECK(values_in(beside(R"("min_order": 2)")) == "0 0 1 6 30 150");
  CHECK(values_in(beside(R"("offset": 1, "errors": [0, 0, 0.1, 0.5])")) == "0 1 6 30 150");
  CHECK(notice_has(beside(R"("errors": [0, 0, 0.1, 0.5])"), "left out list 'errors'"));
  CHECK(notice_has(beside(R"("step": 2, "terms": ["a", "b", "c", "d"], "size": [4, 4])"),
                   "left out the keys 'step', 'terms', 'size'"));
  CHECK(notice_has(R"({"chi": [1, 6, 30, 150], "step": 2})", "left out the key 'step'"));
  CHECK(notice_has("{'chi': [1, 6, 30, 150], 'step': 2}", "left out the key 'step'"));
  CHECK_REFUSAL(series_in(beside(R"("powers": [0, 2, 4])")), "'powers' has 3 entries");
  CHECK_REFUSAL(series_in(beside(R"("signs": ["+", "-", "+", "-"])")), "a part of each coefficient");
}

TEST_CASE("of several columns that count up, the name decides") {
  const std::string rows = "\n0,0,1\n1,2,6\n2,4,30\n3,6,150\n";
  for (const char* header :
       {",length,coefficient", ",length,count", "index,m,a", "Unnamed: 0,2n,a_2n", "n,power,a"})
    CHECK_MESSAGE(values_in(header + rows) == in_even_powers, header);
  CHECK_REFUSAL(series_in(",length,coefficient" + rows + "4,10,726\n"), "order 8 is missing");
  CHECK(values_in("order,bonds,a" + rows) == "1 6 30 150");
  CHECK_REFUSAL(series_in("n,2n,coefficient" + rows), "columns 'n', '2n' count up");
  CHECK_REFUSAL(series_in(rows, {.column = "3"}), "--shape columns");
  CHECK(values_in(rows, {Shape::columns, "3"}) == "1 6 30 150");
}

TEST_CASE("the name of the coefficients may give their orders") {
  check_all_read_as(
      in_even_powers,
      {"$n$ & $a_{2n}$\\\\\n0 & 1\\\\\n1 & 6\\\\\n2 & 30\\\\\n3 & 150\\\\\n",
       "k,c(2*k)\n0,1\n1,6\n2,30\n3,150\n", "2n a_2n\n0 1\n2 6\n4 30\n6 150\n",
       "n 0 1 2 3\np_{2n} 1 6 30 150\n", "a_2n\n1\n6\n30\n150\n", "n a_2n n a_2n\n0 1 2 30\n1 6 3 150\n",
       "n,a[2n-2]\n1,1\n2,6\n3,30\n4,150\n", "n;coefficient of x^(2n)\n0;1\n1;6\n2;30\n3;150\n"});
  CHECK(values_in("n,a_{2n+1}\n0,1\n1,6\n2,30\n") == "0 1 0 6 0 30");
  for (const char* name : {"mu_2", "mu2(n)", "a_n", "chi_4n_err", "2^(2n) a_n", "a_n/2^(2n)"})
    CHECK_MESSAGE(values_in(fmt::format("n,{}\n0,1\n1,6\n2,30\n", name)) == "1 6 30", name);
  CHECK_REFUSAL(series_in("n,a_2n\n0,1\n2,6\n4,30\n"), "the orders may be");
  CHECK(notice_has("n,2^n a_n\n0,1\n1,12\n2,120\n", "has not been divided out"));
}

TEST_CASE("denominators are used, and other parts of a coefficient are refused") {
  const std::string rows = "\n0,1,1\n1,1,2\n2,5,3\n3,7,4\n";
  for (const char* header :
       {"n,num,den", "n,coefficient,denominator", "order,coefficient,Denom", "n,chi_num,chi_den"})
    CHECK_MESSAGE(values_in(header + rows) == "1 1/2 5/3 7/4", header);
  CHECK(values_in("n,chi,mu2,chi_den,mu2_den\n0,1,1,2,3\n1,1,1,4,9\n", {.column = "mu2"}) == "1/3 1/9");
  const std::string with_signs = "n,sign,coefficient\n0,1,1\n1,-1,6\n2,1,30\n";
  CHECK_REFUSAL(series_in(with_signs), "column 'sign' may hold a part");
  CHECK(values_in(with_signs, {.column = "3"}) == "1 6 30");
}

TEST_CASE("zeros at the end are doubted unless they keep to a pattern") {
  const std::string list = joined(ising, ", "), even = joined(ising, ", 0, ");
  for (const std::string& text :
       {list + ", 0", "[" + list + ", 0, 0, 0]", R"({"coefficients": [)" + list + ", 0.0]}"}) {
    CHECK(series_in(text).may_be_cut_off);
    CHECK(series_in(text).zeros_from == ising.size());
  }
  CHECK(series_in("1 + 6*x + 30*x^2 + 150*x^3 + O(x^9)").zeros_from == 4);
  CHECK(series_in(even + ", 0, 0").may_be_cut_off);
  CHECK(!series_in(even + ", 0").may_be_cut_off);
}

TEST_CASE("integers that have overflowed are pointed out") {
  const std::string start = "[" + joined(ising, ", ") + ", 182265822, 852063558, ";
  CHECK(notice_has(start + "-321182410]", "from order 14 on, the integers may have overflowed 32 bits"));
  CHECK(!notice_has(start + "3973784886]", "overflowed"));
}

TEST_CASE("a count above the orders is checked") {
  const std::string columns = "0 1\n1 6\n2 30\n3 150\n4 726\n5 3510\n";
  check_all_read_as("1 6 30 150 726 3510",
                    {"5\n" + columns, "6\n" + columns, "6\n0 1 2 3 4 5\n1 6 30 150 726 3510\n"});
  CHECK_REFUSAL(series_in("9\n" + columns), "line 1: this line does not fit the orders 0 to 5");
  CHECK_REFUSAL(series_in("5 3 1\n" + columns), "control line");
}

TEST_CASE("commas may group the digits in a polynomial or a list") {
  check_all_read_as("1 3510 1769686",
                    {"1 + 3,510v + 1,769,686v^2", "(2 + 7,020*v + 3,539,372*v^2)/2", "[1, 3,510, 1,769,686]",
                     R"($1 + \frac{7{,}020}{2} v + 1{,}769{,}686 v^{2}$)"});
  check_all_read_as("1 6 30 150 726", {"[1,6,30,150,726]", "[1,6,\n30,150,726]", "[1, 6,30,150,726]"});
  CHECK(values_in("[(0,1), (1,100), (2,200)]") == "1 100 200");
  CHECK_REFUSAL(series_in("1 + 3,510v + 16,710v^2"), "'3,510' may group digits or be a decimal mark");
  CHECK_REFUSAL(series_in("[1, 6, 30,150,726]"), "separate two numbers");
  CHECK_REFUSAL(series_in("1 + 0,5*v + 0,25*v^2"), "write decimals with a point");
}

TEST_CASE("what MATLAB, Maxima, Julia, C, YAML and a loop over terms print") {
  check_all_read_as(
      "1 -6 30 75/2",
      {"75*K.^3/2 + 30*K.^2 - 6*K + 1", "y = 1 - 6.*K + 30.*K.^2 + (75/2).*K.^3;", "[1 -6 30 75/2]'",
       "(%i2) taylor(f, x, 0, 3);\n(%o2)/T/ 1 - 6*x + 30*x^2 + (75*x^3)/2 + . . .\n", "(%o7) [1,-6,30,75/2]",
       "Rational{BigInt}[1//1, -6//1, 30//1, 75//2]", "Any[1, -6, 30, 37.5]",
       "4-element Vector{Rational{Int64}}:\n  1//1\n -6//1\n 30//1\n 75//2\n",
       "(75.0/2.0)*pow(K, 3) + 30*pow(K, 2) - 6*K + 1", "a[] = {1LL, -6LL, 30LL, 37.5};",
       "- 1\n- -6\n- 30\n- 37.5\n", "coefficients:\n  - 1\n  - -6\n  - 30\n  - 37.5\n",
       "1*x^0\n-6*x^1\n30*x^2\n75/2*x^3\n", "Ising model\n1\n-6 x\n30 x^2\n\n(75/2) x^3\nO(x^4)\n",
       "75*x**3/2\n30*x**2\n-6*x\n1\n"});
  CHECK_REFUSAL(series_in("6*x^1\n30*x^2\n150*x^3\n72"), "line");
}

TEST_CASE("random fractions at random orders are read back beside an index") {
  std::mt19937 random(5);
  for (int trial = 0; trial < 40; ++trial) {
    const std::size_t size = 4 + random() % 12, step = 1 + random() % 3, first = random() % 3;
    Texts expected(first + step * (size - 1) + 1, "0"), orders, above, below;
    std::string table = ",length,num,den\n";
    std::string named = fmt::format("n,a({}n+{})\n", step, first);
    for (std::size_t n = 0; n < size; ++n) {
      orders.push_back(std::to_string(first + step * n));
      above.push_back(std::to_string(1 + random() % 100000));
      below.push_back(std::to_string(1 + random() % 1000));
      expected[first + step * n] = to_string(parse_number(above[n] + "/" + below[n], ""));
      table += fmt::format("{},{},{},{}\n", n, orders[n], above[n], below[n]);
      named += fmt::format("{},{}/{}\n", n, above[n], below[n]);
    }
    check_all_read_as(joined(expected, " "),
                      {table, named,
                       fmt::format(R"({{"denominators": [{}], "coefficients": [{}], "m": [{}]}})",
                                   joined(below, ","), joined(above, ","), joined(orders, ","))});
  }
}

}  // namespace
}  // namespace lce::test
