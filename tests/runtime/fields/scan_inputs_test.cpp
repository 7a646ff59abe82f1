#include <doctest/doctest.h>

#include <random>

#include "runtime/evaluate/scan/model_inputs.hpp"
#include "runtime/models/operations.hpp"
#include "tests/runtime/fields/random_integrals.hpp"

namespace lce::test {
namespace {

Inputs inputs_at(const ModelInputs& inputs, double p, Effort effort = Effort::usual) {
  const std::vector<Coordinate> point = {p};
  return inputs.at(point, effort);
}

/// Both parts of each symbol, for these values of the parameter p.
void check_against_certified(const Model& model, std::vector<Symbol> symbols,
                             const std::vector<double>& points) {
  std::vector<Part> parts(symbols.size(), Part::real);
  parts.resize(2 * symbols.size(), Part::imaginary);
  const std::vector<Symbol> once = symbols;
  symbols.insert(symbols.end(), once.begin(), once.end());
  const ModelInputs inputs(model, symbols, {"p"}, parts);
  for (const double p : points) {
    INFO("p = ", p);
    const std::vector<Real> truth =
        symbol_parts(with_parameters(model, {{"p", p}}), symbols, parts, 130).values;
    for (const Effort effort : {Effort::usual, Effort::high}) {
      const Inputs found = inputs_at(inputs, p, effort);
      REQUIRE(found.outcome == Outcome::done);
      for (std::size_t i = 0; i < symbols.size(); ++i) {
        CHECK(overlap(real_ball(found.values[i]), truth[i]));
        CHECK(found.values[i].error <
              1e-15 * (1 + found.values[i % once.size()].size() + found.values[i].size()));
      }
    }
  }
}

TEST_CASE("exp, sin and cos of a column hold the true values") {
  std::mt19937 random(3);
  WideColumn x;
  for (int i = 0; i < WideColumn::size; ++i)
    x.set(i, WideBall(static_cast<double>(random() % 20001) - 10000) / std::ldexp(17, i % 16));
  for (const Operation function : {Operation::exp, Operation::sin, Operation::cos}) {
    const WideColumn values = column_result(function, x, x);
    for (int i = 0; i < WideColumn::size; ++i) {
      CHECK(overlap(real_ball(values.at(i)),
                    operation_result(function, real_ball({x.at(i).value, 0}), 0, 200)));
      CHECK(values.error[i] < 1e-25 * (1 + values.at(i).size()));
    }
  }
}

TEST_CASE("the cumulants of a scan hold the certified ones") {
  Model cubic = integral_model({plane, "x^2 + y^2 + (x^2 + y^2)^2 + p*(x^4 + y^4)"});
  cubic.hopping = {formula("1"), formula("p/3")};
  std::vector<Symbol> symbols = cumulants_up_to(2, 12, 2);
  symbols.push_back(hopping_symbol(1));
  check_against_certified(cubic, symbols, {-0.5, 0, 1.7});
  check_against_certified(integral_model(su3_text("1/10", "p")), cumulants_up_to(2, 6), {0.5});
  check_against_certified(integral_model({plane, "p*x^4 + abs(y) + y^4 + x/(2 + y^2)"}),
                          cumulants_up_to(2, 3), {0.3});
  check_against_certified(integral_model({{{"r", "0", "inf"}, {"t", "0", "pi"}},
                                          "r^4 - p*r*cos(t)",
                                          {"r*cos(t)", "r*sin(t)"},
                                          "r^2*sin(t)",
                                          "0",
                                          2}),
                          cumulants_up_to(3, 4), {1});
  check_against_certified(
      phased_model({{"1", "0", "2", "0"}, {"-1", "1", "1", "p"}, {"-1", "-1", "exp(p)", "-1/2"}}),
      cumulants_up_to(2, 6), {0, 0.5});
}

TEST_CASE("so do those of random integrals") {
  std::mt19937 random(5);
  for (int trial = 0; trial < trial_count(3); ++trial) {
    IntegralText text = random_integral(random);
    text.action += trial % 2 == 0 ? " + p*x^2" : " + p^2*x^4 - p*x";
    INFO(text.action, "; ", text.density, "; ", text.phase);
    check_against_certified(integral_model(text), cumulants_up_to(2, 3),
                            {static_cast<double>(random() % 600) / 100 - 3});
  }
}

TEST_CASE("a scan takes the joint cumulants of an O(N) action") {
  const Model model = model_with({Action{formula("phi^2 + p*phi^4")}, "site", ""}, 3);
  const std::vector<Symbol> symbols = cumulants_up_to(3, 6);
  const Inputs found = inputs_at(ModelInputs(model, symbols, {"p"}), 0.5);
  const std::vector<Real> truth = symbol_values(with_parameters(model, {{"p", 0.5}}), symbols, 80);
  REQUIRE(found.outcome == Outcome::done);
  for (std::size_t i = 0; i < symbols.size(); ++i)
    CHECK(std::abs(found.values[i].value.high - truth[i].to_double()) < 1e-14);
}

TEST_CASE("a scan declines a bad point, and no point depends on those before it") {
  const Model model = integral_model({plane, "x^2 + y^2 + x^4 + y^4 + p*x^2*y^2"});
  const std::vector<Symbol> symbols = {site_cumulant({2, 2})};
  const ModelInputs used(model, symbols, {"p"}), fresh(model, symbols, {"p"});
  CHECK(inputs_at(used, -2.01).outcome == Outcome::declined);
  CHECK(inputs_at(used, -1.7).outcome == Outcome::done);
  CHECK(inputs_at(used, -1.6).values.at(0).value.low == inputs_at(fresh, -1.6).values.at(0).value.low);

  const ModelInputs tiny(integral_model({plane, "x^4 + y^4 + p*x^6"}), symbols, {"p"});
  CHECK(inputs_at(tiny, -1e-100).outcome == Outcome::declined);
  const ModelInputs vanishing(phased_model({{"1", "1", "0"}, {"-1", "1", "p*pi"}}), {site_cumulant({1})},
                              {"p"});
  CHECK(inputs_at(vanishing, 1).outcome == Outcome::declined);
}

}  // namespace
}  // namespace lce::test
