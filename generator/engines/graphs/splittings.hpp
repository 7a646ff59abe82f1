#pragma once

#include <vector>

#include "generator/engines/graphs/graph.hpp"
#include "generator/engines/graphs/work_meter.hpp"

namespace lce::graphs {

/// Where lines or legs enter a site.
struct Port {
  enum class Kind { tie, legs, leg_pair };
  Kind kind = Kind::tie;
  int size = 0;

  bool operator<(const Port& other) const {
    return std::pair(kind, size) < std::pair(other.kind, other.size);
  }

  /// Whether whatever takes `share` of this port is forced onto one site with something else.
  bool binds(int share) const { return kind != Kind::legs && share > 0 && share < size; }
};

/// The ports of a site's legs.
std::vector<Port> leg_ports(int legs, const GraphClass& kind);

/// The vertices of a site in descending order, each as its share of every port.
using Splitting = std::vector<std::vector<int>>;

/// All ways to share out the ports among vertices that the ties and leg pairs force onto one site.
std::vector<Splitting> splittings(const std::vector<Port>& ports, const GraphClass& kind, WorkMeter& meter);

}  // namespace lce::graphs
