#include "runtime/algebra/real.hpp"

#include <algorithm>
#include <limits>
#include <memory>
#include <stdexcept>

namespace lce {

Real::Real(long value) {
  fmpq_init(fraction_);
  fmpq_set_si(fraction_, value, 1);
}

Real::Real(Ball ball, long bits) : ball_(std::move(ball)), bits_(bits) {
  fmpq_init(fraction_);
}

Real::Real(const fmpq* value) : Real() {
  fmpq_set(fraction_, value);
}

Real::Real(const Rational& value) : Real() {
  const Integer above = cln::numerator(value);
  const Integer below = cln::denominator(value);
  if (cln::integer_length(above) < 63 && cln::integer_length(below) < 63) {
    fmpz_set_si(fmpq_numref(fraction_), cln::cl_I_to_long(above));
    fmpz_set_si(fmpq_denref(fraction_), cln::cl_I_to_long(below));
  } else {
    fmpq_set_str(fraction_, to_string(value).c_str(), 10);
  }
}

Real Real::fraction(const std::string& text) {
  Real number;
  fmpq_set_str(number.fraction_, text.c_str(), 10);
  return number;
}

Real::Real(const Real& other) : Real(other.ball_, other.bits_) {
  fmpq_set(fraction_, other.fraction_);
}

Real::Real(Real&& other) noexcept : Real(std::move(other.ball_), other.bits_) {
  fmpq_swap(fraction_, other.fraction_);
}

Real& Real::operator=(Real other) noexcept {
  fmpq_swap(fraction_, other.fraction_);
  arb_swap(ball_, other.ball_);
  bits_ = other.bits_;
  return *this;
}

Real::~Real() {
  fmpq_clear(fraction_);
}

bool Real::is_zero() const {
  return is_exact() && fmpq_is_zero(fraction_) != 0;
}

bool Real::is_integer() const {
  return is_exact() && fmpz_is_one(fmpq_denref(fraction_)) != 0;
}

bool Real::is_positive() const {
  return is_exact() ? fmpq_sgn(fraction_) > 0 : arb_is_positive(ball_) != 0;
}

bool Real::is_negative() const {
  return is_exact() ? fmpq_sgn(fraction_) < 0 : arb_is_negative(ball_) != 0;
}

bool Real::is_finite() const {
  return is_exact() || arb_is_finite(ball_) != 0;
}

bool Real::equals(const Real& other) const {
  return is_exact() && other.is_exact() && fmpq_equal(fraction_, other.fraction_) != 0;
}

Rational Real::rational() const {
  return rational_from_string(fraction_text());
}

std::string Real::fraction_text() const {
  const std::unique_ptr<char, void (*)(void*)> text(fmpq_get_str(nullptr, 10, fraction_), flint_free);
  return text.get();
}

Ball Real::ball(long bits) const {
  if (!is_exact()) return ball_;
  Ball rounded;
  arb_set_fmpq(rounded, fraction_, bits);
  return rounded;
}

double Real::to_double() const {
  return arf_get_d(arb_midref(ball(128)), ARF_RND_NEAR);
}

long Real::height() const {
  return is_exact() ? static_cast<long>(fmpq_height_bits(fraction_)) : 0;
}

long Real::accuracy() const {
  return is_exact() ? std::numeric_limits<long>::max() : arb_rel_accuracy_bits(ball_);
}

template <class OnFractions, class OnBalls>
Real Real::combine(const Real& first, const Real& second, OnFractions on_fractions, OnBalls on_balls) {
  Real result;
  result.bits_ = std::max(first.bits_, second.bits_);
  if (result.is_exact()) {
    on_fractions(result.fraction_, first.fraction_, second.fraction_);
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
