#include "runtime/models/fields/axes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "runtime/models/normal_forms.hpp"

namespace lce::fields {
namespace {

/// A map of one field turns the value v of a step into sign v + shift pi. The sign is 0 if that is not known.
struct Image {
  int sign = 1;
  Rational shift = 0;

  bool is_multiple() const { return sign != 0 && shift.is_zero(); }
  bool is_unchanged() const { return sign == 1 && shift.is_zero(); }
};

Image function_image(Operation function, Image a) {
  using enum Operation;
  int sign = 1;
  if ((function == sin || function == cos || function == tan) && a.shift.is_integer()) {
    if (function != tan && !(a.shift / 2).is_integer()) sign = -1;
    a.shift = 0;
  }
  if (!a.is_multiple()) return {0};
  return {a.sign > 0 ? sign : sign * parity(function)};
}

Image step_image(const Integrand& integrand, const Step& step, const Image& a, const Image& b) {
  using enum Operation;
  const auto is_number = [&](int operand) { return integrand.steps[operand].operation == number; };
  if (step.operation == add || step.operation == subtract)
    return {a.sign == b.sign ? a.sign : 0, step.operation == add ? a.shift + b.shift : a.shift - b.shift};
  if (step.operation == negate) return {a.sign, -a.shift};
  if (step.operation == multiply || step.operation == divide) {
    if (a.is_multiple() && b.is_multiple()) return {a.sign * b.sign};
    if (is_number(step.right)) {
      const Rational& factor = integrand.steps[step.right].number;
      return {a.sign, step.operation == multiply ? a.shift * factor : a.shift / factor};
    }
    if (step.operation == divide || !is_number(step.left)) return {0};
    return {b.sign, b.shift * integrand.steps[step.left].number};
  }
  if (step.operation != power) return function_image(step.operation, a);
  if (step.exponent && a.is_multiple()) return {*step.exponent % 2 == 0 ? 1 : a.sign};
  return {a.is_unchanged() && b.is_unchanged() ? 1 : 0};
}

/// The components of the spin that change sign under a map of `field`, if the others and the weight keep
/// their values.
std::optional<std::uint32_t> changed_components(const Integrand& integrand, int field, const Image& map) {
  std::vector<Image> images(integrand.steps.size());
  images[field] = map;
  for (std::size_t i = integrand.fields.size(); i < images.size(); ++i) {
    const Step& step = integrand.steps[i];
    if ((step.fields >> field & 1) == 0) continue;
    images[i] = step_image(integrand, step, images[step.left], images[std::max(step.right, 0)]);
  }
  for (const int step : {integrand.action, integrand.density}) {
    if (!images[step].is_unchanged()) return std::nullopt;
  }
  const Image& phase = images[integrand.phase];
  if (phase.sign != 1 || !(phase.shift / 2).is_integer()) return std::nullopt;
  std::uint32_t changed = 0;
  for (std::size_t a = 0; a < integrand.spin.size(); ++a) {
    if (!images[integrand.spin[a]].is_multiple()) return std::nullopt;
    if (images[integrand.spin[a]].sign < 0) changed |= 1U << a;
  }
  return changed;
}

/// Whether high + low, or high - low, is provably `turns` times pi.
bool limits_give(const Integrand& integrand, const Integrand::Field& field, Operation operation,
                 const Rational& turns) {
  Expression program;
  for (int i = 0; i <= std::max(field.low, field.high); ++i) {
    const Step& step = integrand.steps[i];
    program.nodes.push_back(
        step.is_constant() ? Node{step.operation, step.left, step.right, "", 0, step.number} : Node());
  }
  const int result = static_cast<int>(program.nodes.size());
  program.nodes.insert(program.nodes.end(), {{operation, field.high, field.low},
                                             {.operation = Operation::number, .exact = turns},
                                             {Operation::pi},
                                             {Operation::multiply, result + 1, result + 2}});
  const NormalForms forms(program);
  return forms.key(result) == forms.key(result + 3);
}

/// The odd components, if the axis of `field` can be folded.
std::optional<std::uint32_t> folding(const Integrand& integrand, int field) {
  const Integrand::Field& limits = integrand.fields[field];
  const auto is_fixed = [&](int step) { return step >= 0 && integrand.steps[step].is_constant(); };
  const bool is_symmetric =
      (limits.low < 0 && limits.high < 0) ||
      (is_fixed(limits.low) && is_fixed(limits.high) && limits_give(integrand, limits, Operation::add, 0));
  return is_symmetric ? changed_components(integrand, field, {-1}) : std::nullopt;
}

}  // namespace

std::vector<std::uint32_t> folded_sign_changes(const Integrand& integrand) {
  std::vector<std::uint32_t> changes;
  for (int d = 0; d < integrand.dimension(); ++d) {
    if (const std::optional<std::uint32_t> odd = folding(integrand, d)) changes.push_back(*odd);
  }
  return changes;
}

std::vector<Axis> axes_of(const Integrand& integrand, long bits) {
  const std::vector<Real> constants = constants_of(integrand, bits);
  const auto limit = [&](int step) -> std::optional<Ball> {
    if (step < 0) return std::nullopt;
    if (integrand.steps[step].is_open) throw std::domain_error("the limit of a field has no value");
    return constants[step].ball(bits);
  };
  std::vector<Axis> axes;
  for (int d = 0; d < integrand.dimension(); ++d) {
    const Integrand::Field& field = integrand.fields[d];
    Axis axis{limit(field.low), limit(field.high)};
    if (axis.low && axis.high) {
      const Real length = constants[field.high] - constants[field.low];
      if (!length.is_positive()) {
        throw std::domain_error(
            fmt::format("the range of {} is empty: its lower limit {:g} must be below its upper limit {:g}",
                        field.name, constants[field.low].to_double(), constants[field.high].to_double()));
      }
      const double twelfths = std::min(12 * length.to_double() / std::numbers::pi, 1e9);
      const Rational turns = Rational(std::lround(twelfths)) / 12;
      axis.is_periodic = limits_give(integrand, field, Operation::subtract, turns) &&
                         changed_components(integrand, d, {1, turns}) == 0U;
    }
    axis.is_folded = folding(integrand, d).has_value();
    if (axis.is_folded) axis.low = Ball();
    axes.push_back(std::move(axis));
  }
  return axes;
}

}  // namespace lce::fields
