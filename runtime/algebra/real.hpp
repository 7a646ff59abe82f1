#pragma once

#include "runtime/algebra/arb.hpp"
#include "runtime/algebra/rational.hpp"

namespace lce {

/// A ball of the library Arb: a midpoint and a radius that rigorously enclose a real number. It owns its
/// memory, and converts to Arb's pointers, so Arb's functions take it as it is.
class Ball {
 public:
  Ball() { arb_init(ball_); }
  explicit Ball(long value) : Ball() { arb_set_si(ball_, value); }
  Ball(const Ball& other) : Ball() { arb_set(ball_, other.ball_); }
  Ball(Ball&& other) noexcept : Ball() { arb_swap(ball_, other.ball_); }
  Ball& operator=(Ball other) noexcept {
    arb_swap(ball_, other.ball_);
    return *this;
  }
  ~Ball() { arb_clear(ball_); }

  operator arb_ptr() { return ball_; }
  operator arb_srcptr() const { return ball_; }
  arb_ptr operator->() { return ball_; }
  arb_srcptr operator->() const { return ball_; }

 private:
  arb_t ball_;
};

/// A real number: an exact fraction for as long as it can be, and otherwise a ball that contains it.
/// Arithmetic on balls keeps the larger precision of its operands.
class Real {
 public:
  Real(long value = 0) : fraction_(value) {}
  Real(int value) : Real(static_cast<long>(value)) {}
  Real(Ball ball, long bits) : ball_(std::move(ball)), bits_(bits) {}
  explicit Real(Rational value) : fraction_(std::move(value)) {}

  bool is_exact() const { return bits_ == 0; }
  /// Each of these is true only where that is certain.
  bool is_zero() const;
  bool is_integer() const;
  bool is_positive() const;
  bool is_negative() const;
  bool is_finite() const;
  bool equals(const Real& other) const;

  /// Needs `is_exact`.
  const Rational& exact() const { return fraction_; }

  Ball ball(long bits) const;
  double to_double() const;
  /// The bit length of the numerator or the denominator, whichever is longer; 0 for a ball.
  long height() const;
  /// The number of correct leading bits: huge if exact, and at most 0 for a ball around zero.
  long accuracy() const;

  Real operator-() const;
  friend Real operator+(const Real& first, const Real& second);
  friend Real operator-(const Real& first, const Real& second);
  friend Real operator*(const Real& first, const Real& second);
  /// Throws std::domain_error on an exact zero.
  friend Real operator/(const Real& first, const Real& second);

 private:
  template <class OnFractions, class OnBalls>
  static Real combine(const Real& first, const Real& second, OnFractions on_fractions, OnBalls on_balls);

  Rational fraction_;
  Ball ball_;
  long bits_ = 0;
};

}  // namespace lce
