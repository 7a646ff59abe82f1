#include <doctest/doctest.h>

#include <random>

#include "runtime/models/cumulants.hpp"
#include "runtime/models/operations.hpp"
#include "runtime/models/quadrature/growth.hpp"
#include "runtime/models/quantity.hpp"
#include "runtime/system/parallel.hpp"
#include "tests/support/models.hpp"
#include "tests/support/refusal.hpp"

namespace lce {
namespace {

constexpr long truth_bits = 1000;

Model action_model(const std::string& action, const std::string& components = "1") {
  return test::model_of("[site]\naction = '" + action + "'\ncomponents = '" + components + "'");
}

Real action_cumulant(const std::string& action, int n, long bits = 100, const std::string& components = "1") {
  return symbol_values(action_model(action, components), {site_cumulant({n})}, bits).front();
}

void check_encloses(const Real& found, const Real& truth, long bits) {
  CHECK(arb_overlaps(found.ball(truth_bits), truth.ball(truth_bits)) != 0);
  CHECK(found.accuracy() >= bits);
}

Real gamma_of(const Real& x) {
  Ball value;
  arb_gamma(value, x.ball(truth_bits), truth_bits);
  return {value, truth_bits};
}

TEST_CASE("the balls hold the Gamma-function moments of |phi|^p, for random p, N and precision") {
  std::mt19937 random(1);
  for (int trial = 0; trial < 30; ++trial) {
    const Real p = Real(static_cast<long>(random() % 40 + 2)) / static_cast<long>(random() % 7 + 1);
    const Real n = Real(static_cast<long>(random() % 50 + 1)) / static_cast<long>(random() % 3 + 1);
    const long bits = 20 + static_cast<long>(random() % 100);
    CAPTURE(to_string(p.exact()));
    CAPTURE(to_string(n.exact()));
    check_encloses(action_cumulant("abs(phi)^(" + to_string(p.exact()) + ")", 2, bits, to_string(n.exact())),
                   gamma_of((n + 2) / p) / gamma_of(n / p) / n, bits - 8);
  }
}

TEST_CASE("exp(phi) - phi has the cumulants (-1)^n (n-1)! zeta(n)") {
  for (const int n : {2, 3, 9}) {
    Ball zeta;
    arb_zeta_ui(zeta, n, truth_bits);
    check_encloses(action_cumulant("exp(phi) - phi", n, 400),
                   gamma_of(n) * Real(zeta, truth_bits) * (n % 2 == 1 ? -1 : 1), 380);
  }
}

TEST_CASE("kinks, logarithms, slow tails and hidden Gaussians give their known cumulants") {
  struct Known {
    const char* action;
    int n;
    const char* value;
  };
  for (const Known known : {
           Known{"abs(phi - 1/3)", 4, "12"},
           {"abs(phi - 1/3)", 1, "1/3"},
           {"phi^2 - log(cosh(2*phi))", 4, "-2"},
           {"-log(exp(-(phi - 1)^2) + exp(-(phi + 1)^2))", 2, "3/2"},
           {"phi^2 - log(phi^2)", 2, "3/2"},
           {"phi^2 + log(abs(phi))/2", 2, "1/4"},
           {"(phi - 1)^2 - 2*log(abs(phi - 1))", 2, "3/2"},
           {"phi^2 + 1/phi^2", 2, "3/2"},
           {"20*log(1 + phi^2)", 2, "1/37"},
           {"sqrt(abs(phi))", 2, "120"},
           {"phi^2 + sin(phi)^2 + cos(phi)^2", 2, "1/2"},
           {"tan(atan(phi/(1 + phi^2))) - phi/(1 + phi^2) + phi^2", 2, "1/2"},
           {"phi^2 + tanh(phi) - sinh(phi)/cosh(phi)", 2, "1/2"},
           {"1e12*(phi - 1000)^2 + sin(phi) - sin(phi)", 2, "1/2000000000000"},
       }) {
    CAPTURE(std::string(known.action));
    check_encloses(action_cumulant(known.action, known.n, 160), Real(rational_from_string(known.value)), 80);
  }
}

Real constant_of(const std::string& formula) {
  return Calculator(Model(), truth_bits)
      .evaluate(parse_expression(formula, "test"), "test")
      .number.value_or(0);
}

TEST_CASE("far wells, singular points, slow tails and large numbers give their known variances") {
  struct Known {
    const char* action;
    const char* variance;
    const char* components = "1";
  };
  for (const Known known : {
           Known{"phi^2 - log(cosh(200*phi))", "10000.5"},
           {"phi^2 - log(cosh(2e20*phi))", "1e40 + 1/2"},
           {"-log(exp(-(phi - 1e6)^2) + exp(-(phi + 1e6)^2))", "1e12 + 1/2"},
           {"phi^2 - log(sinh(200*phi)/phi)", "1e4/3 + 1/2", "3"},
           {"phi^2 + 0.99*log(abs(phi))", "0.005"},
           {"phi^2 + 0.999999999999*log(abs(phi/1000))", "5e-13"},
           {"(phi - 1e6)^2 + 0.9*log(abs(phi - 1e6))", "0.05"},
           {"(phi - pi)^2 + 0.9*log(abs(phi - pi))", "0.05"},
           {"(phi - 1)^2 + 0.25*log(phi^2 - 2*phi + 1) + 0.25*log(abs(2 - 2*phi))", "1/8"},
           {"sqrt(abs(phi - 1/3))", "120"},
           {"abs(phi)^(1/100)", "Gamma(300)/Gamma(100)"},
           {"abs(phi)^pi", "Gamma(3/pi)/Gamma(1/pi)"},
           {"phi^4", "1e20*Gamma((2 + 1e-20)/4)/Gamma(1e-20/4)", "1e-20"},
           {"1e100 + 1e-20*phi^4", "1e10*Gamma(3/4)/Gamma(1/4)"},
           {"1e20*(phi^4 - 4*phi^3 + 6*phi^2 - 4*phi)", "1e-10*Gamma(3/4)/Gamma(1/4)"},
           {"1e24*log(1 + phi^2/1e24)", "1e24/(2e24 - 3)"},
           {"1.500001*log(1 + phi^2)", "500000"},
           {"phi^2 + 1e20/phi^2", "1e10 + 1/2"},
           {"asinh(phi)^2", "(exp(2) - 1)/4"},
           {"phi^2 - log(1 + erf(phi)/2)", "1/2 - 1/(8*pi)"},
           {"phi^2 + sign(phi)", "1/2 - tanh(1)^2/pi"},
       }) {
    CAPTURE(std::string(known.action));
    check_encloses(action_cumulant(known.action, 2, 130, known.components), constant_of(known.variance), 60);
  }
}

TEST_CASE("a weight that is symmetric about a random singular point has its mean there") {
  std::mt19937 random(3);
  for (const char* function : {"sinh(T)", "tanh(T)", "atan(T)", "asinh(T)", "exp(T) - exp(-T)",
                               "log((2 + tanh(T))/(2 - tanh(T)))", "sqrt(cosh(T) - 1)"}) {
    const std::string centre = std::to_string(random() % 2000 + 1) + "/" + std::to_string(random() % 50 + 1);
    std::string action = "T^2 + " + std::to_string(random() % 90 + 10) + "/100*log(abs(" + function + "))";
    for (std::size_t at = 0; (at = action.find('T')) != std::string::npos;)
      action.replace(at, 1, "(phi - " + centre + ")");
    CAPTURE(action);
    check_encloses(action_cumulant(action, 1, 50), constant_of(centre), 40);
  }
}

TEST_CASE("variances agree with mpmath's quadrature") {
  for (const auto& [action, variance] : {
           std::pair("1e16 + phi^2 + phi^4", "0.233959958486833"),
           {"phi^2 + 0.5*log(abs(phi^2 - 1))", "0.599197287810289"},
           {"phi^2 + 0.5*log(abs(exp(phi^2) - 2))", "0.447871051697619"},
           {"phi^2 + 0.25*log(1 - exp(-phi^2))", "0.277578982899897"},
           {"phi^2 - 60*exp(-1e20*(phi^2 - 49)^2)", "0.5000053898494"},
           {"max(phi^2, 1) + acos(tanh(phi)/2)^2 + acosh(2 + phi^2) + atanh(sin(phi)/2) + erfc(phi)",
            "0.319707595110276"},
       }) {
    const std::string text = action;
    CAPTURE(text);
    CHECK(std::abs((action_cumulant(action, 2, 64) - constant_of(variance)).to_double()) < 1e-13);
  }
  const Real small_n = action_cumulant("phi^2 + (phi^2 - 1)^2", 2, 64, "1/100");
  CHECK(std::abs(small_n.to_double() - 0.8586256471669718) < 1e-15);
}

TEST_CASE("functions have their known values") {
  for (const auto& [formula, value] : {
           std::pair("Gamma(1/4)*Gamma(3/4)", "pi*sqrt(2)"),
           {"zeta(4)", "pi^4/90"},
           {"asin(1/2) + acos(1/2)/7", "pi/6 + pi/21"},
           {"asinh(3/4) + 2*acosh(5/4) + 4*atanh(3/5)", "7*log(2)"},
           {"erf(1/3) + erfc(1/3) + log10(1000) + log2(8) + cot(pi/4)", "8"},
           {"sech(log(2)) + 2*csch(log(2)) + 4*coth(log(2)) + sec(pi/3) + 2*csc(pi/6)",
            "4/5 + 8/3 + 20/3 + 6"},
           {"log1p(expm1(1/7)) + loggamma(3)", "1/7 + log(2)"},
       }) {
    const std::string text = formula;
    CAPTURE(text);
    check_encloses(constant_of(formula), constant_of(value), 900);
  }
  CHECK(constant_of("I0(1)").to_double() == doctest::Approx(1.2660658777520084).epsilon(1e-15));
  CHECK(constant_of("besseli(1, -1)").to_double() == doctest::Approx(-0.5651591039924851).epsilon(1e-15));
  CHECK(
      constant_of("factorial(4) + 12*zeta(-1) + cbrt(-8) + min(3, 1, 2) + heaviside(pi) + I0(0)").equals(24));
  CHECK_REFUSAL(constant_of("Gamma(-2)"), "pole");
  CHECK_REFUSAL(constant_of("zeta(1e9)"), "limit of 10000");
  CHECK_REFUSAL(constant_of("acosh(0)"), "at least 1");
  CHECK_REFUSAL(action_cumulant("phi^2 - log(I0(phi))", 2), "cannot integrate over I0");
}

TEST_CASE("a narrow peak is found, however the action is written") {
  const Real factored = action_cumulant("1e10*(phi^2 - 1)^2", 2);
  check_encloses(action_cumulant("1e10*phi^4 - 2e10*phi^2", 2), factored, 90);
  CHECK((1 - factored).to_double() == doctest::Approx(0.25e-10).scale(0));
}

TEST_CASE("Gaussian and exponential actions are exact") {
  CHECK(action_cumulant("(phi - 1)^2/3", 1).equals(1));
  CHECK(action_cumulant("(phi^2 + 1)^2 - phi^4", 2, 100, "3").equals(Real(1) / 4));
  CHECK(action_cumulant("phi^2", 6, 100, "5/2").is_zero());
  CHECK(action_cumulant("2*abs(phi)", 4).equals(Real(3) / 4));
  CHECK(has_exact_values(action_model("phi^2 + log(2)")));
  CHECK_FALSE(has_exact_values(action_model("pi*phi^2")));
  CHECK_FALSE(has_exact_values(action_model("phi^2 + phi", "2")));
}

TEST_CASE("actions without the needed moments are refused") {
  for (const char* action :
       {"-phi^2", "phi^3", "phi^4 - phi^6/1e9", "cos(phi)", "log(1 + phi^2)/2", "phi^2 - 1/phi^2",
        "phi^2 + log(phi^2)", "phi^2 - 1/(phi - 1)^2", "phi^20 - cosh(phi/100)", "exp(phi)", "0*phi",
        "phi^2 + 1.01*log(abs(phi^2 - 2))", "phi^2 + log(abs(phi^2 - 1))", "phi^2 + 1/(phi^2 - 2)"}) {
    CAPTURE(std::string(action));
    CHECK_REFUSAL(action_cumulant(action, 2), "not normalisable");
  }
  CHECK_REFUSAL(action_cumulant("2*log(1 + phi^2)", 4), "falls too slowly");
  CHECK_REFUSAL(action_cumulant("phi^2 + log(phi)", 2), "not real");
  CHECK_REFUSAL(action_cumulant("phi^2 + sqrt(abs(phi - 2) - 0.5)", 2), "not real at phi = ");
  CHECK_REFUSAL(action_cumulant("((phi^1e9)^1e9)^1e9", 2), "power is too large");
  CHECK_REFUSAL(action_cumulant("phi^4", 2, 100, "0"), "N is positive");
}

TEST_CASE("the bound on a tail holds at points of the tail, for random actions") {
  std::mt19937 random(2);
  const auto pick = [&](const std::vector<std::string>& choices) {
    return choices[random() % choices.size()];
  };
  const std::function<std::string(int)> formula = [&](int depth) -> std::string {
    if (depth == 0) return pick({"phi", "phi^2", "1/phi", "sqrt(phi)", "3", "(-2)", "phi/7"});
    const std::string left = "(" + formula(depth - 1) + ")";
    if (random() % 2 == 0) return left + pick({"+", "-", "*", "/"}) + "(" + formula(depth - 1) + ")";
    return pick({"exp", "log", "sqrt", "abs", "cosh", "sinh", "tanh", "atan", "sin", "cos", "asinh", "erf",
                 "sign"}) +
           left;
  };
  int bounded = 0;
  for (int trial = 0; trial < 1000; ++trial) {
    const std::string text = formula(3);
    CAPTURE(text);
    try {
      const quadrature::HalfLine action = quadrature::half_line(parse_expression(text, ""), 1, 200);
      const quadrature::Interval tail = quadrature::action_over_logarithm(action, Ball(16));
      for (const int x : {16, 21, 1000, 1000000}) {
        const quadrature::Interval point(x, 200);
        const quadrature::Interval value =
            step_ranges(action, point).back() * power(function(Operation::log, point), -1);
        if (!value.is_finite()) continue;
        CHECK_FALSE(quadrature::is_below(value.high(), tail.low()));
        CHECK_FALSE(quadrature::is_below(tail.high(), value.low()));
      }
      bounded += tail.sign() != 0 ? 1 : 0;
    } catch (const std::domain_error&) {
      continue;  // not real
    }
  }
  CHECK(bounded > 100);
}

TEST_CASE("threads give the same values as one thread") {
  const Model model = test::model_of("[site]\nmodel = 'phi4'", {"lambda"});
  const auto values_on = [&](int threads) {
    std::vector<double> values(12);
    parallel_for(values.size(), threads, [&](std::size_t i, int) {
      values[i] = symbol_values(with_parameters(model, {{"lambda", 0.1 * i}}), {site_cumulant({6})}, 80)
                      .front()
                      .to_double();
    });
    return values;
  };
  CHECK(values_on(4) == values_on(1));
}

}  // namespace
}  // namespace lce
