#pragma once

#include <string>
#include <vector>

#include "runtime/analysis/monotony/peak.hpp"
#include "runtime/analysis/monotony/verdict.hpp"

namespace lce {

/// The four causes of failure that Meyer-Ortmanns and Reisz list.
enum class Cause { volumes_too_small, volumes_too_alike, too_far_from_peak, too_close_to_peak };

/// "volumes-too-small", ...
std::string cause_name(Cause cause);

struct Objection {
  Cause cause;
  std::string evidence;
};

/// r = 1 - chi(small volume) / chi(large volume), each at `distance` from its own peak.
struct DataRatio {
  double distance = 0;
  Estimate r;
};

/// One volume against the largest.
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

struct DataCriterion {
  std::vector<Peak> peaks;
  std::vector<Comparison> comparisons;
  std::vector<Objection> objections;  ///< those of the comparisons that bear on the verdict
  Verdict verdict = Verdict::inconclusive;
  std::string reason;
};

DataRatio data_ratio(const Peak& small, const Peak& large, double distance);

/// Throws InputError if a volume has no peak in its range.
DataCriterion data_criterion(const Simulation& simulation);

}  // namespace lce
