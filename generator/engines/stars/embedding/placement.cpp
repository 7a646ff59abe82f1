#include "generator/engines/stars/embedding/placement.hpp"

#include <algorithm>
#include <climits>

namespace lce::stars {
namespace {

/// The ends of an edge on a shortest cycle, with as many further edges as possible.
std::vector<int> first_edge(Star star) {
  std::vector<int> best = {0, 1};
  std::pair<int, int> best_rank{INT_MAX, 0};
  for (int first = 0; first < star.vertices(); ++first) {
    for_each_in(star.neighbours[first] & (only(first) - 1), [&](int second) {
      star.toggle(first, second);
      const std::pair rank(distances_from(star, first)[second], -star.degree(first) - star.degree(second));
      star.toggle(first, second);
      if (rank < best_rank) best_rank = rank, best = {first, second};
    });
  }
  return best;
}

/// The inner vertices of a shortest path that leaves the placed vertices and comes back to another of them.
/// `unused` has only the edges with an end that is not placed.
std::vector<int> shortest_ear(const Star& unused, Set placed) {
  std::vector<int> best;
  for_each_in(placed, [&](int start) {
    if (unused.neighbours[start] == 0) return;
    const std::vector<int> distances = distances_from(unused, start, ~placed);
    for_each_in(placed ^ only(start), [&](int end) {
      if (distances[end] < 0 || (!best.empty() && distances[end] > std::ssize(best))) return;
      best.clear();
      for (int vertex = end; distances[vertex] > 1; best.push_back(vertex)) {
        Set before = unused.neighbours[vertex] & ~placed;
        while (distances[std::countr_zero(before)] != distances[vertex] - 1) before &= before - 1;
        vertex = std::countr_zero(before);
      }
    });
  });
  return best;
}

class Planner {
 public:
  explicit Planner(const Star& star)
      : star_(star), unused_(star), used_{std::vector<Set>(star.vertices()), {}}, turns_(star.vertices()) {
    for (const int vertex : first_edge(star)) place(vertex);
    while (std::ssize(plan) < star.vertices()) {
      for (const int vertex : shortest_ear(unused_, placed_)) place(vertex);
    }
  }

  std::vector<Placement> plan;

 private:
  void place(int vertex) {
    Placement step{.site_class = star_.classes[vertex], .is_inner = star_.degree(vertex) == 2};
    const Set earlier = star_.neighbours[vertex] & placed_;
    if (earlier != 0) {
      int beside = std::countr_zero(earlier);
      for_each_in(earlier, [&](int other) { beside = turns_[other] > turns_[beside] ? other : beside; });
      step.beside = turns_[beside];
      const std::vector<int> ahead = distances_from(unused_, vertex, ~placed_);
      const std::vector<int> behind = distances_from(used_, beside);
      // A limit is left out if the edges that are in place enforce it. That never holds for an edge.
      for_each_in(placed_ ^ only(beside), [&](int other) {
        if (ahead[other] > 0 && ahead[other] <= behind[other])
          step.limits.push_back({turns_[other], ahead[other]});
      });
      std::ranges::stable_sort(step.limits, {}, &Placement::Limit::links);
    }
    for_each_in(earlier, [&](int other) {
      unused_.toggle(vertex, other);
      used_.toggle(vertex, other);
    });
    turns_[vertex] = static_cast<int>(plan.size());
    placed_ |= only(vertex);
    plan.push_back(std::move(step));
  }

  const Star& star_;
  Star unused_, used_;
  std::vector<int> turns_;
  Set placed_ = 0;
};

}  // namespace

std::vector<Placement> plan_placements(const Star& star) {
  return Planner(star).plan;
}

}  // namespace lce::stars
