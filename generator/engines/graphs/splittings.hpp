#pragma once

#include <vector>

#include "generator/engines/graphs/graph.hpp"
#include "generator/engines/graphs/work_meter.hpp"

namespace lce::graphs {

/// A *port* is a group of `size` lines or legs at a site of an outline: one end of a multiple-line, all its
/// single legs, or one pair of legs of the overlap.
struct Port {
  enum class Kind { tie, legs, leg_pair };
  Kind kind = Kind::tie;
  int size = 0;

  bool operator<(const Port& other) const {
    return std::pair(kind, size) < std::pair(other.kind, other.size);
  }

  /// Whether a vertex that takes `share` of these lines or legs must lie on one lattice site with the
  /// vertices that take the rest.
  bool binds(int share) const { return kind != Kind::legs && share > 0 && share < size; }
};

/// The ports of a site's legs.
std::vector<Port> leg_ports(int legs, const GraphClass& kind);

/// A *splitting* of a site into vertices: entry [v][p] is how many lines or legs of port p end at vertex v.
/// The vertices are in descending order.
using Splitting = std::vector<std::vector<int>>;

/// All splittings of a site with these ports whose vertices the ties and leg pairs force onto one lattice
/// site.
std::vector<Splitting> splittings(const std::vector<Port>& ports, const GraphClass& kind, WorkMeter& meter);

}  // namespace lce::graphs
