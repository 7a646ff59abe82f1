#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>

#include "templates/include/lce_kernels/double_double.hpp"

namespace lce {

/// One double for each of the quadrature nodes that SIMD instructions process together.
struct NodeColumn {
  static constexpr int size = lce_kernels_1::WideBlock::size;
  std::array<double, size> at;

  NodeColumn() = default;  // left unset: clearing each temporary would take a third of the time
  explicit NodeColumn(double value) { at.fill(value); }
};

template <class Lane>
NodeColumn column_of(const Lane& lane) {
  NodeColumn column;
#pragma GCC unroll 4
  for (int i = 0; i < NodeColumn::size; ++i) column.at[i] = lane(i);
  return column;
}

/// e^x for x below 700, without a call or a branch. Anything below e^-700 counts as that. It errs by less
/// than 3 roundings.
inline NodeColumn exponential(const NodeColumn& exponent) {
  constexpr double shifter = 0x1.8p52;  // adding it leaves the nearest integer in the low bits
  constexpr double ln2_high = 0x1.62e42fee00000p-1, ln2_low = 0x1.a39ef35793c76p-33;
  const NodeColumn x = column_of([&](int i) { return std::max(exponent.at[i], -700.0); });
  const NodeColumn shifted = column_of([&](int i) { return x.at[i] * M_LOG2E + shifter; });
  const NodeColumn rest = column_of([&](int i) {
    const double twos = shifted.at[i] - shifter;
    return (x.at[i] - twos * ln2_high) - twos * ln2_low;
  });
  NodeColumn taylor(1);
#pragma GCC unroll 13
  for (int n = 13; n > 0; --n)
    taylor = column_of([&](int i) { return 1 + rest.at[i] * (1.0 / n) * taylor.at[i]; });
  return column_of([&](int i) {
    return taylor.at[i] * std::bit_cast<double>((std::bit_cast<std::uint64_t>(shifted.at[i]) + 1023) << 52);
  });
}

/// ln x for a normal x > 0, from x = 2^e m and ln m = 2 artanh((m - 1) / (m + 1)) with m near 1. It errs by
/// less than 8 roundings.
inline NodeColumn logarithm(const NodeColumn& x) {
  constexpr auto one = std::bit_cast<std::uint64_t>(1.0), least = std::bit_cast<std::uint64_t>(M_SQRT1_2);
  constexpr auto shifter = std::bit_cast<std::uint64_t>(0x1p52);  // its low bits count units
  const auto bits = [&](int i) { return std::bit_cast<std::uint64_t>(x.at[i]); };
  const auto biased_twos = [&](int i) { return (bits(i) + (one - least)) >> 52; };
  const NodeColumn ratio = column_of([&](int i) {
    const auto m = std::bit_cast<double>(bits(i) + one - (biased_twos(i) << 52));
    return (m - 1) / (m + 1);
  });
  NodeColumn taylor(1.0 / 21);
#pragma GCC unroll 10
  for (int n = 19; n > 0; n -= 2)
    taylor = column_of([&](int i) { return 1.0 / n + ratio.at[i] * ratio.at[i] * taylor.at[i]; });
  return column_of([&](int i) {
    const double twos = std::bit_cast<double>(shifter | biased_twos(i)) - (0x1p52 + 1023);
    return twos * M_LN2 + 2 * ratio.at[i] * taylor.at[i];
  });
}

}  // namespace lce
