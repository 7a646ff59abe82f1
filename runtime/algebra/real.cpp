#include "runtime/algebra/real.hpp"

#include <algorithm>
#include <limits>
#include <stdexcept>

namespace lce {

bool Real::is_zero() const {
  return is_exact() && fraction_.is_zero();
}

bool Real::is_integer() const {
  return is_exact() && fraction_.is_integer();
}

bool Real::is_positive() const {
  return is_exact() ? fmpq_sgn(fraction_.get()) > 0 : arb_is_positive(ball_) != 0;
}

bool Real::is_negative() const {
  return is_exact() ? fmpq_sgn(fraction_.get()) < 0 : arb_is_negative(ball_) != 0;
}

bool Real::is_finite() const {
  return is_exact() || arb_is_finite(ball_) != 0;
}

bool Real::equals(const Real& other) const {
  return is_exact() && other.is_exact() && fraction_ == other.fraction_;
}

Ball Real::ball(long bits) const {
  if (!is_exact()) return ball_;
  Ball rounded;
  arb_set_fmpq(rounded, fraction_.get(), bits);
  return rounded;
}

double Real::to_double() const {
  return arf_get_d(arb_midref(ball(128)), ARF_RND_NEAR);
}

long Real::height() const {
  return is_exact() ? static_cast<long>(fmpq_height_bits(fraction_.get())) : 0;
}

long Real::accuracy() const {
  return is_exact() ? std::numeric_limits<long>::max() : arb_rel_accuracy_bits(ball_);
}

template <class OnFractions, class OnBalls>
Real Real::combine(const Real& first, const Real& second, OnFractions on_fractions, OnBalls on_balls) {
  Real result;
  result.bits_ = std::max(first.bits_, second.bits_);
  if (result.is_exact()) {
    on_fractions(result.fraction_.get(), first.fraction_.get(), second.fraction_.get());
  } else {
    on_balls(result.ball_, first.ball(result.bits_), second.ball(result.bits_), result.bits_);
  }
  return result;
}

Real Real::operator-() const {
  return Real() - *this;
}

Real operator+(const Real& first, const Real& second) {
  return Real::combine(first, second, fmpq_add, arb_add);
}

Real operator-(const Real& first, const Real& second) {
  return Real::combine(first, second, fmpq_sub, arb_sub);
}

Real operator*(const Real& first, const Real& second) {
  if ((first.is_zero() && second.is_finite()) || (second.is_zero() && first.is_finite())) return 0;
  return Real::combine(first, second, fmpq_mul, arb_mul);
}

Real operator/(const Real& first, const Real& second) {
  if (second.is_zero()) throw std::domain_error("a division by zero");
  if (first.is_zero() && (second.is_positive() || second.is_negative())) return 0;
  return Real::combine(first, second, fmpq_div, arb_div);
}

}  // namespace lce
