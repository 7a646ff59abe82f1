#pragma once

#include "generator/cli/estimates.hpp"
#include "runtime/analysis/monotony/data_criterion.hpp"
#include "runtime/analysis/monotony/tricritical.hpp"
#include "runtime/evaluate/scan/grid.hpp"

namespace lce::cli {

Findings data_findings(const Simulation& simulation, const DataCriterion& criterion);

/// What is compared by series.
struct MonotonySubject {
  std::string text;  ///< "sc 4,4,4 against sc, blume-capel"
  VolumePair volumes;
};

Findings point_findings(const MonotonySubject& subject, const SeriesCriterion& point);
Findings sweep_findings(const MonotonySubject& subject, const Range& range, const Sweep& sweep);
/// `sweeps` has one sweep over `range` for each value of `second`.
Findings line_findings(const MonotonySubject& subject, const Range& range, const Range& second,
                       const std::vector<Sweep>& sweeps);

}  // namespace lce::cli
