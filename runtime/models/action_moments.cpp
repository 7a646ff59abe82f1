#include "runtime/models/action_moments.hpp"

#include "runtime/models/quadrature/integrator.hpp"

namespace lce {
namespace {

using quadrature::HalfLine;

/// Constants get more bits than the moments, for terms that cancel in a steep action.
constexpr long constant_guard_bits = 1200;

/// The measure r^(N-1) dr exp(-S(r)), and for an action that is not even also that of S(-r).
struct RadialMeasure {
  Real components;
  std::vector<HalfLine> sides;
};

/// A constant term cancels from the moments, and a large one would only blunt the bounds on the tails.
Expression without_constant_terms(Expression action) {
  const int count = static_cast<int>(action.nodes.size());
  const int zero = append(action, number_expression(0));
  std::vector<int> reduced(count);  // each node less a constant
  for (int i = 0; i < count; ++i) {
    const Operation operation = action.nodes[i].operation;
    int left = action.nodes[i].left;
    int right = action.nodes[i].right;
    const bool left_varies = left >= 0 && reduced[left] != zero;
    const bool right_varies = right >= 0 && reduced[right] != zero;
    const bool is_sum =
        operation == Operation::add || operation == Operation::subtract || operation == Operation::negate;
    const bool is_multiple = (operation == Operation::multiply && left_varies != right_varies) ||
                             (operation == Operation::divide && !right_varies);
    reduced[i] = left_varies || right_varies || operation == Operation::symbol ? i : zero;
    if (reduced[i] == zero || (!is_sum && !is_multiple)) continue;
    if (is_sum || left_varies) left = reduced[left];
    if (right >= 0 && (is_sum || right_varies)) right = reduced[right];
    reduced[i] = static_cast<int>(action.nodes.size());
    action.nodes.push_back({operation, left, right});
  }
  return pruned(action, reduced.back());
}

RadialMeasure radial_measure(const Model& model, const Measure& measure, long bits) {
  const Expression action = without_constant_terms(action_of(model, measure).value_or(number_expression(0)));
  RadialMeasure radial{1, {}};
  if (variable_of(model, measure) == "phi") {
    radial.components = Calculator(model, bits + constant_guard_bits).parameter("N").number.value_or(1);
  }
  if (!radial.components.is_positive()) {
    throw std::domain_error("an action is not normalisable unless N is positive; @(vertices) takes any N");
  }
  radial.sides.push_back(quadrature::half_line(action, 1, bits + constant_guard_bits));
  if (!is_even(model, measure))
    radial.sides.push_back(quadrature::half_line(action, -1, bits + constant_guard_bits));
  return radial;
}

/// <r^n> from n = 0, for the actions a r and a r^2 + b r, where integration by parts gives them.
std::optional<std::vector<Real>> elementary_moments(const RadialMeasure& radial, int highest) {
  const std::vector<Real>& terms = radial.sides.front().polynomial;
  if (terms.size() < 2 || terms.size() > 3 || !terms.back().is_positive()) return std::nullopt;
  const bool quadratic = terms.size() == 3;
  if (radial.sides.size() == 2) {
    const std::vector<Real>& mirrored = radial.sides.back().polynomial;
    const bool smooth = quadratic && mirrored.size() == 3 && mirrored[0].equals(terms[0]) &&
                        mirrored[1].equals(-terms[1]) && mirrored[2].equals(terms[2]);
    if (!smooth) return std::nullopt;
  } else if (quadratic && !terms[1].is_zero()) {
    return std::nullopt;
  }
  std::vector<Real> moments = {1};
  for (int n = 1; n <= highest; ++n) {
    const Real lower = n > 1 ? (radial.components + (n - 2)) * moments[n - 2] : 0;
    moments.push_back(quadratic ? (lower - terms[1] * moments[n - 1]) / (2 * terms[2])
                                : (radial.components + (n - 1)) * moments[n - 1] / terms[1]);
  }
  return moments;
}

std::vector<Real> integrated_moments(const RadialMeasure& radial, const std::string& variable, int highest,
                                     long bits) {
  const int stride = radial.sides.size() == 1 ? 2 : 1;
  const std::vector<Ball> integrals = quadrature::moment_integrals(
      {radial.sides, radial.components, stride, highest / stride + 1, variable}, bits);
  std::vector<Real> moments(highest + 1);
  moments[0] = 1;
  for (int n = stride; n <= highest; n += stride) {
    moments[n] = Real(integrals[n / stride], bits) / Real(integrals[0], bits);
    if (!moments[n].is_finite()) throw std::domain_error("the integrals over the action cannot be certified");
  }
  return moments;
}

}  // namespace

Quantity unit_vector_moment(const Quantity& components, int n) {
  if (n % 2 == 1) return 0;
  Quantity moment = 1;
  for (int k = 0; k < n; k += 2) moment = moment * (k + 1) / (components + k);
  return moment;
}

bool has_rational_moments(const Model& model, const Measure& measure) {
  return with_origin(measure.origin, [&] {
    const std::optional<std::vector<Real>> moments =
        elementary_moments(radial_measure(model, measure, 64), 2);
    return moments && (*moments)[1].is_exact() && (*moments)[2].is_exact();
  });
}

std::vector<Real> action_moments(const Model& model, const Measure& measure, int highest, long bits) {
  return with_origin(measure.origin, [&] {
    const RadialMeasure radial = radial_measure(model, measure, bits);
    std::optional<std::vector<Real>> elementary = elementary_moments(radial, highest);
    std::vector<Real> moments = elementary
                                    ? std::move(*elementary)
                                    : integrated_moments(radial, variable_of(model, measure), highest, bits);
    for (int n = 1; n <= highest && radial.sides.size() == 1; ++n) {
      moments[n] = moments[n] * unit_vector_moment(radial.components, n).number.value_or(0);
    }
    return moments;
  });
}

}  // namespace lce
