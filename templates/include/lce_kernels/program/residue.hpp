// Arithmetic modulo a prime is exact without long integers, so one wrong digit in a program shows.
#ifndef LCE_KERNELS_1_RESIDUE_HPP
#define LCE_KERNELS_1_RESIDUE_HPP

#include <cstdint>

namespace lce_kernels_1 {

struct SmallResidue {
  static constexpr std::uint64_t prime = 2147483647;
  std::uint64_t value;

  /// From a number above -prime.
  explicit SmallResidue(std::int64_t n) : value((n + prime) % prime) {}
  SmallResidue operator+(SmallResidue other) const { return SmallResidue(value + other.value); }
  SmallResidue operator*(SmallResidue other) const { return SmallResidue(value * other.value); }
  SmallResidue operator/(SmallResidue other) const {
    SmallResidue result = *this;
    for (std::uint64_t power = prime - 2; power > 0; power /= 2, other = other * other) {
      if (power % 2 == 1) result = result * other;
    }
    return result;
  }
};

}  // namespace lce_kernels_1

#endif
