#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "generator/engines/stars/embedding/detours.hpp"
#include "generator/engines/stars/graphs/catalogue.hpp"

namespace lce::stars {

/// Why `Space` cannot hold the stars of so many edges, if it cannot.
std::optional<std::string> space_refusal(const Lattice& lattice, int edges);

/// A lattice on which stars are counted as subgraphs, so with each vertex on a site of its own.
///
/// The copies of a star in a cell are a sum of *columns*: whole numbers, each times a factor that is the same
/// for all stars. Only hypercubic lattices of many dimensions have more than one, for each number of axes.
class Space {
 public:
  Space(const Lattice& lattice, int most_edges, int threads);

  Habitat habitat() const;
  /// The sites of each class in a cell.
  std::vector<int> class_sizes() const;

  int columns() const { return axes_ == 0 ? 1 : axes_; }
  /// A polynomial in d, from d^0.
  std::vector<Rational> factor(int column) const;
  /// The number in each column. Any thread may ask.
  std::vector<Integer> copies(const Star& star) const;

 private:
  std::vector<Integer> placements(const Star& star, bool any_will_do) const;

  Lattice lattice_;
  int axes_ = 0;       ///< if the count is by axes
  Integer cells_ = 1;  ///< that a count covers, so that it is whole: all those along the periodic directions
  std::unique_ptr<Patch> patch_;
  std::unique_ptr<Detours> detours_;
};

}  // namespace lce::stars
