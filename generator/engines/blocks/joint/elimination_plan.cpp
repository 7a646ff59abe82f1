#include "generator/engines/blocks/joint/elimination_plan.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>

namespace lce::blocks {
namespace {

using lce_kernels_1::Step;
using VertexSet = std::uint32_t;
using Neighbours = std::array<VertexSet, capacity>;

/// The number of partial orders that the search for the best one keeps.
constexpr std::size_t beam_width = 8;

struct PartialOrder {
  double cost = 0;  ///< stands for the number of states in all steps so far
  VertexSet gone = 0, frontier = 0;
  std::array<std::uint8_t, capacity> vertices{};
};

/// A vertex of the frontier multiplies the states by a factor that grows with the edges that it has so far.
PartialOrder extended(PartialOrder order, int vertex, const Neighbours& neighbours) {
  order.vertices[std::popcount(order.gone)] = vertex;
  order.gone |= 1U << vertex;
  order.frontier = (order.frontier | neighbours[vertex]) & ~order.gone;
  // A vertex that fills several edges stays in the frontier until the last.
  double states = std::popcount(neighbours[vertex] & ~order.gone) > 1 ? 1.5 : 1;
  for (VertexSet rest = order.frontier; rest != 0; rest &= rest - 1)
    states *= 2 + std::popcount(neighbours[std::countr_zero(rest)] & order.gone);
  order.cost += states;
  return order;
}

VertexSet in_or_next_to(VertexSet set, const Neighbours& neighbours) {
  for (VertexSet rest = set; rest != 0; rest &= rest - 1) set |= neighbours[std::countr_zero(rest)];
  return set;
}

std::array<std::uint8_t, capacity> best_order(const Neighbours& neighbours, int vertices) {
  std::vector<PartialOrder> beam(1), next;
  for (int taken = 0; taken < vertices; ++taken) {
    next.clear();
    for (const PartialOrder& order : beam) {
      const VertexSet near = taken == 0 ? (1U << vertices) - 1 : in_or_next_to(order.frontier, neighbours);
      for (VertexSet rest = near & ~order.gone; rest != 0; rest &= rest - 1) {
        const PartialOrder longer = extended(order, std::countr_zero(rest), neighbours);
        const auto twin = std::ranges::find(next, longer.gone, &PartialOrder::gone);
        if (twin == next.end()) {
          next.push_back(longer);
        } else if (longer.cost < twin->cost) {
          *twin = longer;
        }
      }
    }
    std::ranges::sort(next, {}, [](const PartialOrder& order) { return std::pair(order.cost, order.gone); });
    next.resize(std::min(next.size(), taken == 0 ? next.size() : beam_width));
    beam.swap(next);
  }
  return beam.front().vertices;
}

/// Gives the vertices of the frontier their places, and counts those with an odd number of edges left.
class Places {
 public:
  explicit Places(VertexSet odd) : odd_(odd) { places_.fill(-1); }

  std::uint32_t of(int vertex) {
    if (places_[vertex] >= 0) return places_[vertex];
    const int place = std::countr_one(taken_);
    if (place >= lce_kernels_1::frontier_places) throw std::logic_error("a frontier has too many vertices");
    taken_ |= 1U << place;
    placed_ |= 1U << vertex;
    return places_[vertex] = place;
  }

  /// For `to` < 0 it only closes `from`.
  Step step(int from, int to, bool closes) {
    Step result{to < 0 ? Step::close : closes ? Step::fill_and_close : Step::fill, of(from), 0, 0, 0};
    if (closes) taken_ &= ~(1U << result.from), placed_ &= ~(1U << from);
    result.to = to < 0 ? result.from : of(to);
    if (to >= 0) odd_ ^= 1U << from | 1U << to;
    result.odd_vertices = std::popcount(odd_ & ~placed_);
    for (VertexSet rest = odd_ & placed_; rest != 0; rest &= rest - 1)
      result.odd_places |= 1U << places_[std::countr_zero(rest)];
    return result;
  }

 private:
  std::array<int, capacity> places_{};
  std::uint32_t taken_ = 0;
  VertexSet placed_ = 0, odd_;
};

}  // namespace

std::vector<PlannedStep> plan_elimination(const Topology& topology, const Skeleton& skeleton) {
  const std::vector<Chain> edges = skeleton_edges(topology, skeleton);
  const int vertices = skeleton_vertices(topology, skeleton);
  Neighbours neighbours{};
  for (const auto [from, to] : edges) neighbours[from] |= 1U << to, neighbours[to] |= 1U << from;
  const std::array<std::uint8_t, capacity> order = best_order(neighbours, vertices);

  Places places(topology.odd_vertices());
  std::vector<PlannedStep> steps;
  for (const int vertex : std::span(order).first(vertices)) {
    if (neighbours[vertex] == 0) steps.push_back({places.step(vertex, -1, true), vertex, -1});
    for (int edge = 0; neighbours[vertex] != 0; ++edge) {
      const auto [from, to] = edges[edge];
      const int other = from == vertex ? to : from;
      if ((from != vertex && to != vertex) || (neighbours[vertex] >> other & 1) == 0) continue;
      neighbours[vertex] &= ~(1U << other);
      neighbours[other] &= ~(1U << vertex);
      steps.push_back({places.step(vertex, other, neighbours[vertex] == 0), vertex, edge});
    }
  }
  return steps;
}

}  // namespace lce::blocks
