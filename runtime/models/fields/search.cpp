#include "runtime/models/fields/search.hpp"

#include <queue>

#include "runtime/system/context.hpp"

namespace lce::fields {
namespace {

struct Candidate {
  Box box;
  double bound = INFINITY;
  unsigned sides = 0;  ///< of which one is to be split; 0 for any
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

/// The one that has been split least often, or -1 if all of them are points.
int side_to_split(const Candidate& candidate, unsigned sides) {
  int best = -1;
  for (int side = 0; side <= height_side; ++side) {
    const Range range = candidate.box[side];
    if ((sides != 0 && (sides >> side & 1) == 0) || range.width() <= 0x1p-49 * range.size() + DBL_MIN)
      continue;
    if (best < 0 || candidate.splits[side] < candidate.splits[best]) best = side;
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
    // An assessment knows the slopes of the action alone, so the other sides get their turn too.
    candidate.sides = assessment.insists || candidate.depth % 4 != 3 ? assessment.sides : 0;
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
    int side = side_to_split(lower, lower.sides);
    if (side < 0 && found.bound < INFINITY) side = side_to_split(lower, 0);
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
