#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "generator/engines/blocks/enumeration/skeleton.hpp"

namespace lce::blocks {

/// The order in which to place a skeleton's branch vertices, and the index of each s in a table f(s).
///
/// Along one axis of a hypercubic lattice, chain i of length l_i takes s_i <= l_i steps. The parities of the
/// s_i follow from those of the heights (coordinates) of the branch vertices, which the bits of `sides`
/// encode. So the table has a contiguous *block* of entries for each value of `sides`. The index within a
/// block has one digit s_i / 2 for each chain longer than 1; these chains are the *axes* of the table. If s
/// is the k-th entry of the block `sides`, then l - s is the k-th from the end of the block
/// `sides ^ full_sides`.
///
/// Most blocks are tiny. So `sides` is written in a basis whose low bits change the parity of no axis: a
/// *run* of consecutive blocks then has one shape, and one loop can serve it.
struct StepLayout {
  /// A chain back to a vertex that comes earlier in the search.
  struct Tie {
    int to, length;
  };
  /// The range in `ties` for one vertex. Those longer than 1 come last, and give digits, the highest first.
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

  int axes = 0;                                   ///< the chains longer than 1
  std::array<int, capacity> axis_length{};        ///< lowest digit first
  std::uint32_t axes_of_two = 0;                  ///< a bit for each axis of length 2
  std::array<std::uint32_t, capacity> side_of{};  ///< the bits of `sides` that an odd height here flips
  std::uint32_t full_sides = 0;                   ///< the block of s = l
  std::uint32_t run = 1;                          ///< the number of blocks in a run
  std::vector<std::uint32_t> odd_chains;  ///< for each block, the chains with odd s: axes, then the rest
  std::vector<std::uint32_t> offset;      ///< where each block starts, and last the size of the table

 private:
  /// Gives the chains whose parity each bit of the sides changes.
  std::array<std::uint32_t, capacity> choose_basis(const std::array<std::uint32_t, capacity>& chains_at);
};

}  // namespace lce::blocks
