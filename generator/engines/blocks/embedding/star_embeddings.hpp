#pragma once

#include <cstdint>
#include <vector>

#include "generator/engines/blocks/embedding/outer_product.hpp"

namespace lce::blocks {

/// The fast count of embeddings in Z, Z^3 and Z^4. Keep one for each thread.
///
/// Let f(s) be the count on Z when the chains have the lengths s in place of l, and let
/// C(l, s) = prod_i C(l_i, s_i). Then the counts are
///
///   Z^3: sum_s C(l, s) f(s) f(l - s)^2        Z^4: sum_s C(l, s) f(s)^2 f(l - s)^2
///
/// For given heights of the rim (see `StarCover`), f(s) is a product over the stars. So each placement of the
/// rim adds the outer product of the stars' rows to the table of f. As in `StepLayout`, the table has a block
/// for each value of `sides`, the parities of the heights, and l - s mirrors the place of s.
class StarEmbeddings {
 public:
  /// Makes the table, unless the skeleton has no `StarCover`.
  bool select(const Topology& topology, const Skeleton& skeleton);

  Count on_chain() const;
  /// For 3 or 4 axes.
  Count on_hypercubic(int axes);

 private:
  /// After some rim vertices are placed: the range of heights left to the others, and the sums so far for the
  /// row of each star and for the sides.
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
