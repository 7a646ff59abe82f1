#pragma once

#include <map>
#include <optional>
#include <tuple>

#include "runtime/models/quadrature/half_line.hpp"

namespace lce::quadrature {

/// The most bits in the exponent of a step.
constexpr long max_exponent_bits = 60;

/// Builds a HalfLine. Each function returns the index of a step with the value that it names. Constants and
/// monomials are combined at once, and a step that is already there is not repeated.
class StepList {
 public:
  /// What to do where constants cannot be combined, as in log(-1): keep the step, or throw std::domain_error.
  enum class Faults { keep, refuse };

  /// Constants that are not rational get `bits` bits.
  explicit StepList(long bits, Faults faults = Faults::keep) : bits_(bits), faults_(faults) {}

  const Step& operator[](int index) const { return steps_[index]; }
  int size() const { return static_cast<int>(steps_.size()); }

  int monomial(Real factor, Real exponent);
  int constant(Real value) { return monomial(std::move(value), 0); }
  int polynomial(const std::vector<Real>& coefficients);
  int sum(int first, int second);
  int difference(int first, int second) { return sum(first, times(-1, second)); }
  int product(int first, int second);
  int times(Real factor, int operand) { return product(operand, constant(std::move(factor))); }
  int quotient(int first, int second) { return product(first, power(second, -1)); }
  int power(int base, const Real& exponent);
  int function(Operation operation, int operand);
  /// f(x)/x, for a smooth odd function.
  int over_argument(Operation operation, int operand) { return push({operation, operand, -1, 0, 0, true}); }
  /// What `step`, which is no monomial, gives for other operands.
  int applied(const Step& step, int first, int second);

  HalfLine program(int result) const;

 private:
  int push(Step step);
  std::optional<Real> combined(Operation operation, const Real& first, const Real& second = 0) const;

  long bits_;
  Faults faults_;
  std::vector<Step> steps_;
  std::map<std::tuple<Operation, int, int, bool, Rational, Rational>, int> known_;
};

/// The steps that the step `result` needs, with that one last.
HalfLine part_of(const std::vector<Step>& steps, int result);

}  // namespace lce::quadrature
