#pragma once

#include <vector>

#include "runtime/algebra/real.hpp"
#include "runtime/input/expression.hpp"

namespace lce::quadrature {

/// One operation of a HalfLine. `left` and `right` are the indices of earlier steps. The operation is one of:
/// `symbol`, which here means factor * r^exponent; `add`; `multiply`; `power`, which is left^exponent with an
/// exact exponent; and the functions abs, sign, exp, log, sin, cos, atan, sinh, cosh, tanh, asinh and erf.
struct Step {
  Operation operation = Operation::symbol;
  int left = -1;
  int right = -1;
  Real factor = 0;
  Real exponent = 0;
  bool over_argument = false;  ///< f(x)/x in place of f(x), for a smooth odd function

  bool is_monomial() const { return operation == Operation::symbol; }
  bool is_constant() const { return is_monomial() && exponent.is_zero(); }
  /// Whether the step is not analytic where its operand is 0.
  bool is_singular_at_zero() const {
    return operation == Operation::log || operation == Operation::abs || operation == Operation::signum ||
           (operation == Operation::power && (!exponent.is_integer() || exponent.is_negative()));
  }
};

/// An action S(r) on r > 0, in the form that the certified quadrature reads: a straight-line program whose
/// last step is the value.
///
/// Powers of r are single steps, so that abs(phi)^3 and sqrt(phi^2) are seen to be smooth at 0.
struct HalfLine {
  std::vector<Step> steps;
  std::vector<Real> polynomial;  ///< its coefficients from r^0, if it is a polynomial of modest degree
};

/// S(sign * r), for an action with one symbol. Constants that are not rational get `bits` bits.
/// Throws std::domain_error as `operation_result` does.
HalfLine half_line(const Expression& action, int sign, long bits);

/// The coefficients of each step from r^0. They are empty unless it is a polynomial of modest degree.
std::vector<std::vector<Real>> step_polynomials(const std::vector<Step>& steps);

/// The same action as a sum of its monomials if it is a polynomial, so that leading terms have cancelled.
HalfLine expanded(const HalfLine& action);

/// S(s^power), as a function of s.
HalfLine in_power_of_variable(HalfLine action, long power);

/// S(r) - factor * log(r).
HalfLine minus_logarithm(HalfLine action, const Real& factor);

}  // namespace lce::quadrature
