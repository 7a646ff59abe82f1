#include "generator/engines/stars/embedding/axis_search.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <utility>

#include "generator/engines/stars/effort/meter.hpp"

namespace lce::stars {
namespace {

/// The coordinates, each plus `origin`.
using Point = std::array<std::uint8_t, most_axes>;
constexpr std::uint8_t origin = 128;

int links_between(const Point& first, const Point& second) {
  int sum = 0;
  for (int axis = 0; axis < most_axes; ++axis) sum += std::abs(first[axis] - second[axis]);
  return sum;
}

/// Directions as bits: 2 a goes up the axis a, and 2 a + 1 down.
using Directions = std::uint32_t;

class AxisSearch {
 public:
  AxisSearch(const std::vector<Placement>& plan, int axes, bool any_will_do)
      : counts(axes + 1), plan_(plan), axes_(axes), any_will_do_(any_will_do) {
    points_[0].fill(origin);
    place(1, 0);
    account();
  }

  std::vector<std::uint64_t> counts;

 private:
  Directions towards(const Point& from, const Point& to, int used) const {
    Directions closer = 0;
    for (int axis = 0; axis < used; ++axis)
      closer |= Directions((from[axis] < to[axis] ? 1 : 0) | (from[axis] > to[axis] ? 2 : 0)) << 2 * axis;
    return closer;
  }

  /// Each step changes a distance by 1.
  Directions open_directions(int turn, int used) const {
    const Point& from = points_[plan_[turn].beside];
    auto open = static_cast<Directions>(only(std::min(2 * used + 1, 2 * axes_)) - 1);
    for (const auto [vertex, links] : plan_[turn].limits) {
      const int apart = links_between(from, points_[vertex]);
      if (apart > links + 1) return 0;
      if (apart >= links) open &= towards(from, points_[vertex], used);
    }
    for (int earlier = 0; earlier < turn; ++earlier) {
      if (links_between(from, points_[earlier]) == 1) open &= ~towards(from, points_[earlier], used);
    }
    return open;
  }

  void account() { spend(80.0 * std::exchange(nodes_, 0), Stage::embedding); }

  /// Whether the search is to end.
  bool place(int turn, int used) {
    if (++nodes_ == nodes_between_checks) account();
    for (Directions open = open_directions(turn, used); open != 0; open &= open - 1) {
      const int direction = std::countr_zero(open), spanned = std::max(used, direction / 2 + 1);
      if (turn + 1 == std::ssize(plan_)) {
        ++counts[spanned];
        if (any_will_do_) return true;
        continue;
      }
      points_[turn] = points_[plan_[turn].beside];
      points_[turn][direction / 2] += direction % 2 == 0 ? 1 : -1;
      if (place(turn + 1, spanned)) return true;
    }
    return false;
  }

  static constexpr unsigned nodes_between_checks = 256;

  const std::vector<Placement>& plan_;
  int axes_;
  bool any_will_do_;
  unsigned nodes_ = 0;
  std::array<Point, 64> points_{};
};

}  // namespace

std::vector<std::uint64_t> placements_by_axes(const std::vector<Placement>& plan, int axes,
                                              bool any_will_do) {
  return AxisSearch(plan, axes, any_will_do).counts;
}

}  // namespace lce::stars
