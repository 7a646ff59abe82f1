#include <doctest/doctest.h>
#include <fmt/format.h>

#include <map>

#include "runtime/models/formulas.hpp"
#include "runtime/models/quantity.hpp"
#include "tests/runtime/fields/integrals.hpp"

namespace lce::test {
namespace {

Real value_of(const std::string& text) {
  const Model none;
  return Calculator(none, 600).evaluate(formula(text), "test").number.value_or(0);
}

Model radial_model(const std::string& action, int components) {
  return model_with({Action{formula(action)}, "site", ""}, components);
}

Real cumulant_of(const Model& model, const std::vector<int>& indices, long bits = 120,
                 Part part = Part::real) {
  return parts_of(model, {site_cumulant(indices)}, bits, part).values.front();
}

void check_close(const Real& found, const Real& truth, long bits) {
  CHECK(overlap(found, truth));
  CHECK(mag_cmp_2exp_si(arb_radref(found.ball(1000)), -bits) < 0);
}

void check_same_cumulants(const Model& model, const Model& truth, const std::vector<Symbol>& symbols) {
  const SymbolParts found = parts_of(model, symbols, 100);
  const std::vector<Real> expected = symbol_values(truth, symbols, 200);
  CHECK(found.certified);
  for (std::size_t i = 0; i < symbols.size(); ++i) check_close(found.values[i], expected[i], 70);
}

TEST_CASE("a Gaussian action has exact cumulants, and a linear phase makes its means imaginary") {
  const Model model = integral_model({plane, "x^2 + x*y + y^2 - x"});
  REQUIRE(has_exact_values(model));
  const SymbolValues exact = exact_values(model);
  CHECK(exact(site_cumulant({0, 1})) == Rational(-1) / 3);
  CHECK(exact(site_cumulant({2, 0})) == Rational(2) / 3);
  CHECK(exact(site_cumulant({1, 1})) == Rational(-1) / 3);
  CHECK(exact(site_cumulant({2, 2})).is_zero());

  const Model turning = integral_model({.fields = plane, .action = "x^2 + y^2", .phase = "3*x"});
  CHECK(!has_exact_values(turning));
  CHECK(cumulant_of(turning, {1, 0}, 64, Part::imaginary).equals(Real(3) / 2));
}

TEST_CASE("the integrals agree with the Gaussian closed form, also where the weight cancels by 1e-42") {
  // The spin is not seen to be linear, so the integrals are done.
  const Model model = integral_model({plane, "x*y + y^2", {"x", "y + x^2 - x^2"}, "2*exp(-x^2)", "17*x"});
  check_close(cumulant_of(model, {1, 0}, 100, Part::imaginary), Real(34) / 3, 75);
  check_close(cumulant_of(model, {1, 1}, 100), Real(-1) / 3, 75);
}

TEST_CASE("two independent fields, turned by an angle, give sums of one-dimensional cumulants") {
  const Model model =
      integral_model({plane, "x^2 + y^2 + ((3*x + 4*y)/5)^4 + 2*((3*y - 4*x)/5)^4 - (3*x + 4*y)/5"});
  const std::vector<Symbol> symbols = cumulants_up_to(2, 8), single = cumulants_up_to(1, 8);
  const SymbolParts found = parts_of(model, symbols, 120);
  const std::vector<Real> first = symbol_values(radial_model("phi^2 + phi^4 - phi", 1), single, 200);
  const std::vector<Real> second = symbol_values(radial_model("phi^2 + 2*phi^4", 1), single, 200);
  const auto fifths = [](int n, int exponent) { return Real(power(Rational(n) / 5, exponent)); };
  CHECK(found.certified);
  for (std::size_t i = 0; i < symbols.size(); ++i) {
    const int a = symbols[i].indices[0], b = symbols[i].indices[1];
    check_close(
        found.values[i],
        fifths(3, a) * fifths(4, b) * first[a + b - 1] + fifths(-4, a) * fifths(3, b) * second[a + b - 1],
        95);
  }
}

TEST_CASE("an O(N) action agrees with the radial integral, in Cartesian and in polar fields") {
  const std::string radial = "phi^2 + (phi^2 - 1)^2";
  check_same_cumulants(integral_model({{{"x"}, {"y"}, {"z"}}, "x^2 + y^2 + z^2 + (x^2 + y^2 + z^2 - 1)^2"}),
                       radial_model(radial, 3), cumulants_up_to(3, 8));
  check_same_cumulants(integral_model({{{"r", "0", "inf"}, {"t", "0", "pi"}},
                                       "r^2 + (r^2 - 1)^2",
                                       {"r*cos(t)", "r*sin(t)"},
                                       "r^3*sin(t)^2",
                                       "0",
                                       3}),
                       radial_model(radial, 4), cumulants_up_to(4, 6));
  check_same_cumulants(integral_model({plane, "2000*(x^2 + y^2)^2 - 4000*(x^2 + y^2)"}),
                       radial_model("2000*(phi^2 - 1)^2", 2), cumulants_up_to(2, 4));
  check_same_cumulants(integral_model({{{"s"}}, "s^4 - s"}), radial_model("phi^4 - phi", 1),
                       cumulants_up_to(1, 6));
}

TEST_CASE("four fields") {
  const Model model = integral_model({{{"x"}, {"y"}, {"z"}, {"w"}}, "(x^2 + y^2 + z^2 + w^2)^2"});
  check_close(cumulant_of(model, {0, 0, 0, 2}, 30), value_of("sqrt(pi)/8"), 25);
}

TEST_CASE("unit vectors in a field give Bessel functions and the Langevin function") {
  const Model circle = integral_model({{{"t", "0", "2*pi"}}, "-3*cos(t)", {"cos(t)", "sin(t)"}});
  check_close(cumulant_of(circle, {1, 0}), value_of("besseli(1, 3)/besseli(0, 3)"), 110);
  check_close(cumulant_of(circle, {0, 2}), value_of("besseli(1, 3)/besseli(0, 3)/3"), 110);
  for (const std::string h : {"(1/2)", "1e6"}) {
    const Model sphere = integral_model({{{"t", "0", "pi"}, {"p", "0", "2*pi"}},
                                         "-" + h + "*cos(t)",
                                         {"cos(t)", "sin(t)*cos(p)", "sin(t)*sin(p)"},
                                         "sin(t)"});
    const Real langevin = value_of(fmt::format("1/tanh({0}) - 1/{0}", h));
    check_close(cumulant_of(sphere, {1, 0, 0}), langevin, 105);
    check_close(cumulant_of(sphere, {0, 0, 2}), langevin / value_of(h), 105);
  }
}

TEST_CASE("SU(3) at finite density agrees with the sum over characters") {
  // <L^m L*^n> counts the walks from the singlet back to it with m steps of a triplet and n of an
  // antitriplet.
  using Weights = std::map<std::pair<int, int>, Real>;
  const auto stepped = [](const Weights& from, int sign) {
    Weights to;
    for (const auto& [label, count] : from) {
      for (const auto& [p, q] : {std::pair(1, 0), {-1, 1}, {0, -1}}) {
        const std::pair next(label.first + sign * p, label.second + sign * q);
        if (next.first >= 0 && next.second >= 0) to[next] = to[next] + count;
      }
    }
    return to;
  };
  const Real forward = Real(1) / 5, backward = Real(1) / 20;  // eta e^mu and eta e^-mu
  Real z, loop, conjugate;
  Weights row = {{{0, 0}, 1}};
  for (int m = 0; m < 26; ++m, row = stepped(row, 1)) {
    Weights walks = row;
    for (int n = 0; m + n < 26; ++n, walks = stepped(walks, -1)) {
      const Real term = walks[{0, 0}] * Real(power(forward.exact(), m) * power(backward.exact(), n) /
                                             Rational(factorial(m) * factorial(n)));
      z = z + term;
      loop = loop + term * m / forward;
      conjugate = conjugate + term * n / backward;
    }
  }
  const SymbolParts found =
      symbol_parts(integral_model(su3_text("1/10", "log(2)")), {site_cumulant({1, 0}), site_cumulant({0, 1})},
                   {Part::real, Part::imaginary}, 120);
  CHECK(found.certified);
  CHECK(std::abs((found.values[0] - (loop + conjugate) / (2 * z)).to_double()) < 1e-28);
  CHECK(std::abs((found.values[1] - (conjugate - loop) / (2 * z)).to_double()) < 1e-28);
}

TEST_CASE("kinks, singular ends, far wells and slow tails") {
  struct Case {
    IntegralText text;
    std::string variance;  ///< of x
    bool certified;
  };
  const std::vector<Case> cases = {
      {{plane, "abs(x - 1/3) + y^4"}, "2", true},
      {{plane, "(x - 1000)^4 + (y + 1e5)^2"}, "gamma(3/4)/gamma(1/4)", true},
      {{plane, "1e40*x^4 + 1e-40*y^4", {"1e10*x", "y"}}, "gamma(3/4)/gamma(1/4)", true},
      {{plane, "x^2 + y^2 - log(cosh(2*x))"}, "3/2", true},
      {{{{"x", "-1", "1"}, {"y"}}, "y^2", {}, "sqrt(1 - x^2)"}, "1/4", false},
      {{{{"x", "-1", "1"}, {"y"}}, "y^2", {}, "1/sqrt(1 - x^2)"}, "1/2", false},
      {{{{"x", "0", "2*pi"}}, "0", {"cos(x)"}, "abs(sin(x))"}, "1/3", false},
      {{plane, "sqrt(x^2 + y^2)"}, "3", false},
      {{plane, "exp(x) - x + y^2"}, "pi^2/6", true},
      {{plane, "(y - x^2)^2 + x^2"}, "1/2", false},
      {{plane, "20*log(1 + x^2 + y^2)"}, "1/36", false},
  };
  for (const Case& known : cases) {
    INFO(known.text.action, " ", known.text.density);
    const SymbolParts found =
        parts_of(integral_model(known.text),
                 {site_cumulant(known.text.fields.size() == 1 ? std::vector{2} : std::vector{2, 0})}, 64);
    check_close(found.values.front(), value_of(known.variance), 30);
    CHECK(found.certified == known.certified);
  }
}

TEST_CASE("a tiny term breaks a symmetry, and without it the odd cumulants are exactly 0") {
  const Real mean = cumulant_of(integral_model({plane, "(x^2 + y^2)^2 - 1e-30*x"}), {1, 0}, 160);
  CHECK(mean.to_double() / 1e-30 == doctest::Approx(value_of("1/(2*sqrt(pi))").to_double()));
  CHECK(cumulant_of(integral_model({plane, "(x^2 + y^2)^2"}), {1, 2}).is_zero());
}

TEST_CASE("listed states with phases") {
  const Model signs = phased_model({{"1", "3", "0"}, {"-1", "1", "pi"}});
  REQUIRE(has_exact_values(signs));
  CHECK(exact_values(signs)(site_cumulant({1})) == 2);
  CHECK(exact_values(signs)(site_cumulant({2})) == -3);
  CHECK(closed_forms(signs, {site_cumulant({2})}).results.empty());

  const Model ising = phased_model({{"1", "1", "1/3"}, {"-1", "1", "-1/3"}});  // in the field i/3
  CHECK(!has_exact_values(ising));
  check_close(cumulant_of(ising, {1}, 120, Part::imaginary), value_of("tan(1/3)"), 115);
  check_close(cumulant_of(ising, {2}), value_of("1/cos(1/3)^2"), 115);
}

TEST_CASE("hopping strengths") {
  Model model = integral_model({plane, "x^2 + y^2"});
  CHECK(symbol_values(model, {hopping_symbol(1)}, 64).front().equals(1));
  model.hopping = {formula("1"), formula("sqrt(2)")};
  check_close(symbol_values(model, {hopping_symbol(1)}, 64).front(), value_of("sqrt(2)"), 60);
  CHECK(parts_of(model, {hopping_symbol(1)}, 64, Part::imaginary).values.front().is_zero());
  CHECK(!has_exact_values(model));
  CHECK(closed_forms(model, {hopping_symbol(1), site_cumulant({2, 0})}).results.size() == 1);
}

}  // namespace
}  // namespace lce::test
