#pragma once

#include <lce/results.hpp>

#include <vector>

#include "runtime/analysis/monotony/data_criterion.hpp"
#include "runtime/analysis/monotony/tricritical.hpp"

// What the monotony criterion finds, in the types of the installed interface.
namespace lce {

MonotonyResult::Point point_result(const SeriesCriterion& point);
MonotonyResult::Sweep sweep_result(const Sweep& sweep);
MonotonyResult data_result(const Simulation& simulation, const DataCriterion& criterion);

/// The verdict that all `parts` share, or else "inconclusive".
template <class Part>
std::string shared_verdict(const std::vector<Part>& parts) {
  for (const Part& part : parts) {
    if (part.verdict != parts.front().verdict) return verdict_name(Verdict::inconclusive);
  }
  return parts.front().verdict;
}

}  // namespace lce
