#pragma once

#include "runtime/models/fields/cumulant_plan.hpp"
#include "runtime/models/fields/integrand.hpp"

namespace lce::fields {

/// A normal distribution of the spin. A phase that is linear in the fields makes the means complex.
struct Gaussian {
  std::vector<Parts<Real>> means;
  std::vector<std::vector<Real>> covariances;

  Parts<Real> cumulant(const std::vector<int>& indices) const;
  /// Whether all cumulants are real and rational.
  bool is_rational() const;
};

/// The distribution of the spin, if the fields run over the real line with a constant density and a quadratic
/// action, and the spin and the phase are linear. Throws std::domain_error if it is not normalisable.
std::optional<Gaussian> gaussian_of(const Integrand& integrand, long bits);

}  // namespace lce::fields
