#include "runtime/models/series/coefficients.hpp"

#include <doctest/doctest.h>

#include "tests/support/models.hpp"
#include "tests/support/symbols.hpp"

namespace lce {
namespace {

/// The one coefficient v2 + factor * v4.
std::string printed_sum(const std::string& vertices, int digits, const Rational& factor = 0) {
  ExpansionBuilder builder(0, test::symbols_named({"v2", "v4"}));
  builder.add(0, 1, {{0, 1}});
  builder.add(0, factor, {{1, 1}});
  return evaluate_series(builder.finish(), test::model_of("site.vertices = '" + vertices + "'"), digits)
      .front()
      .text;
}

TEST_CASE("digits are correctly rounded") {
  CHECK(printed_sum("v2=pi", 30) == "3.14159265358979323846264338328e0");
  CHECK(printed_sum("v2=-pi/1000", 1) == "-3e-3");
  CHECK(printed_sum("v2=100 - pi/1e9", 5) == "1.0000e2");
  CHECK(printed_sum("v2=1.25 + pi/1e20", 2) == "1.3e0");
  CHECK(printed_sum("v2=1.35 - pi/1e20", 2) == "1.3e0");
  CHECK(printed_sum("v2=1.25 + pi/1e250", 2) == "1.3e0");
  CHECK(printed_sum("v2=1.25 - pi/1e250", 2) == "1.2e0");
  const std::string tie = printed_sum("v2=sqrt(1.25)^2", 2);
  CHECK((tie == "1.2e0" || tie == "1.3e0"));
  CHECK(printed_sum("v2=-244/45", 2) == "-244/45");
}

TEST_CASE("the precision rises to meet cancellation") {
  CHECK(printed_sum("v2=exp(1e-100), v4=1", 10, -1) == "1.000000000e-100");
  CHECK(printed_sum("v2=1e2000*pi + sqrt(2), v4=1e2000*pi", 10, -1) == "1.414213562e0");
  CHECK(printed_sum("v2=sqrt(2)^2, v4=2", 10, -1).starts_with("0e-"));
}

TEST_CASE("the chain's exp(2 K) is (1 + t)/(1 - t), and exp(4 kappa)") {
  std::vector<Rational> series = {1};
  ExpansionBuilder builder(9);
  for (int n = 1; n <= 9; ++n) series.push_back(series.back() * 2 / n);
  for (int n = 0; n <= 9; ++n) builder.add(n, series[n], {});
  std::vector<Rational> expected(10, 2);
  expected[0] = 1;
  CHECK(in_variable(series, SeriesVariable::tanh) == expected);
  CHECK(in_variable(builder.finish(), SeriesVariable::tanh).orders[9].at(0).coefficient == 2);
  CHECK(to_string(in_variable(series, SeriesVariable::kappa)[3]) == "32/3");
}

}  // namespace
}  // namespace lce
