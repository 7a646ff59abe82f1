#include "runtime/evaluate/scan/wide_column.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "runtime/evaluate/scan/numeric_program.hpp"
#include "templates/include/lce_kernels/lanes.hpp"

namespace lce {
namespace {

/// Adding it leaves the nearest integer in the low bits.
constexpr double integer_shifter = 0x1.8p52;
constexpr DoubleDouble wide_ln2 = {0x1.62e42fefa39efp-1, 0x1.abc9e3b39803fp-56};
constexpr DoubleDouble wide_pi = {0x1.921fb54442d18p+1, 0x1.1a62633145c07p-53};
/// Covers the roundings of a Taylor series below, and times |x| those of the reduction of its argument.
constexpr double function_rounding = 32 * wide_rounding;

/// `lane(i)` must have no branches.
template <class Lane>
WideColumn wide_column_of(const Lane& lane) {
  WideColumn result;
  lce_kernels_1::in_lanes([&](auto) {
    WideColumn local;  // the compiler sees that it overlaps no operand
    for (int i = 0; i < WideColumn::size; ++i) local.set(i, lane(i));
    result = local;
  });
  return result;
}

/// The sum of x^k / (first + stride k)! over k < count. It has no bound on its error.
WideColumn factorial_series(const WideColumn& x, int first, int stride, int count) {
  static const std::vector<DoubleDouble> inverse_factorials = [] {
    std::vector<DoubleDouble> all(36);
    for (int n = 0; n < std::ssize(all); ++n) all[n] = wide_ball(1 / Real(Rational(factorial(n)))).value;
    return all;
  }();
  WideColumn result;
  lce_kernels_1::in_lanes([&](auto) {
    WideColumn sum(0);
    for (int k = count - 1; k >= 0; --k) {
      const DoubleDouble term = inverse_factorials[first + stride * k];
      for (int i = 0; i < WideColumn::size; ++i) sum.set(i, {sum.at(i).value * x.at(i).value + term, 0});
    }
    result = sum;
  });
  return result;
}

/// x = k period + rest, for the nearest integer k.
struct Reduced {
  WideColumn rest;
  std::array<std::uint64_t, WideColumn::size> multiples;  ///< k is in their low bits

  Reduced(const WideColumn& x, DoubleDouble period) {
    std::array<double, WideColumn::size> shifted;
    for (int i = 0; i < WideColumn::size; ++i) shifted[i] = x.high[i] / period.high + integer_shifter;
    multiples = std::bit_cast<decltype(multiples)>(shifted);
    rest = wide_column_of([&](int i) {
      return WideBall(x.at(i).value - period * DoubleDouble{shifted[i] - integer_shifter}, 0);
    });
  }
};

WideColumn wide_exponential(WideColumn x) {
  constexpr double limit = 650, below_limit = 1e-280;
  for (int i = 0; i < WideColumn::size; ++i) {
    if (x.high[i] + x.error[i] < -limit) x.set(i, -limit);
  }
  const Reduced reduced(x, wide_ln2);
  WideColumn result = factorial_series(reduced.rest, 0, 1, 24);
  for (int i = 0; i < WideColumn::size; ++i) {
    const auto twos = std::bit_cast<double>((reduced.multiples[i] + 1023) << 52);
    const double share = 2 * x.error[i] + function_rounding * (1 + std::abs(x.high[i]));
    result.high[i] *= twos;
    result.low[i] *= twos;
    result.error[i] = x.high[i] < limit && share < 1 ? result.high[i] * share + below_limit : INFINITY;
  }
  return result;
}

WideColumn wide_wave(const WideColumn& x, bool is_sine) {
  const Reduced reduced(x, wide_pi);
  WideColumn result = factorial_series(-(reduced.rest * reduced.rest), is_sine ? 1 : 0, 2, 18);
  if (is_sine) result = result * reduced.rest;
  for (int i = 0; i < WideColumn::size; ++i) {
    const double sign = reduced.multiples[i] % 2 == 0 ? 1 : -1, size = std::abs(x.high[i]);
    result.high[i] *= sign;
    result.low[i] *= sign;
    result.error[i] = size < 1e12 ? x.error[i] + function_rounding * (1 + size) : INFINITY;
  }
  return result;
}

}  // namespace

WideColumn operator-(const WideColumn& a) {
  WideColumn result;
  for (int i = 0; i < WideColumn::size; ++i) result.set(i, -a.at(i));
  return result;
}

WideColumn operator+(const WideColumn& a, const WideColumn& b) {
  return wide_column_of([&](int i) {
    const WideBall x = a.at(i), y = b.at(i);
    return WideBall(x.value + y.value, x.error + y.error + wide_rounding * (x.size() + y.size()));
  });
}

WideColumn operator*(const WideColumn& a, const WideColumn& b) {
  return wide_column_of([&](int i) {
    const WideBall x = a.at(i), y = b.at(i);
    return WideBall(x.value * y.value, x.size() * (y.error + wide_rounding * y.size()) +
                                           (y.size() + y.error) * x.error + 0x1p-800);
  });
}

WideColumn column_result(Operation operation, const WideColumn& a, const WideColumn& b) {
  using enum Operation;
  if (operation == add || operation == subtract) return a + (operation == add ? b : -b);
  if (operation == multiply) return a * b;
  if (operation == negate) return -a;
  if (operation == exp) return wide_exponential(a);
  if (operation == sin || operation == cos) return wide_wave(a, operation == sin);
  WideColumn result;
  for (int i = 0; i < WideColumn::size; ++i) result.set(i, wide_result(operation, a.at(i), b.at(i)));
  return result;
}

}  // namespace lce
