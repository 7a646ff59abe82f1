#include "runtime/evaluate/scan/enclosure.hpp"

// The arithmetic that NumericProgram::run needs.
namespace lce {

static Enclosure operator-(const Enclosure& a) {
  return {-a.range, -a.disc};
}

static Enclosure operator+(const Enclosure& a, const Enclosure& b) {
  return {a.range + b.range, a.disc + b.disc};
}

static Enclosure operator*(const Enclosure& a, const Enclosure& b) {
  return {a.range * b.range, a.disc * b.disc};
}

static Enclosure inverse(const Enclosure& a) {
  return {inverse(a.range), composed(inverse_tangent(a.disc.value, a.disc.reach()), a.disc)};
}

static Enclosure raised(const Enclosure& a, int exponent) {
  return {raised(a.range, exponent), repeated_product(a.disc, exponent)};
}

static Enclosure applied(Operation function, const Enclosure& a) {
  const Interval range = applied(function, a.range);
  if (function != Operation::abs)
    return {range, composed(function_tangent(function, a.disc.value, a.disc.reach()), a.disc)};
  // Where g keeps its sign, the continuation of |g| is g or -g.
  if (a.range.low >= 0) return a;
  return {range, a.range.high <= 0 ? -a.disc : Tangent{std::abs(a.disc.value), 0, INFINITY}};
}

static Enclosure log_cosh(const Enclosure& a) {
  return {log_cosh(a.range), composed(log_cosh_tangent(a.disc.value, a.disc.reach()), a.disc)};
}

static Enclosure real_power(const Enclosure& base, const Enclosure& exponent) {
  return applied(Operation::exp, exponent * applied(Operation::log, base));
}

Enclosure ActionBounds::on(Interval range, double radius) {
  const double middle = (range.low + range.high) / 2;
  return action_.run(constants_, Enclosure(range, {middle, radius, double_rounding * std::abs(middle)}),
                     enclosures_);
}

Growth ActionBounds::beyond(double start) const {
  std::vector<Growth> values = converted<Growth>(constants_);
  return action_.run(constants_, Growth({start, start}, {1, 1}), values);
}

}  // namespace lce
