#include <doctest/doctest.h>

#include <cmath>

#include "runtime/evaluate/scan/moments.hpp"

namespace lce {
namespace {

struct Quadrature {
  Outcome outcome;
  std::vector<double> moments = {};
};

Quadrature integrate(const std::string& action, const MomentProblem& problem) {
  const NumericProgram program(parse_expression(action, "test"), {});
  const std::vector<WideBall> constants = program.evaluate({});
  ActionBounds bounds(program, constants);
  const Panels panels = find_panels(bounds, problem, Effort::usual);
  Quadrature result{panels.outcome};
  if (panels.outcome != Outcome::done) return result;
  const std::vector<WideBall> integrals = integrate_moments(program, constants, problem, panels).values;
  for (const WideBall& integral : integrals)
    result.moments.push_back((integral / integrals.front()).value.high);
  return result;
}

TEST_CASE("the moments of exp(-(x/s)^p) are ratios of Gamma functions, at any scale and N") {
  for (const double power : {1.0, 1.5, 2.0, 6.0}) {
    for (const double scale : {0.001, 1.0, 300.0}) {
      for (const double components : {0.5, 1.0, 3.0, 40.0}) {
        const std::string action = "abs(phi/" + std::to_string(scale) + ")^" + std::to_string(power);
        INFO(action, " with N = ", components);
        const std::vector<double> moments = integrate(action, {components, 42}).moments;
        REQUIRE(moments.size() == 22);
        for (const int n : {2, 20, 42}) {
          const double truth =
              std::pow(scale, n) * std::tgamma((components + n) / power) / std::tgamma(components / power);
          CHECK(std::abs(moments[n / 2] / truth - 1) < 1e-12);
        }
      }
    }
  }
}

TEST_CASE("a narrow well far from the rest is found") {
  // The dip is 1e-4 wide and holds nearly all the mass.
  const auto moments = integrate("phi^2 - 200*exp(-1e8*(phi - 7.3)^2)", {1, 2, true}).moments;
  REQUIRE(moments.size() == 3);
  CHECK(moments[1] == doctest::Approx(7.3).epsilon(1e-9));
}

TEST_CASE("a well is found however shallow it is, or however far") {
  // To first order in its depth d, a well of width w at 1 moves the mean by d w / e.
  const auto moments = integrate("phi^2 - 1e-6*exp(-1e8*(phi - 1)^2)", {1, 2, true}).moments;
  REQUIRE(moments.size() == 3);
  CHECK(moments[1] * 1e10 == doctest::Approx(1 / M_E).epsilon(1e-4));
  CHECK(integrate("phi^2 - 1e90*exp(-(phi - 1e40)^2)", {1, 2, true}).outcome == Outcome::declined);
}

TEST_CASE("overflow inside an action decides nothing") {
  // Two Gaussians of variance 1 at +3 and -3.
  const auto moments = integrate("phi^2/2 - log(cosh(3*phi))", {1, 2}).moments;
  REQUIRE(moments.size() == 2);
  CHECK(moments[1] == doctest::Approx(10).epsilon(1e-13));
  CHECK(integrate("phi^2 - log(1 + exp(phi))", {1, 2, true}).outcome != Outcome::not_normalisable);
  CHECK(integrate("log(1 + exp(phi^2)) - 1e-9*phi^4", {1, 2}).outcome != Outcome::done);
}

TEST_CASE("an action without moments never gets any") {
  for (const char* action : {"-phi^2", "phi^2 - 1e-12*phi^4", "phi^3", "phi^2 - exp(phi/100)"}) {
    CHECK_MESSAGE(integrate(action, {1, 4, true}).outcome == Outcome::not_normalisable, action);
  }
  for (const char* action :
       {"cos(phi)", "0*phi", "log(1 + phi^2)", "phi^2 + sqrt(100 - phi^2)", "phi^2 - 1/phi^2"}) {
    CHECK_MESSAGE(integrate(action, {1, 4}).outcome == Outcome::declined, action);
  }
}

}  // namespace
}  // namespace lce
