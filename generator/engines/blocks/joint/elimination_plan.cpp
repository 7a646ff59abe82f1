#include "generator/engines/blocks/joint/elimination_plan.hpp"

#include <algorithm>
#include <bit>
#include <stdexcept>

namespace lce::blocks {
namespace {

using lce_kernels_1::Step;
using VertexSet = std::uint32_t;
using Neighbours = std::array<VertexSet, capacity>;

struct PartialOrder {
  double cost = 0;  ///< stands for the number of states in all steps so far
  VertexSet gone = 0, frontier = 0;
  std::array<std::uint8_t, capacity> vertices{};
};

/// The neighbour whose edge is filled as `vertex` is closed. One that is new to the frontier takes its place.
int last_neighbour(VertexSet open_neighbours, VertexSet frontier) {
  const VertexSet fresh = open_neighbours & ~frontier;
  return std::countr_zero(fresh != 0 ? fresh : open_neighbours);
}

/// Each vertex of the frontier multiplies the states by about the square of `base` plus the edges that it has
/// so far.
PartialOrder extended(PartialOrder order, int vertex, const Neighbours& neighbours, double base) {
  const VertexSet open = neighbours[vertex] & ~order.gone, before = order.frontier;
  order.vertices[std::popcount(order.gone)] = vertex;
  order.gone |= 1U << vertex;
  order.frontier = (before | open) & ~order.gone;
  const auto factor = [&](int edges) { return edges == 0 ? 1 : base + edges; };
  const auto edges_at = [&](int other) { return std::popcount(neighbours[other] & order.gone); };
  double states = 1;
  for (VertexSet rest = order.frontier; rest != 0; rest &= rest - 1)
    states *= factor(edges_at(std::countr_zero(rest)));
  order.cost += states * states;
  if (std::popcount(open) > 1) {  // before its last edge, the vertex is in the frontier too
    const int last = edges_at(last_neighbour(open, before));
    states *= factor(last - 1) / factor(last) * factor(std::popcount(neighbours[vertex]) - 1);
    order.cost += states * states;
  }
  return order;
}

VertexSet in_or_next_to(VertexSet set, const Neighbours& neighbours) {
  for (VertexSet rest = set; rest != 0; rest &= rest - 1) set |= neighbours[std::countr_zero(rest)];
  return set;
}

std::array<std::uint8_t, capacity> best_order(const Neighbours& neighbours, int vertices, int spare) {
  const double base = 1 + spare / 2.0;
  const std::size_t beam_width = 8 + 4 * spare;  // the partial orders that the search keeps
  std::vector<PartialOrder> beam(1), next;
  for (int taken = 0; taken < vertices; ++taken) {
    next.clear();
    for (const PartialOrder& order : beam) {
      const VertexSet near = taken == 0 ? (1U << vertices) - 1 : in_or_next_to(order.frontier, neighbours);
      for (VertexSet rest = near & ~order.gone; rest != 0; rest &= rest - 1) {
        const PartialOrder longer = extended(order, std::countr_zero(rest), neighbours, base);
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

  VertexSet frontier() const { return placed_; }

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

std::vector<PlannedStep> plan_elimination(const Topology& topology, const Skeleton& skeleton, int spare) {
  const std::vector<Chain> edges = skeleton_edges(topology, skeleton);
  const int vertices = skeleton_vertices(topology, skeleton);
  Neighbours neighbours{};
  for (const auto [from, to] : edges) neighbours[from] |= 1U << to, neighbours[to] |= 1U << from;
  const std::array<std::uint8_t, capacity> order = best_order(neighbours, vertices, spare);

  Places places(topology.odd_vertices());
  std::vector<PlannedStep> steps;
  for (const int vertex : std::span(order).first(vertices)) {
    if (neighbours[vertex] == 0) steps.push_back({places.step(vertex, -1, true), vertex, -1});
    const VertexSet last =
        neighbours[vertex] == 0 ? 0 : 1U << last_neighbour(neighbours[vertex], places.frontier());
    while (neighbours[vertex] != 0) {
      const int other = std::countr_zero(neighbours[vertex] == last ? last : neighbours[vertex] & ~last);
      neighbours[vertex] &= ~(1U << other);
      neighbours[other] &= ~(1U << vertex);
      const auto joins = [&](Chain ends) {
        return (1U << ends.from | 1U << ends.to) == (1U << vertex | 1U << other);
      };
      const auto edge = static_cast<int>(std::ranges::find_if(edges, joins) - edges.begin());
      steps.push_back({places.step(vertex, other, neighbours[vertex] == 0), vertex, edge});
    }
  }
  return steps;
}

}  // namespace lce::blocks
