#pragma once

#include "runtime/models/fields/cumulant_plan.hpp"
#include "runtime/models/fields/integrand.hpp"

// The cumulants of a site that is a FieldIntegral, or has listed states with phases. docs/integrals.md
// describes the method, whose stages are
//
//     integrand -> support -> cubature -> grid -> moment_sums -> cumulant_plan
namespace lce::fields {

/// Whether the site is of one of these two kinds.
bool is_integral_or_phased(const Measure& site);

struct SiteCumulants {
  std::vector<Parts<Real>> values;
  bool certified = true;
};

/// For a concrete model, from moments with about `bits` bits. `wanted` holds the indices of at least one
/// cumulant. Throws InputError for a bad measure.
SiteCumulants site_cumulants(const Model& model, const std::vector<std::vector<int>>& wanted, long bits);

/// Whether all cumulants are real and rational.
bool has_rational_cumulants(const Model& model);
/// Their values if so, each computed when it is first asked for.
SymbolValues rational_cumulants(const Model& model);

/// The plan for these cumulants. `integrand` is that of the model, or null for listed states.
CumulantPlan cumulant_plan(const Model& model, const Integrand* integrand,
                           const std::vector<std::vector<int>>& wanted);

}  // namespace lce::fields
