#pragma once

#include "runtime/models/fields/range.hpp"

namespace lce::fields {

/// A set of complex numbers. A function gives the whole plane unless it is certainly analytic on its operand,
/// or the operand is real.
struct Rectangle {
  Range real;
  Range imaginary = {};

  bool is_real() const { return imaginary.is_zero(); }
  /// A bound on the modulus.
  double size() const {
    return is_real() ? real.size() : std::hypot(real.size(), imaginary.size()) * (1 + 0x1p-48);
  }
};

inline Rectangle whole_plane() {
  return {whole_line(), whole_line()};
}

inline Rectangle operator-(const Rectangle& a) {
  return {-a.real, -a.imaginary};
}

inline Rectangle operator+(const Rectangle& a, const Rectangle& b) {
  return {a.real + b.real, a.imaginary + b.imaginary};
}

Rectangle operator*(const Rectangle& a, const Rectangle& b);
Rectangle inverse(const Rectangle& a);
Rectangle raised(const Rectangle& a, int exponent);
Rectangle applied(Operation function, const Rectangle& a);
Rectangle log_cosh(const Rectangle& a);

/// The derivative of a function that has the `value` at `a`. It is the whole plane for the rare ones.
Rectangle derivative(Operation function, const Rectangle& a, const Rectangle& value);

}  // namespace lce::fields
