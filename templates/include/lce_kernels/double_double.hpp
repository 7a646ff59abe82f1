// Numbers of about 31 digits as sums of two doubles, after T. J. Dekker, Numer. Math. 18 (1971) 224.
// The arithmetic has no branches, so a loop over it runs in vector lanes.
#ifndef LCE_KERNELS_1_DOUBLE_DOUBLE_HPP
#define LCE_KERNELS_1_DOUBLE_DOUBLE_HPP

// Code that defines LCE_KERNELS_1_TESTS_ROUNDING tests the arithmetic when it runs, with rounding.hpp.
#if (defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__)) && !defined(LCE_KERNELS_1_TESTS_ROUNDING)
#error "-ffast-math would cancel the rounding errors that double-double arithmetic keeps"
#endif

namespace lce_kernels_1 {

struct DoubleDouble {
  double high = 0;
  double low = 0;
};

inline DoubleDouble renormalised(double large, double small) {
  const double high = large + small;
  return {high, small - (high - large)};
}

inline DoubleDouble operator-(DoubleDouble a) {
  return {-a.high, -a.low};
}

/// The error is about 1e-32 (|a| + |b|).
inline DoubleDouble operator+(DoubleDouble a, DoubleDouble b) {
  const double sum = a.high + b.high, share = sum - a.high;
  return renormalised(sum, (a.high - (sum - share)) + (b.high - share) + (a.low + b.low));
}

inline DoubleDouble operator-(DoubleDouble a, DoubleDouble b) {
  return a + -b;
}

inline DoubleDouble operator*(DoubleDouble a, DoubleDouble b) {
  const double product = a.high * b.high, lost = __builtin_fma(a.high, b.high, -product);
  return renormalised(product, __builtin_fma(a.high, b.low, __builtin_fma(a.low, b.high, lost)));
}

inline DoubleDouble operator/(DoubleDouble a, DoubleDouble b) {
  const double first = a.high / b.high;
  return renormalised(first, (a - b * DoubleDouble{first}).high / b.high);
}

/// Several numbers side by side, one for each vector lane.
struct WideBlock {
  static constexpr int size = 16;
  double high[size];
  double low[size];

  DoubleDouble at(int lane) const { return {high[lane], low[lane]}; }
  void set(int lane, DoubleDouble value) {
    high[lane] = value.high;
    low[lane] = value.low;
  }
};

template <class Lane>
WideBlock block_of(const Lane& lane) {
  WideBlock block;
  for (int i = 0; i < WideBlock::size; ++i) block.set(i, lane(i));
  return block;
}

inline WideBlock operator+(const WideBlock& a, const WideBlock& b) {
  return block_of([&](int i) { return a.at(i) + b.at(i); });
}

inline WideBlock operator*(const WideBlock& a, const WideBlock& b) {
  return block_of([&](int i) { return a.at(i) * b.at(i); });
}

inline WideBlock operator*(DoubleDouble a, const WideBlock& b) {
  return block_of([&](int i) { return a * b.at(i); });
}

}  // namespace lce_kernels_1

#endif
