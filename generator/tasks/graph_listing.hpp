#pragma once

#include <lce/results.hpp>

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "generator/engines/graphs/task.hpp"
#include "runtime/models/model.hpp"

namespace lce::graphs {

/// The connected graphs of one order of one series.
struct ListingRequest {
  Problem problem;         ///< its order is the number of lines
  Model model;             ///< what is put into the weights
  bool on_lattice = true;  ///< if not, the problem's lattice is ignored and no graph is embedded
  bool bipartite = false;  ///< these three as in GraphClass
  bool irreducible = false;
  bool two_connected = false;
};

using VertexPair = ListedGraph::VertexPair;

struct ListingTotal {
  std::uint64_t graphs = 0;
  Formula weight;
};

class Listing {
 public:
  /// Throws InputError if the series has no graphs of its own, or they are too many to go through.
  explicit Listing(ListingRequest request);

  /// Rough figures, from the growth of the lowest orders.
  double expected_graphs() const { return expected_graphs_; }
  double counting_seconds() const { return counting_seconds_; }
  double listing_seconds() const;

  /// Both leave out the graphs whose embedding number or joint cumulants are zero.
  std::uint64_t count() const;
  /// Holds only a few graphs at a time. Throws InputError, before the first, if the model lacks a cumulant.
  ListingTotal list(const std::function<void(const ListedGraph&)>& visit) const;

 private:
  ListingRequest request_;
  Task task_;
  double expected_graphs_ = 0;
  double counting_seconds_ = 0;
};

}  // namespace lce::graphs
