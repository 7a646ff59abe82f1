#include "runtime/models/fields/power_sum.hpp"

namespace lce::fields {
namespace {

PowerSum added(PowerSum first, const PowerSum& second) {
  for (const auto& [power, factor] : second) first[power] = first[power] + factor;
  return first;
}

PowerSum negated(PowerSum sum) {
  for (auto& term : sum) term.second = -term.second;
  return sum;
}

PowerSum product_of(const PowerSum& first, const PowerSum& second) {
  if (first.size() * second.size() > 1000) return {{0, whole_line()}};
  PowerSum product;
  for (const auto& [p, a] : first) {
    for (const auto& [q, b] : second) product[p + q] = product[p + q] + a * b;
  }
  return product;
}

Range real_power(Range base, Range exponent) {
  return applied(Operation::exp, exponent * applied(Operation::log, base));
}

Range all_values(const PowerSum& sum, double start) {
  const auto least = [&](const PowerLaw& law) {
    if (law.power == 0) return law.factor;
    return law.factor < 0 ? -HUGE_VAL : (real_power(start, law.power) * law.factor).low;
  };
  return {least(lower_law(sum, start)), -least(lower_law(negated(sum), start))};
}

/// |sum|^exponent, for a positive exponent. The powers of t are rounded outwards to multiples of 1/64, so
/// that their sums are exact.
PowerSum power_of_size(const PowerSum& sum, Range exponent, double start) {
  const auto scaled = [](double power, double by) { return 64 * power * by; };
  const PowerLaw most = size_law(sum, start);
  const bool is_exact =
      exponent.width() == 0 && std::ldexp(exponent.low, 20) == std::rint(std::ldexp(exponent.low, 20));
  const Range safe = is_exact ? exponent : exponent * Range(1);
  PowerSum result = {
      {std::ceil(scaled(most.power, safe.high)) / 64, {0, real_power(Range(0, most.factor), exponent).high}}};
  for (const PowerLaw& least : {lower_law(sum, start), lower_law(negated(sum), start)}) {
    if (least.factor <= 0) continue;
    Range& term = result[std::floor(scaled(least.power, safe.low)) / 64];
    term.low = real_power(least.factor, exponent).low;
    term.high = std::max(term.high, term.low);
  }
  return result;
}

PowerSum whole_power(const PowerSum& sum, int exponent, double start) {
  if (sum.size() == 1) return {{sum.begin()->first * exponent, raised(sum.begin()->second, exponent)}};
  if (exponent > 64) return {{0, raised(all_values(sum, start), exponent)}};
  // Multiplied out, an even power would no longer be seen to be positive.
  if (exponent % 2 == 0 && sum.rbegin()->second.holds_zero()) return power_of_size(sum, exponent, start);
  PowerSum product = {{0, 1}};
  for (int k = 0; k < exponent; ++k) product = product_of(product, sum);
  return product;
}

PowerSum function_sum(Operation function, const PowerSum& a, double start) {
  using enum Operation;
  const Range values = all_values(a, start), plain = applied(function, values);
  if (function == abs)
    return a.size() == 1 ? PowerSum{{a.begin()->first, applied(abs, a.begin()->second)}}
                         : power_of_size(a, 1, start);
  if (function == sqrt) return power_of_size(a, 0.5, start);
  if (std::isfinite(plain.high)) return {{0, plain}};
  if (function == cosh || (function == exp && values.low > 0))  // both exceed x^2 / 2
    return product_of(power_of_size(a, 2, start), {{0, {0.5, INFINITY}}});
  if (function != log) return {{0, plain}};
  const PowerLaw most = size_law(a, start);  // ln t < 3 t^(1/8)
  const double highest = applied(log, Range(0, most.factor)).high;
  return {{0, {std::min(plain.low, highest), highest}}, {0.125, {0, 3 * most.power}}};
}

}  // namespace

PowerLaw lower_law(const PowerSum& sum, double start) {
  Range factor;
  double leading = -1;
  for (auto term = sum.rbegin(); term != sum.rend(); ++term) {
    const Range least(term->second.low, INFINITY);
    if (leading < 0 && least.low != 0) {
      leading = term->first;
      factor = least;
    } else if (least.low < 0) {
      factor = factor + least * real_power(start, term->first - leading);
    }
  }
  return {factor.low, std::max(leading, 0.0)};
}

PowerLaw size_law(const PowerSum& sum, double start) {
  PowerSum sizes;
  for (const auto& [power, factor] : sum) sizes[power] = {-factor.size(), 0};
  const PowerLaw law = lower_law(sizes, start);
  return {-law.factor, law.power};
}

PowerSum step_sum(const Integrand& integrand, const Step& step, const std::vector<PowerSum>& earlier,
                  double start) {
  using enum Operation;
  const PowerSum &a = earlier[step.left], &b = earlier[std::max(step.right, 0)];
  if (step.operation == add) return added(a, b);
  if (step.operation == subtract) return added(a, negated(b));
  if (step.operation == negate) return negated(a);
  if (step.operation == multiply) return product_of(a, b);
  if (step.operation == divide) return product_of(a, {{0, inverse(all_values(b, start))}});
  const bool needs_sign =
      step.operation == sqrt || step.operation == log || (step.operation == power && !step.exponent);
  if (needs_sign && lower_law(negated(a), 1e100).factor > 0) throw OutsideDomain();
  if (integrand.is_log_cosh(step))
    return added(function_sum(abs, earlier[integrand.steps[step.left].left], start), {{0, {-0.7, 0}}});
  if (step.operation != power) return function_sum(step.operation, a, start);
  if (step.exponent && *step.exponent >= 0) return whole_power(a, *step.exponent, start);
  if (step.exponent) return {{0, inverse(raised(all_values(a, start), -*step.exponent))}};
  const Range exponent = all_values(b, start);
  if (exponent.low > 0 && exponent.high < 1000) return power_of_size(a, exponent, start);
  return {{0, real_power(all_values(a, start), exponent)}};
}

}  // namespace lce::fields
