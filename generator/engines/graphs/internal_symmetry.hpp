#pragma once

#include <vector>

#include "generator/engines/graphs/graph.hpp"
#include "generator/engines/graphs/numbers.hpp"
#include "generator/engines/graphs/work_meter.hpp"

namespace lce::graphs {

/// The O(N) factors of graphs with even vertices. Keep one for each thread.
class InternalSymmetry {
 public:
  explicit InternalSymmetry(WorkMeter& meter) : meter_(meter) {}

  /// The mean of N^(closed loops) over all ways to pair the lines and legs at every vertex. It is 1 at N = 1.
  Polynomial factor(const Graph& graph);

 private:
  struct Tangle;

  std::vector<Integer> pairings(Tangle tangle);
  std::vector<Integer> branch(const Tangle& tangle);

  WorkMeter& meter_;
  SequenceMap<std::vector<Integer>> known_;
};

}  // namespace lce::graphs
