#include "runtime/evaluate/scan/growth.hpp"

namespace lce {
namespace {

constexpr Interval zero_interval = {0, 0}, unit_interval = {0, 1};

/// Such powers are added and multiplied exactly, so that equal ones stay equal.
bool is_whole(Interval power) {
  return power.low == power.high && WideBall(power.low).is_small_integer();
}

Interval power_sum(Interval p, Interval q) {
  return is_whole(p) && is_whole(q) ? Interval{p.low + q.low, p.low + q.low} : p + q;
}

Interval power_product(Interval p, Interval q) {
  return is_whole(p) && is_whole(q) ? Interval{p.low * q.low, p.low * q.low} : p * q;
}

/// By 1 <= 1 + ln t <= 2 t^(1/4).
Growth without_logarithm(const Growth& a) {
  return a.logarithmic ? Growth(a.factor * Interval{1, 2}, a.power + Interval{0, 0.25}) : a;
}

/// All values of a function without a logarithm.
Interval values_of(const Growth& a) {
  return a.factor * Interval{a.power.low < 0 ? 0.0 : 1.0, a.power.high > 0 ? INFINITY : 1.0};
}

bool is_unbounded(const Growth& a) {
  return a.power.low > 0 && (a.factor.low > 0 || a.factor.high < 0);
}

/// By t^p >= 1 + p ln t.
Growth exponential_growth(const Growth& a) {
  if (a.factor.high < 0) return inverse(exponential_growth(-a));
  return {applied(Operation::exp, a.factor), {(a.factor * a.power).low, INFINITY}};
}

}  // namespace

double Growth::least_slope() const {
  if (!(factor.low > 0 && power.low >= 0)) return 0;
  return factor.low * (power.low + (logarithmic ? 1 : 0));
}

Growth operator-(const Growth& a) {
  return {-a.factor, a.power, a.logarithmic};
}

Growth operator+(const Growth& a, const Growth& b) {
  if (a.factor == zero_interval) return b;
  if (b.factor == zero_interval) return a;
  if (a.logarithmic != b.logarithmic) {
    if (b.logarithmic) return b + a;
    return b.power.high > 0 ? without_logarithm(a) + b : a + Growth(b.factor * unit_interval, b.power, true);
  }
  if (a.power.low < b.power.low) return b + a;
  if (is_whole(a.power) && a.power == b.power) return {a.factor + b.factor, a.power, a.logarithmic};
  const bool one_sign =
      (a.factor.low >= 0 && b.factor.low >= 0) || (a.factor.high <= 0 && b.factor.high <= 0);
  const bool leads = a.power.low >= b.power.high, may_vanish = a.factor.low == 0 || a.factor.high == 0;
  if (one_sign && (!leads || may_vanish)) return {a.factor + b.factor, hull(a.power, b.power), a.logarithmic};
  if (leads) return {a.factor + b.factor * unit_interval, a.power, a.logarithmic};
  return {a.factor * unit_interval + b.factor * unit_interval, hull(a.power, b.power), a.logarithmic};
}

Growth operator*(const Growth& a, const Growth& b) {
  if (a.logarithmic && b.logarithmic) return a * without_logarithm(b);
  return {a.factor * b.factor, power_sum(a.power, b.power), a.logarithmic || b.logarithmic};
}

Growth inverse(const Growth& a) {
  const Growth plain = without_logarithm(a);
  return {inverse(plain.factor), -plain.power};
}

Growth raised(const Growth& a, int exponent) {
  if (exponent == 1) return a;
  const Growth plain = without_logarithm(a);
  const auto n = static_cast<double>(exponent);
  return {raised(plain.factor, exponent), power_product(plain.power, {n, n})};
}

Growth real_power(const Growth& base, const Growth& exponent) {
  if (exponent.logarithmic || exponent.power != zero_interval)
    return applied(Operation::exp, exponent * applied(Operation::log, base));
  const Growth plain = without_logarithm(base);
  return {applied(Operation::exp, exponent.factor * applied(Operation::log, plain.factor)),
          plain.power * exponent.factor};
}

Growth applied(Operation function, const Growth& a) {
  if (function == Operation::abs) return {applied(function, a.factor), a.power, a.logarithmic};
  const Growth plain = without_logarithm(a), half(WideBall(0.5));
  if (function == Operation::sqrt) return real_power(plain, half);
  if (function == Operation::log && plain.power != zero_interval)
    return {hull(applied(function, plain.factor), plain.power), zero_interval, true};
  if (is_unbounded(plain)) {
    if (function == Operation::exp) return exponential_growth(plain);
    if (function == Operation::cosh) return half * (exponential_growth(plain) + exponential_growth(-plain));
    if (function == Operation::sinh) return half * (exponential_growth(plain) + -exponential_growth(-plain));
  }
  return {applied(function, values_of(plain)), zero_interval};
}

Growth log_cosh(const Growth& a) {
  return applied(Operation::abs, a) + Growth({-0.7, 0}, zero_interval);  // ln 2 is below 0.7
}

}  // namespace lce
