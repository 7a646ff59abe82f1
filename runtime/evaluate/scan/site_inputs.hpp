#pragma once

#include <optional>

#include "runtime/evaluate/scan/field_nodes.hpp"
#include "runtime/evaluate/scan/numeric_program.hpp"
#include "runtime/models/fields/cumulant_plan.hpp"

namespace lce {

/// The cumulants of a site that `fields::is_integral_or_phased`, at the points of a scan. Thread-safe.
class SiteInputs {
 public:
  struct Values {
    std::vector<fields::Parts<WideBall>> cumulants;
    bool is_estimated = false;
  };

  /// `wanted` holds the indices of at least one cumulant, and `parameters` are those that the scan varies.
  SiteInputs(const Model& model, const std::vector<std::vector<int>>& wanted,
             const std::vector<std::string>& parameters);

  /// None if floating point gives no bounds there.
  std::optional<Values> at(const std::vector<WideBall>& parameters, Effort effort) const;

  bool has_quadrature() const { return integrand_.has_value(); }

 private:
  std::vector<WideBall> listed_moments(const std::vector<WideBall>& numbers) const;

  std::optional<fields::Integrand> integrand_;  ///< none for listed states
  fields::CumulantPlan plan_;
  std::optional<FieldNodeCache> nodes_;
  /// The nodes of `program_` that `at` needs: for an integral one for each step, of which only those without
  /// a field matter; otherwise for each state its entries and the two parts of its weight.
  std::vector<int> numbers_;
  NumericProgram program_;
};

}  // namespace lce
