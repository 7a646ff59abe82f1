// A program in floating point, for many points at once: one in each vector lane. A point is a row with a
// value for each symbol, and its result is a row of coefficients from order 0. No result depends on the other
// points.
#ifndef LCE_KERNELS_1_FLOATING_HPP
#define LCE_KERNELS_1_FLOATING_HPP

#include <string_view>
#include <type_traits>
#include <vector>

#include "../double_double.hpp"
#include "run.hpp"

namespace lce_kernels_1 {

/// From a fraction such as "-244/45", whose two parts must have at most 300 digits.
inline DoubleDouble wide_fraction(std::string_view text) {
  const auto whole = [](std::string_view digits) {
    DoubleDouble value;
    for (; !digits.empty(); digits.remove_prefix(std::min<std::size_t>(digits.size(), 15))) {
      double part = 0, unit = 1;
      for (const char digit : digits.substr(0, 15)) part = 10 * part + (digit - '0'), unit *= 10;
      value = value * DoubleDouble{unit} + DoubleDouble{part};
    }
    return value;
  };
  if (text.front() == '-') return -wide_fraction(text.substr(1));
  const std::size_t slash = text.find('/');
  return slash == std::string_view::npos ? whole(text)
                                         : whole(text.substr(0, slash)) / whole(text.substr(slash + 1));
}

inline std::vector<DoubleDouble> wide_constants(const Program& program) {
  std::vector<DoubleDouble> constants;
  constants.reserve(program.constants.size());
  for (const std::string& text : program.constants) constants.push_back(wide_fraction(text));
  return constants;
}

constexpr int points_in_block = WideBlock::size;

/// Doubles. With `Absolute`, every constant counts as positive.
template <class Lane, bool Absolute>
struct LaneRing {
  static constexpr int registers = points_in_block / Lane::count;
  struct alignas(64) Number {
    double values[points_in_block];

    typename Lane::Vector* vectors() { return reinterpret_cast<typename Lane::Vector*>(values); }
    const typename Lane::Vector* vectors() const {
      return reinterpret_cast<const typename Lane::Vector*>(values);
    }
    DoubleDouble at(int lane) const { return {values[lane]}; }
    void set(int lane, DoubleDouble value) {
      values[lane] = Absolute ? __builtin_fabs(value.high) : value.high;
    }
  };

  const std::vector<DoubleDouble>& constants;

  template <class Operation>
  static void in_registers(const Operation& operation) {
#pragma GCC unroll 8
    for (int r = 0; r < registers; ++r) operation(r);
  }
  Number zero() const {
    return {};
  }
  Number one() const {
    Number ones;
    for (double& value : ones.values) value = 1;
    return ones;
  }
  bool is_zero(const Number& /*number*/) const {
    return false;
  }
  void set_product(Number& target, const Number& a, const Number& b) const {
    in_registers([&](int r) { target.vectors()[r] = a.vectors()[r] * b.vectors()[r]; });
  }
  void add_product(Number& sum, const Number& a, const Number& b) const {
    in_registers([&](int r) { sum.vectors()[r] += a.vectors()[r] * b.vectors()[r]; });
  }
  void subtract_product(Number& sum, const Number& a, const Number& b) const {
    in_registers([&](int r) { sum.vectors()[r] -= a.vectors()[r] * b.vectors()[r]; });
  }
  void add_scaled(Number& sum, std::uint32_t constant, const Number& a) const {
    const double factor = Absolute ? __builtin_fabs(constants[constant].high) : constants[constant].high;
    in_registers([&](int r) { sum.vectors()[r] += factor * a.vectors()[r]; });
  }
};

/// Double-doubles.
struct WideRing {
  using Number = WideBlock;

  const std::vector<DoubleDouble>& constants;

  Number zero() const { return {}; }
  Number one() const {
    return block_of([](int) { return DoubleDouble{1}; });
  }
  bool is_zero(const Number& /*number*/) const { return false; }
  void set_product(Number& target, const Number& a, const Number& b) const { target = a * b; }
  void add_product(Number& sum, const Number& a, const Number& b) const { sum = sum + a * b; }
  void subtract_product(Number& sum, const Number& a, const Number& b) const {
    sum = block_of([&](int i) { return sum.at(i) - a.at(i) * b.at(i); });
  }
  void add_scaled(Number& sum, std::uint32_t constant, const Number& a) const {
    sum = sum + constants[constant] * a;
  }
};

/// The coefficients at `points + remainders`, rounded to doubles. `remainders` may be null. If `IsComplex`,
/// the real parts in each row are followed by the imaginary parts.
template <bool IsComplex, class Ring, class Poll>
void evaluate_points(const Program& program, const Ring& real_ring, const double* points,
                     const double* remainders, std::size_t count, double* results, const Poll& poll) {
  const std::conditional_t<IsComplex, ComplexRing<Ring>, const Ring&> ring{real_ring};
  std::vector slots(program.slot_count, ring.zero());
  const auto part = [&](std::size_t slot, [[maybe_unused]] bool imaginary) -> typename Ring::Number& {
    if constexpr (IsComplex) {
      return imaginary ? slots[slot].imaginary : slots[slot].real;
    } else {
      return slots[slot];
    }
  };
  const std::size_t symbols = program.symbols.size(), width = program.results.size(),
                    parts = IsComplex ? 2 : 1;
  slots[0] = ring.one();
  for (std::size_t start = 0; start < count; start += points_in_block) {
    const auto lanes = static_cast<int>(std::min<std::size_t>(count - start, points_in_block));
    for (int lane = 0; lane < lanes; ++lane) {
      for (std::size_t i = 0, at = (start + lane) * parts * symbols; i < parts * symbols; ++i, ++at)
        part(1 + i % symbols, i >= symbols)
            .set(lane, {points[at], remainders != nullptr ? remainders[at] : 0});
    }
    run_program(program, ring, slots, poll);
    for (int lane = 0; lane < lanes; ++lane) {
      for (std::size_t n = 0; n < parts * width; ++n)
        results[(start + lane) * parts * width + n] =
            part(program.results[n % width], n >= width).at(lane).high;
    }
  }
}

}  // namespace lce_kernels_1

#endif
