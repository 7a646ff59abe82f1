#pragma once

#include <cstdint>
#include <vector>

#include "generator/engines/blocks/embedding/outer_product.hpp"

namespace lce::blocks {

/// The tuned count of free embeddings in Z, Z^3 and Z^4. Keep one for each thread.
///
/// With f(s) the count on Z when the chains take s steps, Z^3 gives sum_s C(l, s) f(s) f(l - s)^2, and Z^4
/// has f(s)^2 in that sum. For given heights of the rim, f(s) is a product over the stars. So each placement
/// of the rim adds an outer product to a block of the table, the one for its `sides`: the parities of its
/// heights. The entry for l - s is as far from the end of its block as that for s from the start of its.
class StarEmbeddings {
 public:
  /// Makes the table, unless the skeleton has no `StarCover`.
  bool select(const Topology& topology, const Skeleton& skeleton);

  Count on_chain() const;
  /// For 3 or 4 axes.
  Count on_hypercubic(int axes);

 private:
  /// What the vertices placed so far fix.
  struct Placement {
    StarCover::Distances low, high;
    StarCover::Rows rows;
    std::uint32_t sides;
  };

  Placement with(const Placement& placement, int vertex, int height) const;
  void place(int vertex, const Placement& placement, bool flat);
  void tally(const Placement& placement, std::uint32_t ways);
  template <class Weight, class Sum, class Split>
  Count sum_over_splits(const Split& split);

  StarCover cover_;
  int vertices_ = 0;              ///< of the skeleton
  std::size_t stride_ = 0;        ///< from block to block
  std::uint32_t full_sides_ = 0;  ///< the block in which every s can be l
  std::vector<int> sizes_;        ///< of the blocks; 0 until one is written
  std::vector<LaneVector> table_, partial_, choices_;
};

}  // namespace lce::blocks
