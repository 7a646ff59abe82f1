#include <doctest/doctest.h>

#include <cfenv>
#include <complex>
#include <random>

#include "runtime/evaluate/compile/floating_environment.hpp"
#include "runtime/evaluate/scan/bounded_column.hpp"
#include "runtime/evaluate/scan/enclosure.hpp"
#include "runtime/input/number.hpp"

namespace lce {
namespace {

using Complex = std::complex<long double>;

struct KnownFunction {
  const char* formula;
  Complex (*at)(Complex);
};

const std::vector<KnownFunction> known_functions = {
    {"x^4 - 30*x^2 + 1/3", [](Complex x) { return x * x * x * x - 30.L * x * x + 1.L / 3; }},
    {"1/(x + 0.1)^3", [](Complex x) { return 1.L / ((x + 0.1L) * (x + 0.1L) * (x + 0.1L)); }},
    {"sqrt(x)", [](Complex x) { return std::sqrt(x); }},
    {"x^1.7", [](Complex x) { return std::pow(x, 1.7L); }},
    {"x^2 - 2^x", [](Complex x) { return x * x - std::exp(x * std::log(2.L)); }},
    {"exp(-3*x)", [](Complex x) { return std::exp(-3.L * x); }},
    {"7*log(1 + x^2)", [](Complex x) { return 7.L * std::log(1.L + x * x); }},
    {"x - log(x)", [](Complex x) { return x - std::log(x); }},
    {"sin(x)", [](Complex x) { return std::sin(x); }},
    {"x*cos(x)", [](Complex x) { return x * std::cos(x); }},
    {"tan(x)", [](Complex x) { return std::tan(x); }},
    {"atan(x)", [](Complex x) { return std::atan(x); }},
    {"sinh(x)", [](Complex x) { return std::sinh(x); }},
    {"cosh(x)", [](Complex x) { return std::cosh(x); }},
    {"tanh(x - 2)", [](Complex x) { return std::tanh(x - 2.L); }},
    {"log(cosh(x))", [](Complex x) { return x + std::log((1.L + std::exp(-2.L * x)) / 2.L); }},
};

TEST_CASE("the bounds on a panel, on its disc, at a node and on a tail contain the function") {
  std::mt19937 random(3);
  std::uniform_real_distribution<double> unit;
  for (const KnownFunction& known : known_functions) {
    const NumericProgram program(parse_expression(known.formula, "test"), {});
    const std::vector<WideBall> constants = program.evaluate({});
    ActionBounds bounds(program, constants);
    std::vector<BoundedColumn> columns = converted<BoundedColumn>(constants);
    int analytic = 0;
    for (int trial = 0; trial < 300; ++trial) {
      const double low = std::pow(10, 4 * unit(random) - 2),
                   high = low * (1 + std::pow(10, 0.5 - 4 * unit(random)));
      const double x = low + (high - low) * unit(random), radius = high - low;
      INFO(std::string(known.formula), " from ", low, " to ", high);
      const long double truth = known.at(x).real();
      const auto [range, disc] = bounds.on({low, high}, radius);
      CHECK((range.low <= truth && truth <= range.high));

      const Complex z = std::polar<long double>(1, 2 * M_PI * unit(random));
      const Complex on_disc = known.at((static_cast<long double>(low) + high) / 2 + z * Complex(radius));
      CHECK_FALSE(std::abs(on_disc - Complex(disc.value) - z * Complex(disc.slope)) > disc.rest);
      analytic += std::isfinite(disc.rest) ? 1 : 0;

      const BoundedColumn& node = program.run(constants, BoundedColumn(WideBall(x)), columns);
      CHECK(std::abs(node.value.at[0] - truth) <= node.error.at[0]);

      const Growth tail = bounds.beyond(low);
      const long double t = static_cast<long double>(x) / low,
                        factor = tail.logarithmic ? 1 + std::log(t) : 1;
      const long double first = factor * std::pow(t, tail.power.low),
                        last = factor * std::pow(t, tail.power.high);
      CHECK_FALSE(truth < tail.factor.low * (tail.factor.low > 0 ? first : last));
      CHECK_FALSE(truth > tail.factor.high * (tail.factor.high > 0 ? last : first));
    }
    CHECK(analytic > 150);
  }
}

TEST_CASE("a decimal becomes a ball of 30 digits that contains it") {
  for (const char* text : {"0", "0.1", "-0.375", "123456.789012345", "0.30000000000000004", "1e15", "1e23",
                           "-7e-90", "3e-200", "1/3", "-12.00000000000000000001"}) {
    const Rational exact = parse_number(text, "test");
    const WideBall ball = wide_coordinate(Coordinate(exact));
    const Rational middle = rational_from_double(ball.value.high) + rational_from_double(ball.value.low);
    CHECK_MESSAGE(abs(middle - exact) <= rational_from_double(ball.error), text);
    CHECK_MESSAGE(ball.error <= 1e-28 * ball.size(), text);
  }
  CHECK(wide_coordinate(-0.375).is_double());
}

TEST_CASE("the rounding mode of the caller is set aside, and then restored") {
  std::fesetround(FE_UPWARD);
  {
    const DefaultFloatingEnvironment environment;
    CHECK(std::fegetround() == FE_TONEAREST);
  }
  CHECK(std::fegetround() == FE_UPWARD);
  std::fesetround(FE_TONEAREST);
}

}  // namespace
}  // namespace lce
