#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "generator/canonical/labelling.hpp"
#include "generator/engines/blocks/enumeration/skeleton.hpp"

namespace lce::blocks {

/// Finds the skeletons of one topology after another. Keep one for each thread.
class Subdivisions {
 public:
  explicit Subdivisions(const SkeletonBounds& bounds) : bounds_(bounds) {}

  /// Selects `topology`, which must come from `in_search_order` and have no vertex of degree below 3. Returns
  /// the fewest edges of its skeletons, or 0 if it has none within the bounds.
  int select(const Topology& topology);

  /// The skeletons of the selected topology. `group` is its group of vertex permutations.
  void list(const Labelling& group, Family& family);

 private:
  /// Parallel chains. Their lengths are kept ascending, and at most one may be 1.
  struct Bundle {
    Chain ends;
    int first, size;
  };
  /// Bit v of `sides` is the sublattice of vertex v; `edges` is the least that this choice needs.
  struct Colouring {
    std::uint32_t sides;
    int edges;
  };

  void colour(int vertex, std::uint32_t sides, int edges);
  void lengthen(int chain, int spare, Skeleton& skeleton);
  std::uint32_t code(const Skeleton& skeleton) const;
  std::uint32_t arrangements(const Skeleton& skeleton) const;
  void keep_one_of_each_orbit(const Labelling& group, std::vector<Skeleton>& skeletons);

  SkeletonBounds bounds_;
  Topology topology_;
  int most_edges_ = 0;
  std::vector<Bundle> bundles_;
  std::array<std::array<std::uint8_t, capacity>, capacity> bundle_at_{};
  std::array<std::uint32_t, capacity> earlier_neighbours_{};
  std::vector<Colouring> colourings_;
  std::vector<Skeleton> labelled_;
  std::vector<std::uint64_t> sorted_codes_;
  std::vector<std::uint32_t> orbit_;
};

}  // namespace lce::blocks
