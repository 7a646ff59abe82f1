#include "runtime/evaluate/scan/enclosure.hpp"

#include <algorithm>
#include <cfloat>
#include <cmath>

namespace lce {
namespace {

constexpr Interval whole_line = {-INFINITY, INFINITY};

/// An end that is NaN becomes unbounded. A lower end that has overflowed to +infinity becomes DBL_MAX, and
/// likewise for the upper one, so that a later logarithm still gives a valid bound.
Interval interval(double low, double high) {
  return {std::isnan(low) ? whole_line.low : std::min(low, DBL_MAX),
          std::isnan(high) ? whole_line.high : std::max(high, -DBL_MAX)};
}

Interval exactly(double x) {
  return {x, x};
}

Interval operator-(Interval a) {
  return {-a.high, -a.low};
}

Interval operator+(Interval a, Interval b) {
  return interval(a.low + b.low, a.high + b.high);
}

Interval operator*(Interval a, Interval b) {
  const auto times = [](double x, double y) { return std::isnan(x * y) ? 0 : x * y; };  // 0 times unbounded
  const double p = times(a.low, b.low), q = times(a.low, b.high), r = times(a.high, b.low),
               s = times(a.high, b.high);
  return {std::min({p, q, r, s, DBL_MAX}), std::max({p, q, r, s, -DBL_MAX})};
}

Interval inverse(Interval a) {
  if (a.low == 0 && a.high > 0) return {1 / a.high, INFINITY};
  return a.low > 0 || a.high < 0 ? Interval{1 / a.high, 1 / a.low} : whole_line;
}

Interval absolute(Interval a) {
  return {std::max({a.low, -a.high, 0.0}), std::max(-a.low, a.high)};
}

Interval raised(Interval a, double exponent) {
  if (exponent < 0) return inverse(raised(a, -exponent));
  if (!is_small_integer(exponent)) return interval(std::pow(a.low, exponent), std::pow(a.high, exponent));
  const auto whole = static_cast<int>(exponent);
  if (whole % 2 == 0) a = absolute(a);
  return interval(integer_power(a.low, whole), integer_power(a.high, whole));
}

Interval increasing(Operation function, Interval a) {
  return interval(function_at(function, a.low), function_at(function, a.high));
}

Enclosure function_enclosure(Operation function, const Enclosure& operand) {
  const Interval x = operand.value;
  const auto with = [&](Interval value, Interval derivative) {
    return Enclosure{function_at(function, operand.middle), value, derivative * operand.slope};
  };
  switch (function) {
    case Operation::abs:
      return with(absolute(x), x.low >= 0 ? exactly(1) : x.high <= 0 ? exactly(-1) : whole_line);
    case Operation::sqrt:
      return with(increasing(function, x), exactly(0.5) * raised(x, -0.5));
    case Operation::exp: {
      const Interval value = increasing(function, x) + Interval{0, DBL_MIN};  // it may have underflowed
      return with(value, value);
    }
    case Operation::log:
      return with(increasing(function, x), inverse(x));
    case Operation::atan:
      return with(increasing(function, x), inverse(exactly(1) + raised(x, 2)));
    case Operation::sinh:
      return with(increasing(function, x), increasing(Operation::cosh, absolute(x)));
    case Operation::cosh:
      return with(increasing(function, absolute(x)), increasing(Operation::sinh, x));
    case Operation::tanh:
      return with(increasing(function, x), raised(increasing(Operation::cosh, absolute(x)), -2));
    case Operation::sin:
    case Operation::cos:
      return with({-1, 1}, {-1, 1});
    default:
      return with(whole_line, whole_line);
  }
}

/// ln cosh x is common in actions, and stays in range where cosh x does not.
Enclosure log_cosh(const Enclosure& x) {
  const auto at = [](double size) { return size + std::log1p(std::exp(-2 * size)) - M_LN2; };
  const Interval size = absolute(x.value);
  return {
      at(std::abs(x.middle)), {at(size.low), at(size.high)}, increasing(Operation::tanh, x.value) * x.slope};
}

Enclosure operator*(const Enclosure& a, const Enclosure& b) {
  return {a.middle * b.middle, a.value * b.value, a.slope * b.value + a.value * b.slope};
}

Enclosure constant_power(const Enclosure& base, double exponent) {
  const double middle = is_small_integer(exponent) ? integer_power(base.middle, static_cast<int>(exponent))
                                                   : std::pow(base.middle, exponent);
  // A fractional power is not analytic at 0, even where its slope is bounded.
  const bool singular = !is_small_integer(exponent) && base.value.low <= 0;
  return {middle, raised(base.value, exponent),
          singular ? whole_line : exactly(exponent) * raised(base.value, exponent - 1) * base.slope};
}

}  // namespace

ActionBounds::ActionBounds(const NumericProgram& action, const std::vector<DoubleDouble>& constants)
    : action_(action) {
  nodes_.reserve(constants.size());
  for (const DoubleDouble& constant : constants)
    nodes_.push_back({constant.high, exactly(constant.high), {}});
}

Enclosure ActionBounds::on(Interval range) {
  const double radius = (range.high - range.low) / 2;
  for (int i = 0; i < std::ssize(nodes_); ++i) {
    if (!action_.is_variable(i)) continue;
    const Node& node = action_.nodes()[i];
    const Enclosure &a = nodes_[std::max(node.left, 0)], &b = nodes_[std::max(node.right, 0)];
    switch (node.operation) {
      case Operation::symbol:
        nodes_[i] = {range.low + radius, range, exactly(1)};
        break;
      case Operation::add:
        nodes_[i] = {a.middle + b.middle, a.value + b.value, a.slope + b.slope};
        break;
      case Operation::subtract:
        nodes_[i] = {a.middle - b.middle, a.value + -b.value, a.slope + -b.slope};
        break;
      case Operation::negate:
        nodes_[i] = {-a.middle, -a.value, -a.slope};
        break;
      case Operation::multiply:
        nodes_[i] = a * b;
        break;
      case Operation::divide:
        nodes_[i] = a * constant_power(b, -1);
        break;
      case Operation::power:
        nodes_[i] = action_.is_variable(node.right)
                        ? function_enclosure(Operation::exp, b * function_enclosure(Operation::log, a))
                        : constant_power(a, b.middle);
        break;
      default:
        const Node& operand = action_.nodes()[node.left];
        nodes_[i] = node.operation == Operation::log && operand.operation == Operation::cosh
                        ? log_cosh(nodes_[operand.left])
                        : function_enclosure(node.operation, a);
    }
  }
  return nodes_.back();
}

}  // namespace lce
