#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "generator/engines/blocks/embedding/channel.hpp"
#include "generator/engines/blocks/embedding/placement_order.hpp"

namespace lce::blocks {

/// The plain search of `SiteSearch` for the lattices that have formulas. It works with coordinates, since
/// tables over all pairs of sites would be too large in many dimensions. It shares nothing with the formulas.
class PointSearch {
 public:
  /// Nothing for any other lattice, or one whose points do not fit `Point`.
  static std::optional<PointSearch> on(const Channel& channel);

  int neighbours() const { return static_cast<int>(steps_.size()); }
  /// At least the number of points at which walks of this length from the origin end.
  double most_ends(int length) const;

  /// The embedding number per site, where the vertex `root` is at the origin. If `marked` is not -1, each
  /// embedding counts with the squared distance of that vertex.
  Count count(const std::vector<Placement>& order, int root, int marked);

 private:
  static constexpr int most_axes = 16, longest_period = 60;
  using Point = std::array<std::int8_t, most_axes>;

  /// The walks of one length from the origin.
  struct Walks {
    HashIndex index;
    std::vector<Point> ends;
    std::vector<Count> counts;

    void add(const Point& end, Count count);
    Count to(const Point& end) const;
  };

  /// first + sign * second, wrapped by the periods.
  Point moved(const Point& first, const Point& second, int sign) const;
  Count place(std::span<const Placement> order, int marked);

  std::vector<Point> steps_;
  Point periods_{};  ///< 0 for an infinite axis
  int axes_ = 0, squared_step_ = 1;
  std::vector<Walks> walks_;  ///< by length
  std::array<Point, capacity> point_{};
};

}  // namespace lce::blocks
