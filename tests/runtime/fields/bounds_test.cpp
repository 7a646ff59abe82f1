#include <doctest/doctest.h>

#include <random>

#include "runtime/models/fields/moment_sums.hpp"
#include "runtime/models/fields/site_cumulants.hpp"
#include "runtime/models/operations.hpp"
#include "tests/runtime/fields/random_integrals.hpp"

namespace lce::test {
namespace {

using fields::Range;

TEST_CASE("the range of each function holds its values") {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> unit(0, 1);
  for (int trial = 0; trial < 3000; ++trial) {
    const auto function = static_cast<Operation>(static_cast<int>(Operation::abs) + trial % 23);
    const double low = std::ldexp(unit(random) - 0.5, trial % 7),
                 width = std::ldexp(unit(random), 3 - trial % 11);
    const double x = low + width * static_cast<double>(random() % 3) / 2;
    Real value;
    try {
      value = operation_result(function, Real(rational_from_double(x)), 0, 100);
    } catch (const std::domain_error&) {
      continue;
    }
    const Range range = applied(function, Range(low, low + width));
    INFO(function_name(function), " at ", x);
    CHECK((range.low <= value.to_double() && value.to_double() <= range.high));
  }
}

TEST_CASE(
    "at a low precision, where the error of the rule is all that counts, the balls hold the true values") {
  std::mt19937 random(2);
  const std::vector<Symbol> symbols = cumulants_up_to(2, 4);
  for (int trial = 0; trial < trial_count(24); ++trial) {
    const IntegralText text = random_integral(random);
    INFO(text.action, "; ", text.density, "; ", text.phase);
    const Model model = integral_model(text);
    const SymbolParts rough = parts_of(model, symbols, 16 + trial % 12), fine = parts_of(model, symbols, 64);
    CHECK(fine.certified);
    for (std::size_t i = 0; i < symbols.size(); ++i) {
      CHECK(rough.values[i].is_finite());
      CHECK(overlap(rough.values[i], fine.values[i]));
    }
  }
}

TEST_CASE("the estimated errors of singular integrands are true too") {
  std::mt19937 random(4);
  const std::vector<Symbol> symbols = cumulants_up_to(2, 3);
  const std::vector<std::string> factors = {"sqrt(abs(x - 1/3))", "abs(x)^(-2/3)", "abs(x^2 - 2)",
                                            "log(x^2)^2", "exp(-abs(x)^(3/2))"};
  for (int trial = 0; trial < trial_count(5); ++trial) {
    IntegralText text = random_integral(random);
    text.density = "(" + text.density + ")*" + factors[trial % factors.size()];
    INFO(text.action, "; ", text.density, "; ", text.phase);
    const Model model = integral_model(text);
    const SymbolParts rough = parts_of(model, symbols, 20 + trial % 12), fine = parts_of(model, symbols, 56);
    CHECK(!fine.certified);
    for (std::size_t i = 0; i < symbols.size(); ++i) CHECK(overlap(rough.values[i], fine.values[i]));
  }
}

TEST_CASE("a power of a ball around 0 at a node is finite") {
  const Model model = integral_model({{{"x", "-pi", "pi"}, {"y", "-pi", "pi"}}, "(x - y)^4 + (x + y)^4"});
  for (long bits = 20; bits < 30; ++bits)
    CHECK(parts_of(model, {site_cumulant({2, 0})}, bits).values.front().is_positive());
}

TEST_CASE("the sums do not depend on the number of threads") {
  const Model model = integral_model({plane, "x^4 + y^4 + x*y + x"});
  const fields::Integrand integrand = fields::integrand_of(model);
  const fields::Cubature cubature = fields::plan_cubature(integrand, {}, 4, 100);
  const fields::Grid grid(cubature, 128);
  const fields::MomentSums sums(integrand, fields::cumulant_plan(model, &integrand, {{2, 2}}).moments);
  const std::vector<Ball> one = sums.over(grid, 128, 1).moments, three = sums.over(grid, 128, 3).moments;
  for (std::size_t m = 0; m < one.size(); ++m) CHECK(arb_equal(one[m], three[m]) != 0);
}

}  // namespace
}  // namespace lce::test
