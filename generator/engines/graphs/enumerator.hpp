#pragma once

#include <functional>
#include <map>
#include <vector>

#include "generator/engines/graphs/graph.hpp"
#include "generator/engines/graphs/splittings.hpp"
#include "generator/engines/graphs/work_meter.hpp"

namespace lce::graphs {

/// Finds the graphs that have a given outline. Keep one for each thread.
class Enumerator {
 public:
  using Visit = std::function<void(const Graph&)>;

  Enumerator(const GraphClass& kind, WorkMeter& meter) : kind_(kind), meter_(meter) {}

  /// Visits each graph once up to isomorphism.
  void for_each_graph(const Outline& outline, const Visit& visit);

 private:
  class Search;

  const std::vector<Splitting>& splittings_of(const std::vector<Port>& ports);

  GraphClass kind_;
  WorkMeter& meter_;
  std::map<std::vector<Port>, std::vector<Splitting>> splittings_;
};

}  // namespace lce::graphs
