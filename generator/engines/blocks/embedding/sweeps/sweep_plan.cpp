#include "generator/engines/blocks/embedding/sweeps/sweep_plan.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <stdexcept>

namespace lce::blocks {
namespace {

/// About the number of sites within each distance of a site.
constexpr auto sites_within = [] {
  std::array<float, capacity> sites{};
  for (int distance = 0; distance < capacity; ++distance)
    sites[distance] = static_cast<float>(1 + distance * (distance + 1) * (distance + 2));
  return sites;
}();

}  // namespace

void SweepPlanner::select(std::span<const Chain> edges, int vertices) {
  vertices_ = vertices;
  neighbours_.fill(0);
  for (std::size_t edge = 0; edge < edges.size(); ++edge) {
    const auto [from, to] = edges[edge];
    neighbours_[from] |= 1U << to, neighbours_[to] |= 1U << from;
    edge_between_[from][to] = edge_between_[to][from] = edge;
  }
  for (int start = 0; start < vertices; ++start) {
    std::uint32_t shell = 1U << start, reached = shell;
    for (std::uint8_t distance = 0; shell != 0; ++distance) {
      std::uint32_t next = 0;
      for (; shell != 0; shell &= shell - 1) {
        distance_[start][std::countr_zero(shell)] = distance;
        next |= neighbours_[std::countr_zero(shell)];
      }
      shell = next & ~reached;
      reached |= next;
    }
  }
}

std::span<const SweepStep> SweepPlanner::plan(int first, int second) {
  needs_ = neighbours_;
  if (first >= 0) needs_[first] |= 1U << second, needs_[second] |= 1U << first;
  Order best{}, order{};
  float least = INFINITY;
  for (int root = 0; root < vertices_; ++root) {
    if (const float cost = greedy_order(root, least, order); cost < least || root == 0)
      least = cost, best = order;
  }
  write_steps(best, first, second);
  return {steps_.data(), static_cast<std::size_t>(vertices_)};
}

/// `placed` includes `vertex`.
inline std::uint32_t SweepPlanner::frontier_after(std::uint32_t frontier, std::uint32_t placed,
                                                  int vertex) const {
  frontier |= 1U << vertex;
  for (std::uint32_t rest = (frontier & needs_[vertex]) | 1U << vertex; rest != 0; rest &= rest - 1) {
    if ((needs_[std::countr_zero(rest)] & ~placed) == 0) frontier &= ~(rest & -rest);
  }
  return frontier;
}

/// A guess at the number of placements: each vertex lies in a ball around the nearest earlier one.
inline float SweepPlanner::placements_of(std::uint32_t frontier) const {
  float placements = 1;
  for (std::uint32_t rest = frontier; (rest & (rest - 1)) != 0;) {
    const auto& distance = distance_[std::countr_zero(rest)];
    rest &= rest - 1;
    std::uint8_t nearest = UINT8_MAX;
    for (std::uint32_t others = rest; others != 0; others &= others - 1)
      nearest = std::min(nearest, distance[std::countr_zero(others)]);
    placements *= sites_within[nearest];
  }
  return placements;
}

/// Gives the cost of the order, and gives up once that reaches `bound`.
float SweepPlanner::greedy_order(int root, float bound, Order& order) const {
  std::uint32_t placed = 1U << root, frontier = placed, near = neighbours_[root];
  order[0] = root;
  float cost = 0;
  for (int count = 1; count < vertices_ && cost < bound; ++count) {
    float least = INFINITY;
    std::uint32_t chosen_frontier = 0;
    for (std::uint32_t rest = near & ~placed; rest != 0; rest &= rest - 1) {
      const int vertex = std::countr_zero(rest);
      const std::uint32_t after = frontier_after(frontier, placed | 1U << vertex, vertex);
      if (const float placements = placements_of(after); placements < least || chosen_frontier == 0)
        least = placements, chosen_frontier = after, order[count] = vertex;
    }
    placed |= 1U << order[count];
    near |= neighbours_[order[count]];
    frontier = chosen_frontier;
    cost += least;
  }
  return cost;
}

void SweepPlanner::write_steps(const Order& order, int first, int second) {
  Order frontier{};
  std::uint32_t placed = 0;
  for (int count = 0, width = 0; count < vertices_; ++count) {
    if (width == widest_frontier) throw std::logic_error("the frontier of a sweep is too wide");
    const int vertex = frontier[width] = order[count];
    SweepStep& step = steps_[count] = {};
    step.vertex = vertex;
    step.shape.width = width;
    placed |= 1U << vertex;
    int kept = 0;
    for (int position = 0, ties = 0; position <= width; ++position) {
      const int other = frontier[position];
      if ((neighbours_[vertex] >> other & 1) != 0) {
        step.shape.tied |= 1U << position;
        step.edges[ties++] = edge_between_[vertex][other];
      }
      if ((vertex == first && other == second) || (vertex == second && other == first)) {
        step.shape.partner = static_cast<std::int8_t>(position);
        step.shape.is_second = vertex == second ? 1 : 0;
      }
      if ((needs_[other] & ~placed) == 0) continue;
      step.shape.kept |= 1U << position;
      for (int earlier = 0; earlier < kept && kept < positions_with_distances; ++earlier)
        step.bounds[kept * (kept - 1) / 2 + earlier] = distance_[other][frontier[earlier]];
      frontier[kept++] = other;
    }
    width = kept;
  }
}

}  // namespace lce::blocks
