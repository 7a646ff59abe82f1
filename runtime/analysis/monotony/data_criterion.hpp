#pragma once

#include <string>
#include <vector>

#include "runtime/analysis/monotony/peak.hpp"
#include "runtime/analysis/monotony/verdict.hpp"

namespace lce {

/// The four reasons that Meyer-Ortmanns and Reisz (1996) give why the monotony criterion can fail.
/// docs/monotony.md says when each applies.
enum class Cause { volumes_too_small, volumes_too_alike, too_far_from_peak, too_close_to_peak };

/// "volumes-too-small", ...
std::string cause_name(Cause cause);

/// A cause of failure that applies to the data, with a sentence for the report that says why.
struct Objection {
  Cause cause;
  std::string evidence;
};

/// r = 1 - chi(small volume) / chi(large volume), each at `distance` from its own peak.
struct DataRatio {
  double distance = 0;
  Estimate r;
};

/// The criterion for one volume against the largest. Only a window of distances from the peaks counts, since
/// very near a peak r is positive for either order of the transition.
struct Comparison {
  double small_size = 0;
  double large_size = 0;
  double nearest = 0;  ///< the window is nearest <= |distance| <= farthest; it may be empty
  double farthest = 0;
  std::vector<DataRatio> ratios;  ///< in the window, as far as the data reach, by ascending distance
  std::vector<Objection> objections;
  Verdict verdict = Verdict::inconclusive;
  std::string reason;
};

/// The monotony criterion applied to simulation data: r < 0 means first order, and r > 0 second order. The
/// verdict is that of the last comparison that gives one, or inconclusive if two contradict each other.
struct DataCriterion {
  std::vector<Peak> peaks;
  std::vector<Comparison> comparisons;
  std::vector<Objection> objections;  ///< those of the deciding comparison, or else of the first
  Verdict verdict = Verdict::inconclusive;
  std::string reason;
};

DataRatio data_ratio(const Peak& small, const Peak& large, double distance);

/// Throws InputError if a volume has no peak in its range.
DataCriterion data_criterion(const Simulation& simulation);

}  // namespace lce
