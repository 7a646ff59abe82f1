#pragma once

#include <array>
#include <cstdint>
#include <unordered_map>

#include "generator/engines/blocks/embedding/star.hpp"
#include "generator/engines/blocks/enumeration/skeleton.hpp"

namespace lce::blocks {

/// A bipartite skeleton cut into stars (see `Star`). No chain joins two hubs, so a search need only place the
/// other branch vertices, the *rim*. A chain between two of those is a star too, unless it is a single edge.
class StarCover {
 public:
  /// Room for the branch vertices and for the stars. No two stars share an edge, so a block has at most 15.
  static constexpr int room = 16;
  /// The lanes of the first star are a multiple of this.
  static constexpr int vector_lanes = 4;

  using Distances = std::array<std::int8_t, room>;
  using Rows = std::array<std::int16_t, room>;

  /// False if the skeleton has too many branch vertices or stars, or no star.
  bool select(const Topology& topology, const Skeleton& skeleton);

  int rim = 0;
  std::array<Distances, room> distance{};  ///< between vertices of the rim, along the skeleton
  std::array<Rows, room> strides{};        ///< [v][s]: change of star s's row per unit height of v
  int star_count = 0;                      ///< at least 2
  std::array<const Star*, room> stars{};   ///< the widest is last

 private:
  struct Placed {
    Star::Shape shape;
    std::array<int, Star::most_arms> ends;

    void add_arm(int end, int length);
  };

  std::uint32_t choose_hubs(const Topology& topology, const Skeleton& skeleton);
  void find_distances(const Topology& topology, const Skeleton& skeleton);
  void order_stars();
  const Star& star_of(const Star::Shape& shape, int lane_multiple);

  std::array<int, room> place_{};  ///< of each branch vertex: the rim, and then the hubs
  std::array<Placed, capacity + 2> placed_{};
  std::unordered_map<std::uint32_t, Star> known_;
};

}  // namespace lce::blocks
