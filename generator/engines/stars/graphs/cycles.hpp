#pragma once

#include <vector>

#include "generator/engines/stars/graphs/star.hpp"

namespace lce::stars {

/// The edges of a star, numbered so that those outside a spanning tree, the *chords*, come first.
class CycleSpace {
 public:
  explicit CycleSpace(const Star& star);

  int edge(int first, int second) const { return numbers_[first * paths_.size() + second]; }
  /// The vertices at which any of `edges` ends.
  Set vertices_of(Set edges) const;

  /// The edge sets that meet each vertex an even number of times. The i-th has the chords that are bits of i.
  const std::vector<Set>& cycles() const { return cycles_; }
  /// The path in the tree. Adding the `cycles` gives all edge sets that are odd at just these two vertices.
  Set path(int first, int second) const { return paths_[first] ^ paths_[second]; }

 private:
  std::vector<int> numbers_;
  std::vector<Set> ends_, paths_, cycles_;
};

}  // namespace lce::stars
