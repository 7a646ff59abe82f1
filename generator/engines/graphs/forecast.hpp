#pragma once

#include <vector>

#include "generator/engines/graphs/task.hpp"

namespace lce::graphs {

/// CPU time past which a task is out of reach.
constexpr double most_seconds = 2 * 3600;

/// Estimates of the cost of a task, indexed by the number of lines, from 0 to those of the task but not past
/// `most_lines`.
struct Forecast {
  std::vector<double> seconds;  ///< of CPU time, for all graphs up to that number
  std::vector<double> graphs;   ///< with exactly that number; for a listing only

  /// The highest order that costs no more than `most_seconds`.
  int reach() const;
};

// Both work through the lowest orders for a fraction of a second, and extrapolate their growth.
Forecast forecast_sum(Task task);
Forecast forecast_listing(Task task);

}  // namespace lce::graphs
