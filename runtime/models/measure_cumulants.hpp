#pragma once

#include <map>
#include <vector>

#include "runtime/algebra/symbols.hpp"
#include "runtime/models/quantity.hpp"

namespace lce {

/// Steps `part` through all indices from 0 up to `whole`. Returns false after the last.
bool next_part(std::vector<int>& part, const std::vector<int>& whole);

/// A joint cumulant of an O(N) spin over that of one component, of the same degree.
Real isotropic_share(const std::vector<int>& indices);

/// The cumulants of one measure, each computed once. Throws InputError for a bad or incomplete measure.
class MeasureCumulants {
 public:
  /// Checks the measure's conditions. `measure` belongs to the calculator's model.
  MeasureCumulants(Calculator& calculator, const Measure& measure);

  /// The conditions that depend on open parameters: none of them may be negative.
  const std::vector<Quantity>& open_conditions() const { return open_conditions_; }

  /// An Action needs a Calculator that was given a precision. Ask for its highest cumulant first, so that it
  /// is integrated only once.
  Quantity at(const Symbol& wanted);

 private:
  using Indices = std::vector<int>;

  void weigh_states(const States& listed);
  Quantity cumulant(const Indices& indices);
  Quantity listed_cumulant(const CumulantList& list, int n);
  Quantity cumulant_from_moments(const Indices& indices);
  const Quantity& moment(const Indices& indices);
  Quantity new_moment(const Indices& indices);
  Quantity state_moment(const Indices& indices);
  Quantity action_moment(int n);

  Calculator& calculator_;
  const Measure& measure_;
  Symbol::Kind kind_;
  std::vector<Quantity> open_conditions_;
  std::vector<std::vector<Quantity>> states_;
  std::vector<Quantity> weights_;
  Quantity total_weight_;
  std::vector<std::size_t> weight_groups_;  ///< for each state, the first with the same weight
  std::vector<Real> action_moments_;
  std::map<Indices, Quantity> moments_;
  std::map<Indices, Quantity> cumulants_;
};

}  // namespace lce
