#include <fmt/format.h>

#include <random>

#include "tests/runtime/series_file/reading.hpp"

namespace lce::test {
namespace {

TEST_CASE("a damaged series is refused with the line") {
  CHECK_REFUSAL(series_in("1\n6\n3O\n150\n"), "line 3");
  CHECK_REFUSAL(series_in("[1, 6 30, 150]"), "6 30");
  CHECK_REFUSAL(series_in("[1, 6, 30 150, 726, 3510]"), "is a comma missing");
  CHECK_REFUSAL(series_in("{1, 6 -30, 150}"), "lack a comma");
  CHECK_REFUSAL(series_in("[1., 6., nan, 150.]"), "'nan'");
  CHECK_REFUSAL(series_in("0 1\n1 6\n2 30\n4 726\n5 3510\n"), "line 4: order 3 is missing");
  CHECK_REFUSAL(series_in("n,a\n0,1\n1,6\n1,7\n"), "line 4: order 1 is also in line 3");
  CHECK_REFUSAL(series_in("n,a\n0,1\n1.5,6\n"), "line 3: an order is a whole number");
  CHECK_REFUSAL(series_in("-1 1\n0 6\n1 30\n2 150\n"), "line 1: an order is a whole number");
  CHECK_REFUSAL(series_in("0 1 1\n1 6 4\n2 30 12\n"), "needs a header");
  CHECK_REFUSAL(series_in("a0,a1\n1,6\n1,4\n"), "line 3: this is a second series");
  CHECK_REFUSAL(series_in(R"({"orders": []})"), "no list of \"coefficients\"");
  CHECK_REFUSAL(series_in(R"({"coefficients": ["1", "N"]})"), "order 1");
  CHECK_REFUSAL(series_in("order\n0\n1\n2\n"), "no column is named coefficient");
  CHECK_REFUSAL(series_in("# nothing\n"), "no coefficients");
}

TEST_CASE("a file that lacks some of its numbers is refused") {
  CHECK_REFUSAL(series_in("array([1, 6, 30, ..., 726, 3510], shape=(2000,))"), "left out");
  CHECK_REFUSAL(series_in("[1 6 30 ... 726 3510]"), "left out");
  CHECK_REFUSAL(series_in("1\n6\n...\n726\n3510\n"), "left out");
  CHECK_REFUSAL(series_in("{1, 6, <<2>>, 726}"), "left out");
  CHECK_REFUSAL(series_in("1 + 6*x + ... + 726*x^4"), "left out");
  CHECK_REFUSAL(series_in("{1, 6, 30,\n150, 72"), "cut off");
  CHECK_REFUSAL(series_in("1 + 6*x + 30*x^2 + 15"), "cut off");
  CHECK_REFUSAL(series_in("1 + 6*x + 30*x^2 +"), "cut off");
  CHECK_REFUSAL(series_in("0 1\n1 6\n2 30\n3 150\n4"), "line 5: order 4 has no coefficient");
  CHECK_REFUSAL(series_in("0 1 2 3 4 5 6\n1 6 30 150 726\n"), "order 5 has no coefficient");
  CHECK_REFUSAL(series_in("%S A000001 1,2,\n%U A000001 5,6\n"), "%T");
  CHECK(series_in(joined(ising, "\n").substr(0, joined(ising, "\n").size() - 1)).may_be_cut_off);
  CHECK(!series_in(joined(ising, "\n")).may_be_cut_off);
}

TEST_CASE("what is not one series in one variable is refused with the cause") {
  CHECK_REFUSAL(series_in("0 0 1\n1 0 4\n1 1 1\n2 0 12\n2 1 8\n3 0 36\n3 1 40\n"),
                "series in two variables, with");
  CHECK_REFUSAL(series_in("n,m,count\n0,0,1\n1,0,4\n1,1,1\n"), "series in two variables, with");
  CHECK_REFUSAL(series_in("0 1\n1 4 1\n2 12 8\n3 36 40 4\n"), "two variables");
  CHECK_REFUSAL(series_in("{{0, {1}}, {1, {4, 1}}, {2, {12, 8}}}"), "two variables");
  CHECK_REFUSAL(series_in("1 + 4*x + x*y + 12*x^2"), "'x' and 'y' both occur");
  CHECK_REFUSAL(series_in("%S A000001 1,1,1,1,2,1\n%O A000001 0,5\n%K A000001 nonn,tabl\n"), "two variables");
  CHECK_REFUSAL(series_in("order,coefficient,v2\n0,1,1\n1,6,2\n2,36,3\n"), "depend on 'v2'");
  CHECK_REFUSAL(series_in("1/x + 6 + 30*x + 150*x^2"), "order -1");
  CHECK_REFUSAL(series_in("1 + 6*x^(1/2) + 30*x + 150*x^2"), "whole number");
  CHECK_REFUSAL(series_in("1 + 6*(x - 1) + 30*(x - 1)^2"), "second term of order 0");
  CHECK_REFUSAL(series_in("SeriesData[x, 1, {1, 6}, 0, 2, 1]"), "about 0");
  CHECK_REFUSAL(series_in("Reverse[{1, 6, 30, 150}]"), "cannot evaluate 'Reverse'");
  CHECK_REFUSAL(series_in("Polynomial([1, 6, 30], domain=[0, 1], window=[-1, 1])"), "these arguments");
  CHECK_REFUSAL(series_in("     3      2\n150 x + 30 x + 6 x + 1"), "line 1: these numbers are not part");
  CHECK_REFUSAL(series_in("1 + 6*x + 30*x^2 + 1\\ \n50*x^3 + 726*x^4 + 3510*x^5"), "line 1");
  CHECK_REFUSAL(series_in("[1, 2^99999^99999]"), "too large");
  CHECK_REFUSAL(series_in(std::string(500, '[') + "1, 2" + std::string(500, ']')), "nested");
}

TEST_CASE("where two readings remain, both are named and the shape settles it") {
  const std::string column = joined(ising, "\n") + "\n", row = joined(ising, " ") + "\n";
  for (const std::string& text :
       {"0 0 0\n" + column, "11\n" + column, "12 3\n" + row, column + "1 2 3 8\n9\n", column + column,
        row + row, std::string("1 0\n6 6\n30 72\n150 582\n726 4032\n3510 25542\n"),
        std::string("[3510, 726, 150, 30, 6, 1]"),
        std::string("1 6 30 150 726 3 510 16 710 79 494 375 174\n"),
        std::string("1, 6, 30 150, 726, 3510\n")}) {
    CAPTURE(text);
    CHECK_REFUSAL(series_in(text), "--shape list");
    CHECK_NOTHROW(series_in(text, {Shape::list}));
  }
  const auto check = [](const std::string& text, Shape shape, const char* option, const std::string& values) {
    CAPTURE(text);
    CHECK_REFUSAL(series_in(text), "--shape list");
    CHECK_REFUSAL(series_in(text), option);
    CHECK(values_in(text, {shape}) == values);
  };
  check("0 1\n1 6\n", Shape::columns, "--shape columns", "1 6");
  check("0, 1, 1, 6, 2, 30, 3, 150", Shape::columns, "--shape columns", "1 6 30 150");
  check("1 2 3\n5 8 13\n", Shape::rows, "--shape rows", "0 5 8 13");
  check("\"\",\"x\"\n1,1\n2,6\n3,30\n", Shape::columns, "--shape columns", "0 1 6 30");
  CHECK(values_in("1 2 3\n5 8 13\n", {Shape::list}) == "1 2 3 5 8 13");
}

TEST_CASE("the notice says what was read, skipped and rounded") {
  const auto line = [](const std::string& text) { return what_was_read("folder/a.txt", series_in(text)); };
  CHECK(
      line("Table 2\n2 7\n4 28\n6 124\n") ==
      "read 'a.txt' as orders in column 1 and coefficients in column 2: orders 2 to 6, starting 7, 0, 28, 0; "
      "the orders that it leaves out are 0; skipped the text in line 1");
  // As savetxt writes 3^34 and 3^35, and as its format %g writes 1769686.
  CHECK(line("1.667718169966656800e+16\n5.003154509899970400e+16\n").find("from order 0 on") !=
        std::string::npos);
  CHECK(line("375174\n1.76969e+06\n").find("from order 1 on") != std::string::npos);
  CHECK(line("16677181699666569\n50031545098999707\n").find("rounded") == std::string::npos);
}

TEST_CASE("random series are read back from each shape, at any offset") {
  std::mt19937 random(13);
  for (int trial = 0; trial < 60; ++trial) {
    const int size = 9 + static_cast<int>(random() % 25), offset = static_cast<int>(random() % 3);
    const int growth = (3 + static_cast<int>(random() % 9)) * (random() % 4 == 0 ? -1 : 1);
    Texts numbers, orders, lines, pairs, terms;
    Rational value = 1;
    for (int n = offset; n < offset + size; ++n) {
      numbers.push_back(to_string(value));
      orders.push_back(std::to_string(n));
      lines.push_back(fmt::format("{} {}", n, numbers.back()));
      pairs.push_back(fmt::format("{{{}, {}}}", n, numbers.back()));
      terms.push_back(fmt::format("({})*x^{}", numbers.back(), n));
      value = value * growth + Rational(random() % 3) / (trial % 2 == 0 ? 1 : 7);
    }
    std::shuffle(terms.begin(), terms.end(), random);
    std::string zeros, wrapped;
    for (int n = 0; n < offset; ++n) zeros += "0 ";
    check_all_read_as(zeros + joined(numbers, " "),
                      {joined(lines, "\n"), "{" + joined(pairs, ",\n") + "}", joined(terms, " +\n"),
                       joined(orders, " ") + "\n" + joined(numbers, " "),
                       fmt::format("%S A000001 {}\n%O A000001 {},2\n", joined(numbers, ","), offset)});
    const std::size_t width = 1 + random() % 8;
    for (std::size_t i = 0; i < numbers.size(); ++i)
      wrapped += numbers[i] + ((i + 1) % width == 0 ? "\n" : " ");
    check_all_read_as(joined(numbers, " "), {wrapped, "[" + wrapped + "]"});
  }
}

}  // namespace
}  // namespace lce::test
