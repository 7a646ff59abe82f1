#pragma once

#include <span>

#include "generator/engines/blocks/enumeration/topology.hpp"

namespace lce::blocks {

/// A sweep places the vertices of a skeleton one by one. Its *frontier* is the placed vertices that a later
/// one still needs, in the order of their placing. A *position* is an index into the frontier.
constexpr int widest_frontier = 15;

/// The distance between each two of the first six positions. The positions i < j have the entry
/// j (j - 1) / 2 + i.
using FrontierDistances [[gnu::vector_size(16)]] = std::uint8_t;
constexpr int positions_with_distances = 6;

/// All of a step that decides where it leads from a given placement of the frontier. The new vertex has the
/// position `width`.
struct StepShape {
  std::uint16_t tied = 0;       ///< a bit for each position that an edge joins to the new vertex
  std::uint16_t kept = 0;       ///< a bit for each position that stays on the frontier
  std::uint8_t width = 0;       ///< of the frontier before the step
  std::int8_t partner = -1;     ///< if the new vertex completes the marked pair, the position of the other
  std::uint16_t is_second = 0;  ///< 1 if the new vertex is then the pair's second
};

struct SweepStep {
  StepShape shape;
  std::uint8_t vertex = 0;
  std::array<std::uint8_t, widest_frontier> edges{};  ///< of each tied position in turn
  FrontierDistances bounds{};                         ///< in the skeleton, for the frontier after the step
};

/// Chooses the order of the vertices, so that the frontier stays small and compact.
class SweepPlanner {
 public:
  void select(std::span<const Chain> edges, int vertices);

  /// The first step places a lone vertex. `first` and `second` are the marked pair, or -1.
  std::span<const SweepStep> plan(int first, int second);

 private:
  using Order = std::array<std::uint8_t, capacity>;

  std::uint32_t frontier_after(std::uint32_t frontier, std::uint32_t placed, int vertex) const;
  float placements_of(std::uint32_t frontier) const;
  float greedy_order(int root, float bound, Order& order) const;
  void write_steps(const Order& order, int first, int second);

  int vertices_ = 0;
  std::array<std::uint32_t, capacity> neighbours_{};
  std::array<std::uint32_t, capacity> needs_{};  ///< the neighbours, and the other vertex of the marked pair
  std::array<std::array<std::uint8_t, capacity>, capacity> edge_between_{}, distance_{};
  std::array<SweepStep, capacity> steps_{};
};

}  // namespace lce::blocks
