#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "generator/engines/blocks/enumeration/skeleton.hpp"

namespace lce::blocks {

/// Where a table over the steps of a skeleton keeps each entry.
///
/// Along one axis of a hypercubic lattice, a chain of length l takes s <= l steps. The parities of the s
/// follow from the parities of the heights of the branch vertices, the `sides`. So a table has one block for
/// each choice of sides, and a block has one digit s / 2 for each chain longer than 1. The entry for the
/// remaining steps l - s lies in the block `sides ^ full_sides`, as far from its end as this from its start.
///
/// Most blocks are tiny. So the sides are numbered in a basis whose low bits leave the parities of all long
/// chains alone: a run of blocks then has one shape, and one loop can serve it.
struct StepLayout {
  /// A chain back to a vertex that comes earlier in the search.
  struct Tie {
    int to, length;
  };
  /// The ties of one vertex, with those longer than 1 last. These take the digits, highest first.
  struct Ties {
    int first, first_long, end;
  };

  /// For a bipartite skeleton. Lists the ties, but leaves the blocks to `arrange_blocks`.
  void select(const Topology& topology, const Skeleton& skeleton);
  void arrange_blocks();

  /// How many values s / 2 takes for a chain whose s has this parity.
  static int digits(int length, int parity) { return (length - parity + 2) >> 1; }

  std::uint32_t blocks() const { return 1U << (vertices - 1); }
  std::uint32_t size() const { return offset[blocks()]; }

  /// Calls `visit(axis, parity, digits, stride)` for each axis that has more than one digit in this block.
  template <class Visit>
  void for_each_axis(std::uint32_t sides, const Visit& visit) const {
    const std::uint32_t odd = odd_chains[sides];
    std::uint32_t stride = 1;
    for (std::uint32_t rest = ((1U << axes) - 1) & ~(odd & axes_of_two); rest != 0; rest &= rest - 1) {
      const int axis = std::countr_zero(rest), parity = odd >> axis & 1,
                count = digits(axis_length[axis], parity);
      visit(axis, parity, count, stride);
      stride *= count;
    }
  }

  int vertices = 0;
  int edges = 0;
  std::array<int, capacity> position{};  ///< of each branch vertex in the search
  std::array<Tie, capacity> ties{};
  std::array<Ties, capacity> ties_of{};

  int axes = 0;                             ///< the chains longer than 1
  std::array<int, capacity> axis_length{};  ///< lowest digit first
  std::uint32_t axes_of_two = 0;
  std::array<std::uint32_t, capacity> side_of{};  ///< what an odd height at this position does to the sides
  std::uint32_t full_sides = 0;                   ///< when every s is l
  std::uint32_t run = 1;                          ///< blocks
  std::vector<std::uint32_t> odd_chains;  ///< for each block, the chains with odd s: axes, then the rest
  std::vector<std::uint32_t> offset;

 private:
  /// Gives the chains whose parity each bit of the sides changes.
  std::array<std::uint32_t, capacity> choose_basis(const std::array<std::uint32_t, capacity>& chains_at);
};

}  // namespace lce::blocks
