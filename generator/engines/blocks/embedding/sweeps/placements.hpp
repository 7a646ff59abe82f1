#pragma once

#include <map>
#include <unordered_map>

#include "generator/engines/blocks/embedding/sweeps/sweep_lattice.hpp"
#include "generator/engines/blocks/embedding/sweeps/sweep_plan.hpp"

namespace lce::blocks {

/// A *placement* gives each vertex of a frontier a site, up to the symmetries of the lattice. This class
/// numbers them, and remembers where each shape of step leads from each. All skeletons share that work, since
/// they have few shapes of steps. Keep one for each thread.
class Placements {
 public:
  /// `ways` sites for the new vertex give the placement `target` and the same `Steps::sights[sight]`.
  struct Move {
    std::uint32_t target;
    std::uint32_t ways : 12;
    std::uint32_t sight : 20;
  };

  /// What labels an embedding: the class of the new site, the orbit of the marked pair, and then the kind of
  /// link under each tie.
  using Sight = std::vector<int>;

  /// The moves of one shape of step.
  struct Steps {
    StepShape shape;
    std::vector<std::uint32_t> start;  ///< in `moves`, for each placement; 0 until it is asked for
    std::vector<Move> moves = {{}};    ///< for each placement, their number as a `target`, and then the moves
    std::vector<Sight> sights;
    std::map<Sight, int> sight_numbers;
  };

  explicit Placements(const SweepLattice& lattice);

  /// Forgets everything if it has grown too large. That invalidates all numbers and references.
  void bound_memory();

  Steps& steps(const StepShape& shape);

  /// Valid until the next call. The empty frontier has the placement 0, from which every site of the cell is
  /// a move.
  std::span<const Move> moves(Steps& steps, std::uint32_t placement) {
    if (placement >= steps.start.size() || steps.start[placement] == 0) add_moves(steps, placement);
    const Move* const head = &steps.moves[steps.start[placement]];
    return {head + 1, head->target};
  }

  /// Each width has its own numbers.
  std::size_t count(int width) const { return by_width_[width].sites.size(); }
  bool is_within(int width, std::uint32_t placement, FrontierDistances bounds) const {
    return std::bit_cast<Unsigned128>(by_width_[width].distances[placement].all > bounds) == 0;
  }

 private:
  using Sites = std::array<std::uint16_t, widest_frontier + 1>;

  struct Numbered {
    struct Distances {
      FrontierDistances all;
    };
    HashIndex index;
    std::vector<Sites> sites;
    std::vector<Distances> distances;
  };

  [[gnu::noinline]] void add_moves(Steps& steps, std::uint32_t placement);
  void add_move(Steps& steps, const Sites& sites, std::size_t first_move);
  Sites standard_form(const Sites& sites, int width);
  std::uint32_t number_of(const Sites& sites, int width);

  const SweepLattice& lattice_;
  const Region& region_;
  std::array<Numbered, widest_frontier + 1> by_width_;
  std::unordered_map<std::uint64_t, Steps> steps_;
  std::size_t bytes_ = 0;
  Sight sight_;
  std::vector<int> candidates_;
};

}  // namespace lce::blocks
