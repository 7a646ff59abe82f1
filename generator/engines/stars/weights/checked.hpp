#pragma once

#include <cstdint>

#include "runtime/algebra/integer.hpp"

namespace lce::stars {

/// Thrown by `Checked`. The caller starts again with `Integer`, which has the same operations.
struct Overflow {};

/// A 64-bit integer whose arithmetic is exact or throws.
struct Checked {
  Checked(std::int64_t number = 0) : value(number) {}

  Checked& operator+=(Checked other) {
    if (__builtin_add_overflow(value, other.value, &value)) throw Overflow();
    return *this;
  }
  Checked& operator-=(Checked other) {
    if (__builtin_sub_overflow(value, other.value, &value)) throw Overflow();
    return *this;
  }
  friend Checked operator*(Checked first, Checked second) {
    if (__builtin_mul_overflow(first.value, second.value, &first.value)) throw Overflow();
    return first;
  }
  void add_product(Checked first, Checked second) { *this += first * second; }
  bool operator==(const Checked&) const = default;

  std::int64_t value;
};

/// Requires a positive divisor.
inline Checked quotient(Checked dividend, Checked divisor) {
  return dividend.value / divisor.value;
}

inline Integer as_integer(Checked number) {
  return number.value;
}
inline Integer as_integer(Integer number) {
  return number;
}

}  // namespace lce::stars
