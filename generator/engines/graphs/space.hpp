#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "generator/engines/graphs/numbers.hpp"
#include "generator/engines/graphs/work_meter.hpp"
#include "generator/problem/lattices/lattice.hpp"

namespace lce::graphs {

/// The positions of a few sites of a graph, `Space::width` numbers each. The first is at the origin, which
/// is all zeros.
using Placement = std::vector<int>;

/// The geometry that `Embedder` needs to place the sites of a graph one by one, for one family of lattices.
class Space {
 public:
  static constexpr int no_link = -1;

  /// Receives a placement with one more position, and the number of equivalent lattice sites that it
  /// represents.
  using Step = std::function<void(const Placement&, const Integer&)>;

  virtual ~Space() = default;

  /// Calls `step` for the neighbours of the position numbered `from`, possibly once for several equivalent
  /// ones.
  virtual void for_each_step(const Placement& placement, int from, const Step& step) = 0;
  /// An index into `link_classes`, or `no_link`.
  virtual int link_class(const Placement& placement, int first, int second) = 0;
  /// A lower bound on the steps between two positions.
  virtual int least_steps(const Placement& placement, int first, int second) const = 0;
  /// Applies a symmetry that fixes the origin, so that equivalent placements tend to become equal.
  virtual void normalise(Placement& placement) const = 0;
  /// The squared distance of a position from the origin.
  virtual Rational squared_distance(const Placement& placement, int position) const = 0;

  int width = 1;
  /// For each kind of neighbouring sites: the couplings of the links between them, times `denominator`.
  std::vector<std::vector<Integer>> link_classes = {{1}};
  Integer denominator = 1;
};

/// A symbolic dimension is counted as d = 2^192, so that the digits of a count to that base are its
/// coefficients. These stay below 2^150: each of at most 20 steps contributes less than 2^7, and x^2 <= 400.
constexpr int symbolic_dimension_bits = 192;

/// For graphs of at most `lines` lines.
std::unique_ptr<Space> hypercubic_space(const Lattice& lattice, int lines);
std::unique_ptr<Space> complete_space(int sites);
std::unique_ptr<Space> periodic_space(const Lattice& lattice, WorkMeter& meter);

}  // namespace lce::graphs
