#pragma once

#include <string>
#include <vector>

#include "runtime/models/quadrature/interval.hpp"

namespace lce::quadrature {

/// The `count` integrals of r^(N - 1 + n) exp(-S(r)) over r > 0, for n = 0, stride, 2 stride, ..., with
/// N = `components` and S = `sides[0]`. For an action that is not even, `sides[1]` is S(-r), and its
/// integrals are added with the sign (-1)^n.
struct MomentProblem {
  std::vector<HalfLine> sides;
  Real components = 1;
  int stride = 1;
  int count = 1;
  std::string variable;  ///< for messages
};

/// A MomentProblem after the substitution r = s^m. Up to a common factor, integral k is that of
/// s^power(k) exp(-action(s)). m is chosen to turn fractional powers of r into integer powers of s, so that
/// the integrand is analytic at 0.
class Integrand {
 public:
  /// Throws std::domain_error, with the cause, unless every integral converges at 0 and at infinity.
  explicit Integrand(const MomentProblem& problem);

  int sides() const { return static_cast<int>(actions_.size()); }
  int count() const { return count_; }
  long power(int k) const { return first_power_ + k * power_step_; }
  const HalfLine& action(int side) const { return actions_[side]; }

  /// The same with polynomials multiplied out, for large s.
  const HalfLine& far_action(int side) const { return far_actions_[side]; }

  /// "phi = -1.5", for a value of s.
  std::string place(int side, const Ball& s) const;

 private:
  void require_convergence(int side, bool at_infinity) const;

  std::string variable_;
  int stride_;
  int count_;
  long root_ = 1;  ///< m
  long first_power_ = 0;
  long power_step_ = 1;
  std::vector<HalfLine> actions_;
  std::vector<HalfLine> far_actions_;
};

}  // namespace lce::quadrature
