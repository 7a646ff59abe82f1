#include "generator/symbolic/closed_forms.hpp"

#include <doctest/doctest.h>

#include <thread>

#include "generator/symbolic/notation.hpp"
#include "runtime/system/algebra_lock.hpp"
#include "runtime/system/context.hpp"
#include "tests/support/refusal.hpp"

namespace lce {
namespace {

/// The closed form of v2^power, with `formula` for v2.
std::string closed(const std::string& formula, int power = 1, Layout layout = Layout::collected) {
  ExpansionBuilder builder(0, {site_cumulant({2})});
  builder.add(0, 1, {{0, power}});
  Formulas values{parse_expression(formula, "test"), {}, {}};
  values.results[site_cumulant({2})] = static_cast<int>(values.program.nodes.size()) - 1;
  return formula_text(closed_form_series(builder.finish(), values, layout).front(), Notation::plain);
}

TEST_CASE("fractions come out in lowest terms") {
  CHECK(closed("(a^2 - b^2)/(b - a)") == "-a - b");
  CHECK(closed("1/N - 1/(N + 2)") == "2/(N*(N + 2))");
  CHECK(closed("1/(1 - a) + 1/(a - 1)") == "0");
  CHECK(closed("(S + 1)/(3*S)", 2) == "(S + 1)^2/(9*S^2)");
  CHECK(closed("1/(1/a + 1/b)") == "a*b/(a + b)");
  CHECK(closed("1/(2 - 4*a)") == "-1/(2*(2*a - 1))");
}

TEST_CASE("expanded terms each carry the denominator") {
  CHECK(closed("(N + 3)/(N^2*(N + 2))", 1, Layout::expanded) == "1/(N*(N + 2)) + 3/(N^2*(N + 2))");
}

TEST_CASE("function values are symbols of their own, unless they are rational") {
  CHECK(closed("2*exp(-d)/(1 + 2*exp(-d))") == "2*exp(-d)/(2*exp(-d) + 1)");
  CHECK(closed("exp(a + b) - exp(b + a)") == "0");
  CHECK(closed("sqrt(9/4) + cosh(a - a) + 4^(-1/2)") == "3");
  CHECK(closed("a^b*pi") == "((a)^(b))*pi");
}

TEST_CASE("long numbers pass through closed forms unchanged") {
  for (const char* number :
       {"4611686018427387903", "4611686018427387904", "9223372036854775808/3", "-7/18446744073709551617"}) {
    CHECK(closed(std::string("a - a + ") + number) == number);
  }
}

// GiNaC numbers its symbols as they are made, and orders terms and factors by those numbers.
TEST_CASE("a closed form depends neither on earlier ones nor on other threads") {
  const auto both_layouts = [] {
    const std::string formula = "(a*exp(c) - b)/((a^2 - b^2)*(c*a - b - 1)) + 1/(b - a)";
    return closed(formula, 2) + closed(formula, 2, Layout::expanded);
  };
  const std::string first = both_layouts();
  std::vector<int> differences(4);
  std::vector<std::jthread> threads;
  threads.reserve(differences.size());
  for (int& count : differences) {
    threads.emplace_back([&] {
      for (int round = 0; round < 10; ++round) {
        closed(round % 2 == 0 ? "1/(c + b)" : "x/(b*y - a)");
        count += both_layouts() != first;
      }
    });
  }
  threads.clear();
  CHECK(differences == std::vector<int>(4));
}

TEST_CASE("a task that waits for another thread's algebra can be cancelled") {
  const AlgebraLock held;
  CHECK(closed("a/a") == "1");  // the same thread may take the lock again
  bool was_cancelled = false;
  std::jthread([&] {
    const Context context{.cancelled = [] { return true; }};
    const TaskScope scope(context);
    try {
      const AlgebraLock waiting;
    } catch (const Cancelled&) {
      was_cancelled = true;
    }
  }).join();
  CHECK(was_cancelled);
}

TEST_CASE("closed forms without a value or of absurd size are refused") {
  CHECK_REFUSAL(closed("1/(a - a)"), "divide by zero");
  CHECK_REFUSAL(closed("a^100000"), "at most 1000");
  CHECK_REFUSAL(closed("(a + b + c + d + f)^1000"), "too large");
  CHECK_REFUSAL(closed("((a^1000)^1000)^1000"), "too large");
}

}  // namespace
}  // namespace lce
