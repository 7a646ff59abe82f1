#pragma once

#include <optional>
#include <vector>

#include "generator/engines/graphs/colour_sum.hpp"
#include "generator/engines/graphs/weigher.hpp"

namespace lce::graphs {

/// One thread's part of a series.
class PartialSum {
 public:
  PartialSum(const Task& task, WorkMeter& meter);

  /// Adds the graphs of `lines` lines on `skeleton`. To share a skeleton among threads, it takes only the
  /// outlines whose number is `hand` modulo `hands`.
  void add(const Skeleton& skeleton, int lines, int hand = 0, int hands = 1);

  /// Moves the terms that `ColourSum` still holds into the sums. Call it after the last `add`.
  void finish();

  /// Adds the sums to `builder`. Requires `finish`.
  void write(ExpansionBuilder& builder);

 private:
  const Task& task_;
  WorkMeter& meter_;
  Weigher weigher_;
  std::optional<ColourSum> colour_sum_;
  std::vector<WeightSum> sums_;  ///< by number of lines
};

/// The weights of all graphs of the task, order by order.
Expansion sum_of_graphs(const Task& task, int threads);

}  // namespace lce::graphs
