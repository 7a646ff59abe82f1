#include <algorithm>
#include <map>

#include "generator/engines/graphs/graph.hpp"
#include "generator/engines/graphs/space.hpp"

namespace lce::graphs {
namespace {

/// Stands for any longer or infinite period: no graph can wrap around it.
constexpr int endless = 2 * most_lines + 2;

/// Axes of equal period can be exchanged and reversed. A placement holds coordinates for as many of them as
/// a graph can use, those in use first, so the cost hardly depends on the dimension.
class HypercubicSpace : public Space {
 public:
  HypercubicSpace(const Lattice& lattice, int lines) {
    std::map<int, Integer> axes;
    if (lattice.symbolic_dimension()) axes[endless] = power(Integer(2), symbolic_dimension_bits);
    for (const int period : lattice.extent) axes[period == 0 ? endless : std::min(period, endless)] += 1;
    for (const auto& [period, count] : axes) {
      const int held = count > lines ? std::max(lines, 1) : to_int(count);
      groups_.push_back({static_cast<int>(periods_.size()), held, count});
      periods_.insert(periods_.end(), held, period);
    }
    width = static_cast<int>(periods_.size());
    if (axes.contains(2)) link_classes.push_back({1, 1});
  }

  void for_each_step(const Placement& placement, int from, const Step& step) override {
    Placement next = placement;
    next.insert(next.end(), placement.begin() + from * width, placement.begin() + (from + 1) * width);
    const auto move = [&](int axis, int shift, const Integer& sites) {
      int& coordinate = next[placement.size() + axis];
      const int before = coordinate;
      coordinate = (before + shift) % periods_[axis];
      step(next, sites);
      coordinate = before;
    };
    for (const Group& group : groups_) {
      const int period = periods_[group.first];
      int used = 0;
      for (; used < group.held && in_use(placement, group.first + used); ++used) {
        move(group.first + used, 1, one_);
        if (period > 2) move(group.first + used, period - 1, one_);
      }
      if (used < group.held) move(group.first + used, 1, (group.count - used) * (period > 2 ? 2 : 1));
    }
  }

  int link_class(const Placement& placement, int first, int second) override {
    if (least_steps(placement, first, second) != 1) return no_link;
    int axis = 0;
    while (gap(placement, first, second, axis) == 0) ++axis;
    return periods_[axis] == 2 ? 1 : 0;
  }

  int least_steps(const Placement& placement, int first, int second) const override {
    int steps = 0;
    for (int axis = 0; axis < width; ++axis) steps += gap(placement, first, second, axis);
    return steps;
  }

  void normalise(Placement& placement) const override {
    for (const Group& group : groups_) {
      for (int axis = group.first; axis < group.first + group.held; ++axis) {
        orient(placement, axis);
        for (int place = axis; place > group.first && precedes(placement, place, place - 1); --place) {
          for (std::size_t at = place; at < placement.size(); at += width) {
            std::swap(placement[at], placement[at - 1]);
          }
        }
      }
    }
  }

  Rational squared_distance(const Placement& placement, int position) const override {
    int sum = 0;
    for (int axis = 0; axis < width; ++axis) {
      const int distance = gap(placement, 0, position, axis);
      sum += distance * distance;
    }
    return sum;
  }

 private:
  struct Group {
    int first;
    int held;
    Integer count;
  };

  int gap(const Placement& placement, int first, int second, int axis) const {
    const int difference = std::abs(placement[first * width + axis] - placement[second * width + axis]);
    return std::min(difference, periods_[axis] - difference);
  }

  bool in_use(const Placement& placement, int axis) const {
    for (std::size_t at = axis; at < placement.size(); at += width) {
      if (placement[at] != 0) return true;
    }
    return false;
  }

  /// Reverses the axis if the first coordinate that this changes would become less.
  void orient(Placement& placement, int axis) const {
    const int period = periods_[axis];
    std::size_t at = axis;
    while (at < placement.size() && (placement[at] == 0 || 2 * placement[at] == period)) at += width;
    if (at >= placement.size() || 2 * placement[at] < period) return;
    for (; at < placement.size(); at += width) placement[at] = (period - placement[at]) % period;
  }

  bool precedes(const Placement& placement, int axis, int other) const {
    for (std::size_t at = 0; at < placement.size(); at += width) {
      if (placement[at + axis] != placement[at + other]) return placement[at + axis] > placement[at + other];
    }
    return false;
  }

  std::vector<Group> groups_;
  std::vector<int> periods_;
  Integer one_ = 1;
};

}  // namespace

std::unique_ptr<Space> hypercubic_space(const Lattice& lattice, int lines) {
  return std::make_unique<HypercubicSpace>(lattice, lines);
}

}  // namespace lce::graphs
