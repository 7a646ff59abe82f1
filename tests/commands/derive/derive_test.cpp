#include <doctest/doctest.h>

#include "tests/support/run_lce.hpp"

namespace lce::test {
namespace {

/// Runs `lce derive OPEN` in SymPy with `point` put in, and compares it with `lce series CONCRETE`.
struct Comparison {
  std::string open;
  std::string point;
  std::string concrete;
};

TEST_CASE("closed forms, run in SymPy, give the numbers of lce series") {
  const std::vector<Comparison> comparisons = {
      {"--model nvector --components N", "{N: Rational(7, 3)}", "--model nvector --components 7/3"},
      {"--model spin", "{S: Rational(5, 2)}", "--model spin --set S=5/2"},
      {"--model blume-capel", "{delta: Rational(1, 2)}", "--model blume-capel --set delta=1/2"},
      {"--vertices v2=1/(1+lambda),v4=-E^2,rest=0", "{lambda_: 2, E: 3}", "--vertices v2=1/3,v4=-9,rest=0"},
      {"--model nvector --components N --lattice hypercubic --dimension d", "{N: 3, d: 2}",
       "--model nvector --components 3 --lattice square"},
      {"--model ising --links g1=a,g2=b,rest=0 --replicas R", "{a: 2, b: 3, R: 0}",
       "--model ising --links g1=2,g2=3,rest=0 --replicas 0"}};
  std::string script;
  for (const auto& [open, point, concrete] : comparisons) {
    script += output_of(words("series --order 5 --variable tanh --format sympy " + concrete));
    script += "expected = coefficients\n";
    script += output_of(words("derive --order 5 --variable tanh --format sympy " + open));
    script += "print(all(abs((x.subs(" + point +
              ") - y).n(30)) <= 1e-18 * abs(y) for x, y in zip(coefficients, expected)))\n";
  }
  const ProgramResult result = run_program({"/usr/bin/python3", "-"}, {.input = script});
  CHECK(result.errors.empty());
  CHECK(result.output == "True\nTrue\nTrue\nTrue\nTrue\nTrue\n");
}

TEST_CASE("the N-vector model has the low orders of a count of walks") {
  // Self-avoiding walks give 1, 6, 30, 150; a triple link adds -6 N / (N + 2) at third order.
  CHECK(contains(output_of(words("derive --model nvector --components N --order 3")),
                 "0  1/N\n1  6/N^2\n2  30/N^3\n3  12*(12*N + 25)/(N^4*(N + 2))\n"));
}

TEST_CASE("the JSON lists each term with its powers, for one component by default") {
  const Json document = json_of(words("derive --order 2"));
  CHECK(document.at("orders").items().at(1).dump_line() ==
        R"({"order": 1, "terms": [{"coefficient": "6", "powers": {"v2": 2}}]})");
  CHECK(document.at("symbols").dump_line() == R"(["v2", "v4"])");
}

TEST_CASE("each option opens its own symbols") {
  const auto symbols = [](const std::string& options) {
    return json_of(words("derive --order 2 " + options)).at("symbols").dump_line();
  };
  CHECK(symbols("--components N") == R"(["N", "v2", "v4"])");
  CHECK(symbols("--components 3") == R"(["v2", "v4"])");
  CHECK(symbols("--field") == R"(["v1", "v2", "v3", "v4"])");
  CHECK(symbols("--dynamical") == R"(["v2", "v4", "g1", "g2"])");
  CHECK(symbols("--lattice hypercubic --dimension d") == R"(["d", "v2", "v4"])");
}

TEST_CASE("closed forms print the same bytes in every run") {
  const auto command = words("derive --vertices v2=(a-b)/(c-a),v4=1/(a*b-c),rest=0 --order 5");
  const std::string first = output_of(command);
  for (int run = 0; run < 5; ++run) CHECK(output_of(command) == first);
}

TEST_CASE("an action leaves the cumulants open, and says so") {
  const ProgramResult result = run_lce(words("derive --model phi4 --order 1"));
  CHECK(contains(result.output, "6*v2^2"));
  CHECK(contains(result.errors, "no closed form"));
}

TEST_CASE("a SymPy module holds integers that are too long for Python's literals") {
  const std::string module =
      output_of(words("derive --vertices v2=1e5000*int/7,rest=0 --order 0 --format sympy"));
  // SymPy itself plays no part in reading the digits, so fractions stand in for it.
  const std::string program = "from fractions import Fraction as Rational\nSymbol = lambda name: 1\n" +
                              module.substr(module.find('#'), module.find("series =") - module.find('#')) +
                              "print(coefficients == [Rational(10**5000, 7)])";
  CHECK(run_program({"python3", "-"}, {.input = program}).output == "True\n");
}

TEST_CASE("derive refuses bad input") {
  check_refused(words("derive --vertices v2=a --order 4"), "needs v6");
  check_refused(words("derive --vertices v2=K,rest=0 --order 2"), "variable of the series");
  check_refused(words("derive --order 2 --format latx"), "latex");
}

}  // namespace
TEST_CASE("functions without a command of their own in LaTeX are set as names") {
  const std::string table =
      output_of(words("derive --vertices v2=Gamma(1/4)*erf(a),rest=0 --order 0 --format latex"));
  CHECK(contains(table, "\\Gamma("));
  CHECK(contains(table, "\\mathrm{erf}(a)"));
}

}  // namespace lce::test
