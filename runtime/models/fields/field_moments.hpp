#pragma once

#include "runtime/models/fields/cumulant_plan.hpp"
#include "runtime/models/fields/integrand.hpp"

namespace lce::fields {

struct MomentValues {
  std::vector<Real> values;
  bool certified = true;
};

/// `plan.moments`, up to a common factor, with errors of about 2^-bits of the partition function times the
/// size of the spin's powers. Throws std::domain_error, with the cause, if it cannot give them.
MomentValues field_moments(const Integrand& integrand, const CumulantPlan& plan, long bits);

}  // namespace lce::fields
