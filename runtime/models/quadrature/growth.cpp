#include "runtime/models/quadrature/growth.hpp"

#include <algorithm>
#include <map>

namespace lce::quadrature {
namespace {

/// The function exp(sum of a_j b_j(x)), as a map from j to a_j. The b_j are x^j for j > 0, log x for j = 0,
/// and log log x for j = -1, so a higher j grows faster. Each a_j may vary with x within its interval.
using Scale = std::map<double, Interval>;
constexpr double log_x = 0;
constexpr double log_log_x = -1;

/// A function f whose ratio f(x) / scale(x) lies in `factor` for all x >= start.
struct Growth {
  Interval factor;
  Scale scale = {};
};

Interval exactly(const Real& value) {
  return {value, growth_bits};
}

Real real_of(double value) {
  return Real(number_expression(value).nodes.front().exact);
}

/// `first` times `second` to the power `exponent`.
Scale combined(Scale first, const Scale& second, const Real& exponent) {
  for (const auto& [j, coefficient] : second) {
    Interval& sum = first.try_emplace(j, exactly(0)).first->second;
    sum = sum + coefficient * exactly(exponent);
    if (sum.is_zero()) first.erase(j);
  }
  return first;
}

Growth operator*(const Growth& first, const Growth& second) {
  return {first.factor * second.factor, combined(first.scale, second.scale, 1)};
}

/// b_j as a scale.
Scale basis_scale(double j) {
  return j > 0 ? Scale{{log_x, exactly(real_of(j))}} : Scale{{log_log_x, exactly(1)}};
}

/// The arithmetic of growths on the tail x >= start.
class Tail {
 public:
  explicit Tail(const Ball& start) : x_(start, infinity(1), growth_bits) {}

  Interval range(const Growth& f) const {
    if (f.scale.empty()) return f.factor;
    const double top = f.scale.rbegin()->first;
    Interval basis = top > 0 ? power(x_, real_of(top)) : function(Operation::log, x_);
    if (top == log_log_x) basis = function(Operation::log, basis);
    return f.factor * function(Operation::exp, basis * exponent_over(f.scale, top));
  }

  Growth of_step(const Step& step, const std::vector<Growth>& earlier) const {
    if (step.operation == Operation::symbol) {
      return {exactly(step.factor), combined({}, {{log_x, exactly(1)}}, step.exponent)};
    }
    const Growth& f = earlier[step.left];
    switch (step.operation) {
      case Operation::add:
        return sum(f, earlier[step.right]);
      case Operation::multiply:
        return f * earlier[step.right];
      case Operation::power:
        return {power(f.factor, step.exponent), combined({}, f.scale, step.exponent)};
      case Operation::abs:
        return {function(Operation::abs, f.factor), f.scale};
      case Operation::signum:
        return {function(Operation::signum, f.factor)};
      case Operation::exp:
        return exponential(f);
      case Operation::log:
        return logarithm(f);
      default:
        return circular_or_hyperbolic(step.operation, f);
    }
  }

 private:
  /// b_j / b_top for j <= top. It uses log log x <= log x <= x^(s/2) / s, which holds for x >= 1 and s > 0.
  Interval basis_ratio(double j, double top) const {
    if (j == top) return exactly(1);
    if (j > 0) return power(x_, real_of(j) - real_of(top));
    if (top == log_x) return power(function(Operation::log, x_), Real(-1) / 2);
    return power(x_, real_of(top) / -2) * exactly(1 / real_of(top));
  }

  /// The logarithm of `scale`, divided by b_top.
  Interval exponent_over(const Scale& scale, double top) const {
    Interval sum = exactly(0);
    for (const auto& [j, coefficient] : scale) sum = sum + coefficient * basis_ratio(j, top);
    return sum;
  }

  Growth sum(const Growth& f, const Growth& g) const {
    const auto on_scale_of = [&](const Growth& kept, const Growth& other) {
      return Growth{kept.factor + range({other.factor, combined(other.scale, kept.scale, -1)}), kept.scale};
    };
    // The faster scale gives a finite factor. Where that factor can vanish, the slower one may give a sign.
    const auto merit = [](const Growth& h) {
      return (h.factor.sign() != 0 ? 4 : 0) + (h.factor.is_finite() ? 2 : 0) +
             (is_below(infinity(-1), h.factor.low()) ? 1 : 0);
    };
    return std::ranges::max(on_scale_of(f, g), on_scale_of(g, f), {}, merit);
  }

  Growth exponential(const Growth& f) const {
    const Interval values = range(f);
    if (values.is_finite() || f.scale.empty()) return {function(Operation::exp, values)};
    const auto& [top, coefficient] = *f.scale.rbegin();
    const double degree = top == log_x ? arf_get_d(arb_midref(coefficient.low()), ARF_RND_FLOOR)
                          : top > 0    ? 1
                                       : 0;
    const double j = degree > 1e-3 ? std::min(degree, 1e6) : log_x;
    return {exactly(1), {{j, range({f.factor, combined(f.scale, basis_scale(j), -1)})}}};
  }

  Growth logarithm(const Growth& f) const {
    Growth constant{function(Operation::log, f.factor)};
    if (f.scale.empty()) return constant;
    const double top = std::max(f.scale.rbegin()->first, log_x);
    return sum({exponent_over(f.scale, top), basis_scale(top)}, constant);
  }

  Growth circular_or_hyperbolic(Operation operation, const Growth& f) const {
    using enum Operation;
    const Interval values = range(f);
    const Interval square = quadrature::power(values, 2);
    if (operation != cos && operation != cosh && is_below(square.high(), exactly(Real(1) / 4).low()))
      return f * Growth{over_argument(operation, values)};
    if (operation == asinh && !values.is_finite() && is_below(Ball(1), square.low())) {
      // For |y| > 1, asinh |y| - log |y| lies between log 2 and 1.
      const Growth size = logarithm({function(abs, f.factor), f.scale});
      return Growth{function(signum, values)} * sum(size, {Interval(Ball(0), Ball(1), growth_bits)});
    }
    if (values.is_finite() || (operation != sinh && operation != cosh)) return {function(operation, values)};
    const Growth half{exactly(Real(1) / 2)};
    const Growth sign{exactly(operation == cosh ? 1 : -1)};
    return half * sum(exponential(f), sign * exponential(Growth{exactly(-1)} * f));
  }

  Interval x_;
};

}  // namespace

Interval action_over_logarithm(const HalfLine& action, const Ball& start) {
  const Tail tail(start);
  std::vector<Growth> growths;
  growths.reserve(action.steps.size());
  for (const Step& step : action.steps) growths.push_back(tail.of_step(step, growths));
  return tail.range({growths.back().factor, combined(growths.back().scale, basis_scale(log_x), -1)});
}

}  // namespace lce::quadrature
