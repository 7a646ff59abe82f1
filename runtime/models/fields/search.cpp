#include "runtime/models/fields/search.hpp"

#include <queue>

#include "runtime/system/context.hpp"

namespace lce::fields {
namespace {

struct Candidate {
  Box box;
  double bound = INFINITY;
  int split = -1;
  int depth = 0;
  std::array<short, max_fields + 1> splits = {};  ///< how often each side has been split

  /// Among equal bounds the smallest box comes first, so that a singular point is reached soon.
  bool operator<(const Candidate& other) const {
    return bound != other.bound ? bound < other.bound : depth < other.depth;
  }
};

/// The middle, or the geometric mean for a range over many scales.
double split_point(Range range) {
  if (range.width() > 16 && range.low < 0 && range.high > 0) return 0;
  if (range.high <= 0 && range.low < 0) return -split_point(-range);
  const double start = std::max(range.low, 1.0);
  return range.high > 16 * start ? std::sqrt(start) * std::sqrt(range.high) : range.middle();
}

/// The side that the assessment asks for. Every fourth time it is the one split least often, since the
/// assessment knows only the action. Returns -1 for a point.
int side_to_split(const Candidate& candidate) {
  const auto can_split = [&](int side) {
    const Range range = candidate.box[side];
    return range.width() > 0x1p-49 * range.size() + DBL_MIN;
  };
  if (candidate.split >= 0 && candidate.depth % 4 != 3 && can_split(candidate.split)) return candidate.split;
  int best = -1;
  for (int side = 0; side <= height_side; ++side) {
    if (can_split(side) && (best < 0 || candidate.splits[side] < candidate.splits[best])) best = side;
  }
  return best;
}

}  // namespace

Maximum maximum(const Box& box, const std::function<Assessment(const Box&)>& assess,
                const std::function<bool(const Maximum&)>& is_enough, int budget) {
  constexpr int depth_of_a_singularity = 240;
  Maximum found{.place = box};
  std::priority_queue<Candidate> queue;
  const auto add = [&](Candidate candidate) {
    const Assessment assessment = assess(candidate.box);
    candidate.bound = std::min(candidate.bound, assessment.bound);
    candidate.split = assessment.split;
    if (assessment.attained > found.attained) {
      found.attained = assessment.attained;
      found.place = candidate.box;
    }
    queue.push(candidate);
  };
  add({box});
  for (;; --budget) {
    check_cancelled();
    Candidate lower = queue.top();
    found.bound = lower.bound;
    const int side = side_to_split(lower);
    const bool is_singular =
        found.bound == INFINITY && (found.attained == INFINITY || lower.depth > depth_of_a_singularity);
    if (budget == 0 || side < 0 || is_singular || found.bound == -INFINITY || is_enough(found)) return found;
    queue.pop();
    ++lower.depth;
    ++lower.splits[side];
    Candidate upper = lower;
    lower.box[side].high = upper.box[side].low = split_point(lower.box[side]);
    add(lower);
    add(upper);
  }
}

int search_budget(int dimension) {
  return dimension <= 2 ? 6000 : 15000;
}

std::vector<double> centre_of(const Box& box) {
  std::vector<double> centre;
  for (const Range& side : box) centre.push_back(side.middle());
  return centre;
}

}  // namespace lce::fields
