// Each symmetry found for a random measure must leave <exp(k . Phi)> unchanged, here summed in floating
// point.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <complex>
#include <numbers>
#include <numeric>
#include <random>

#include "tests/support/models.hpp"

namespace lce {
namespace {

using Vector = std::vector<double>;

double plain_value(const Expression& formula, const std::map<std::string, double>& point = {}) {
  using enum Operation;
  Vector values;
  for (const Node& node : formula.nodes) {
    const double x = node.left < 0 ? 0 : values[node.left], y = node.right < 0 ? 0 : values[node.right];
    const Operation is = node.operation;
    values.push_back(is == number     ? node.value
                     : is == symbol   ? point.at(node.text)
                     : is == pi       ? std::numbers::pi
                     : is == add      ? x + y
                     : is == subtract ? x - y
                     : is == multiply ? x * y
                     : is == divide   ? x / y
                     : is == power    ? std::pow(x, y)
                     : is == negate   ? -x
                     : is == sin      ? std::sin(x)
                                      : std::cos(x));
  }
  return values.back();
}

struct WeightedSpin {
  Vector spin;
  std::complex<double> weight;
};

/// The states, or the points of the midpoint rule in two fields.
std::vector<WeightedSpin> weighted_spins(const Measure& site) {
  std::vector<WeightedSpin> all;
  const auto add_point = [&](const std::vector<Expression>& spin, const auto& point, double modulus,
                             double phase) {
    all.push_back({{}, modulus * std::polar(1.0, phase)});
    for (const Expression& component : spin) all.back().spin.push_back(plain_value(component, point));
  };
  if (const auto* listed = std::get_if<States>(&site.form)) {
    for (std::size_t s = 0; s < listed->states.size(); ++s) {
      add_point(listed->states[s], std::map<std::string, double>(), plain_value(listed->weights[s]),
                listed->phases.empty() ? 0 : plain_value(listed->phases[s]));
    }
    return all;
  }
  constexpr int steps = 48;
  const auto& integral = std::get<FieldIntegral>(site.form);
  for (int cell = 0; cell < steps * steps; ++cell) {
    std::map<std::string, double> point;
    for (const auto& [name, low, high] : integral.fields) {
      const double from = low ? plain_value(*low) : -3, to = high ? plain_value(*high) : 3;
      const int step = point.empty() ? cell % steps : cell / steps;
      point[name] = from + (to - from) * (step + 0.5) / steps;
    }
    add_point(integral.spin, point,
              plain_value(integral.density, point) * std::exp(-plain_value(integral.action, point)),
              plain_value(integral.phase, point));
  }
  return all;
}

std::complex<double> generating_function(const std::vector<WeightedSpin>& spins, const Vector& k) {
  std::complex<double> sum;
  for (const auto& [spin, weight] : spins)
    sum += weight * std::exp(std::inner_product(k.begin(), k.end(), spin.begin(), 0.0));
  return sum;
}

/// Returns the number of symmetries.
int check_symmetries(const std::string& file) {
  CAPTURE(file);
  const Model model = test::model_of(file);
  const Symmetries found = symmetries_of(model);
  const std::vector<WeightedSpin> spins = weighted_spins(model.site);
  Vector k = {0.9, -0.55, 0.35, 0.7};
  k.resize(spins.front().spin.size());
  const auto with_signs = [&](std::uint32_t mask) {
    Vector image = k;
    for (std::size_t a = 0; a < k.size(); ++a) image[a] *= (mask >> a & 1) != 0 ? -1 : 1;
    return image;
  };
  std::vector<Vector> images(found.sign_changes.size());
  std::ranges::transform(found.sign_changes, images.begin(), with_signs);
  for (const auto& [first, second, order] : found.rotations) {
    const auto turned =
        std::complex(k[first], k[second]) * std::polar(1.0, order == 0 ? 1 : 2 * std::numbers::pi / order);
    images.push_back(k);
    images.back()[first] = turned.real();
    images.back()[second] = turned.imag();
  }
  for (const std::uint32_t set : found.exchanges) {
    for (std::size_t a = std::countr_zero(set) + 1; a < k.size(); ++a) {
      if ((set >> a & 1) == 0) continue;
      images.push_back(k);
      std::swap(images.back()[a], images.back()[std::countr_zero(set)]);
    }
  }
  const std::complex<double> value = generating_function(spins, k);
  const double tolerance = 1e-8 * (1 + std::abs(value));
  for (const Vector& image : images) CHECK(std::abs(generating_function(spins, image) - value) < tolerance);
  if (found.conjugation)
    CHECK(std::abs(generating_function(spins, with_signs(*found.conjugation)) - std::conj(value)) <
          tolerance);
  return static_cast<int>(images.size());
}

class RandomFormulas {
 public:
  std::string one_of(const std::vector<std::string>& choices) { return choices[random_() % choices.size()]; }

  /// Up to `most` of the terms, with few different factors, so that symmetries are common.
  std::string sum_of(const std::vector<std::string>& terms, unsigned most) {
    std::string sum = "0";
    for (unsigned count = random_() % (most + 1); count > 0; --count) {
      sum += one_of({" + 1/4*", " - 1/4*", " + 1/2*"});
      sum += "(" + one_of(terms) + ")";
    }
    return sum;
  }

 private:
  std::mt19937 random_{20};
};

TEST_CASE("the symmetries found for random actions hold") {
  RandomFormulas random;
  const std::vector<std::string> terms = {"x",
                                          "y",
                                          "x*y",
                                          "x^2",
                                          "x^2 + y^2",
                                          "x^4 + y^4",
                                          "x^3 - 3*x*y^2",
                                          "(x + y)^3",
                                          "x*y*(x^2 - y^2)",
                                          "cos(x) + cos(y)",
                                          "sin(x*y)",
                                          "sin(x - y)"};
  int count = 0;
  for (int trial = 0; trial < 40; ++trial) {
    const std::string action = random.sum_of(terms, 2), phase = random.sum_of(terms, 1);
    count += check_symmetries(fmt::format(
        "[site]\nfields = 'x,y'\naction = '(x^2 + y^2)^2 + {}'\nphase = '{}'\nspin = {}", action, phase,
        random.one_of({"['x', 'y']", "['x', 'y']", "['x + y', 'x - y']", "['x*y', 'x', 'y']",
                       "['x^2 - y^2', '2*x*y']"})));
  }
  CHECK(count > 30);
}

TEST_CASE("the symmetries found for random measures on a torus hold") {
  RandomFormulas random;
  const std::vector<std::string> terms = {"cos(a)",        "sin(b)",        "cos(a - b)", "sin(a - b)",
                                          "cos(3*a)",      "cos(a + 2*b)",  "cos(a)^2",   "sin(2*a)",
                                          "cos(a)*cos(b)", "cos(a + pi/3)", "sin(sin(a))"};
  int count = 0;
  for (int trial = 0; trial < 60; ++trial) {
    const std::string action = random.sum_of(terms, 2), phase = random.sum_of(terms, 1);
    const std::string density = random.sum_of(terms, 1), range = random.one_of({"0, '2*pi'", "'-pi', 'pi'"});
    count += check_symmetries(fmt::format(
        "[site]\nfields = {{ a = [0, '2*pi'], b = [{}] }}\naction = '{}'\nphase = '{}'\ndensity = '1 + "
        "{}'\nspin = {}",
        range, action, phase, density,
        random.one_of({"['cos(a)', 'sin(a)', 'cos(b)', 'sin(b)']", "['cos(a) + cos(b)', 'sin(a) + sin(b)']",
                       "['cos(2*a)', 'sin(2*a)', 'cos(b)']", "['cos(a)', 'cos(b)']",
                       "['cos(a) + cos(b) + cos(a + b)', 'sin(a) + sin(b) - sin(a + b)']"})));
  }
  CHECK(count > 60);
}

TEST_CASE("the symmetries found for random listed states hold") {
  RandomFormulas random;
  int count = 0;
  for (int trial = 0; trial < 300; ++trial) {
    std::string states, weights, phases;
    for (int s = 0; s < 2 + trial % 3; ++s) {
      states += "[" + random.one_of({"1", "-1"});
      states += ", " + random.one_of({"1", "-1", "0"});
      states += ", " + random.one_of({"1", "-1"}) + "],";
      weights += random.one_of({"1,", "1,", "1,", "2,"});
      phases += random.one_of({"0,", "0,", "0,", "'2*pi',", "1,", "-1,"});
    }
    count += check_symmetries(
        fmt::format("[site]\nstates = [{}]\nweights = [{}]\nphases = [{}]", states, weights, phases));
  }
  CHECK(count > 60);
}

}  // namespace
}  // namespace lce
