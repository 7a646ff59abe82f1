#pragma once

#include "runtime/algebra/arb.hpp"
#include "runtime/models/quadrature/half_line.hpp"

#include LCE_ARB_HEADER(acb_poly.h)

namespace lce::quadrature {

/// A complex ball, which converts to Arb's pointers as a Ball does.
class Complex {
 public:
  Complex() { acb_init(value_); }
  explicit Complex(const Ball& real) : Complex() { acb_set_arb(value_, real); }
  Complex(const Complex& other) : Complex() { acb_set(value_, other.value_); }
  Complex& operator=(const Complex&) = delete;
  ~Complex() { acb_clear(value_); }

  operator acb_ptr() { return value_; }
  operator acb_srcptr() const { return value_; }
  acb_ptr operator->() { return value_; }
  acb_srcptr operator->() const { return value_; }

 private:
  acb_t value_;
};

/// The first Taylor coefficients of a function. Each encloses that coefficient at all points of a complex
/// ball.
class Taylor {
 public:
  Taylor() { acb_poly_init(series_); }
  Taylor(const Taylor& other) : Taylor() { acb_poly_set(series_, other.series_); }
  Taylor& operator=(const Taylor&) = delete;
  ~Taylor() { acb_poly_clear(series_); }

  operator acb_poly_struct*() { return series_; }
  operator const acb_poly_struct*() const { return series_; }

  Complex operator[](long n) const {
    Complex coefficient;
    acb_poly_get_coeff_acb(coefficient, series_, n);
    return coefficient;
  }

 private:
  acb_poly_t series_;
};

/// Sets `result` to `length` coefficients of `step`, from those of its operands. For a monomial, `x` is the
/// variable. abs(x) and sign(x) continue from real x of the given `sign`, which is 0 if that is unknown.
/// Returns false unless the step is certainly analytic on the ball.
bool taylor_step(Taylor& result, const Step& step, const Taylor& x, const Taylor& y, int sign, long length,
                 long bits);

}  // namespace lce::quadrature
