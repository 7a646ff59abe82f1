#include "generator/engines/blocks/embedding/step_layout.hpp"

#include <algorithm>
#include <bit>

namespace lce::blocks {
namespace {

/// Short chains confine a vertex most. The loosest vertex comes last, where a height costs the least.
std::array<int, capacity> search_order(const Topology& topology, const Skeleton& skeleton) {
  constexpr int unit = 1 << 12, placed = -(1 << 30);
  std::array<std::array<int, capacity>, capacity> tightness;
  std::array<int, capacity> score{}, order{};
  for (int vertex = 0; vertex < topology.vertices; ++vertex) tightness[vertex].fill(0);
  for (int chain = 0; chain < topology.chain_count; ++chain) {
    const auto [from, to] = topology.chain[chain];
    const int tight = unit >> std::min(2 * skeleton.length[chain], 12);
    tightness[to][from] = tightness[from][to] += tight;
    score[from] += tight;
    score[to] += tight;
  }
  for (int count = 0; count < topology.vertices; ++count) {
    const auto next = std::max_element(score.begin(), score.begin() + topology.vertices) - score.begin();
    order[count] = static_cast<int>(next);
    score[next] = placed;
    for (int vertex = 0; vertex < topology.vertices; ++vertex) {
      if (tightness[next][vertex] != 0) score[vertex] += 16 * (unit + 4 * tightness[next][vertex]);
    }
  }
  return order;
}

}  // namespace

void StepLayout::select(const Topology& topology, const Skeleton& skeleton) {
  vertices = topology.vertices;
  edges = skeleton.edges;
  const std::array<int, capacity> order = search_order(topology, skeleton);
  for (int place = 0; place < vertices; ++place) position[order[place]] = place;

  std::array<int, capacity> short_ties{}, long_ties{};
  for (int chain = 0; chain < topology.chain_count; ++chain) {
    const int later = std::max(position[topology.chain[chain].from], position[topology.chain[chain].to]);
    ++(skeleton.length[chain] == 1 ? short_ties : long_ties)[later];
  }
  for (int place = 1, next = 0; place < vertices; ++place) {
    ties_of[place] = {next, next + short_ties[place], next + short_ties[place] + long_ties[place]};
    next = ties_of[place].end;
  }
  for (int chain = 0; chain < topology.chain_count; ++chain) {
    const auto [earlier, later] =
        std::minmax(position[topology.chain[chain].from], position[topology.chain[chain].to]);
    const int length = skeleton.length[chain];
    ties[length == 1 ? ties_of[later].first + --short_ties[later]
                     : ties_of[later].first_long + --long_ties[later]] = {earlier, length};
  }
}

// Grows a forest along the long chains. A root's bit flips its whole tree, and any other vertex's bit flips
// the branch from there. The tree of position 0 stays put.
std::array<std::uint32_t, capacity> StepLayout::choose_basis(
    const std::array<std::uint32_t, capacity>& chains_at) {
  std::array<std::uint32_t, capacity> long_neighbours{}, flipped_chains{}, branch_chains = chains_at;
  for (int place = 1; place < vertices; ++place) {
    for (int tie = ties_of[place].first_long; tie < ties_of[place].end; ++tie) {
      long_neighbours[place] |= 1U << ties[tie].to;
      long_neighbours[ties[tie].to] |= 1U << place;
    }
  }
  std::array<int, capacity> met, parent;
  std::uint32_t unmet = (1U << vertices) - 1;
  for (int count = 0, next = 0; next < vertices; ++next) {
    const bool is_root = next == count;
    if (is_root) {
      parent[met[count++] = std::countr_zero(unmet)] = -1;
      unmet &= unmet - 1;
    }
    for (std::uint32_t fresh = long_neighbours[met[next]] & unmet; fresh != 0; fresh &= fresh - 1) {
      parent[met[count++] = std::countr_zero(fresh)] = met[next];
    }
    unmet &= ~long_neighbours[met[next]];
  }
  side_of.fill(0);
  int low_bit = 0, high_bit = vertices - 1;
  for (int index = vertices - 1; index > 0; --index) {
    const int place = met[index], bit = parent[place] < 0 ? low_bit++ : --high_bit;
    flipped_chains[bit] = branch_chains[place];
    side_of[place] |= 1U << bit;
    if (parent[place] < 0) continue;
    side_of[parent[place]] |= 1U << bit;
    branch_chains[parent[place]] ^= branch_chains[place];
  }
  run = 1U << low_bit;
  return flipped_chains;
}

void StepLayout::arrange_blocks() {
  std::array<std::uint32_t, capacity> chains_at{};
  axes = 0;
  axes_of_two = 0;
  for (int place = vertices - 1, short_bit = capacity - 1; place > 0; --place) {
    for (int index = ties_of[place].end - 1; index >= ties_of[place].first; --index) {
      const Tie tie = ties[index];
      const std::uint32_t bit = 1U << (tie.length == 1 ? short_bit-- : axes);
      if (tie.length > 1) axis_length[axes++] = tie.length;
      if (tie.length == 2) axes_of_two |= bit;
      chains_at[place] |= bit;
      chains_at[tie.to] |= bit;
    }
  }
  const std::array<std::uint32_t, capacity> flipped_chains = choose_basis(chains_at);
  odd_chains.resize(blocks());
  odd_chains[0] = 0;
  full_sides = 0;
  for (std::uint32_t place = 1, odd_heights = 0; place < static_cast<std::uint32_t>(vertices); ++place) {
    const std::uint32_t half = 1U << (place - 1);
    for (std::uint32_t sides = 0; sides < half; ++sides) {
      odd_chains[half + sides] = odd_chains[sides] ^ flipped_chains[place - 1];
    }
    const Tie tie = ties[ties_of[place].first];
    const std::uint32_t is_odd = ((odd_heights >> tie.to) ^ tie.length) & 1;
    odd_heights |= is_odd << place;
    full_sides ^= is_odd * side_of[place];
  }
  std::uint32_t wide = 0, fixed_size = 1;  // an axis of even length has one digit fewer when s is odd
  for (int axis = 0; axis < axes; ++axis) {
    if (axis_length[axis] % 2 != 0) fixed_size *= digits(axis_length[axis], 0);
    if (axis_length[axis] % 2 == 0 && axis_length[axis] > 2) wide |= 1U << axis;
  }
  offset.resize(blocks() + 1);
  offset[0] = 0;
  for (std::uint32_t first = 0; first < blocks(); first += run) {
    std::uint32_t entries = fixed_size << std::popcount(axes_of_two & ~odd_chains[first]);
    for (std::uint32_t rest = wide; rest != 0; rest &= rest - 1) {
      const int axis = std::countr_zero(rest);
      entries *= digits(axis_length[axis], odd_chains[first] >> axis & 1);
    }
    for (std::uint32_t sides = first; sides < first + run; ++sides)
      offset[sides + 1] = offset[sides] + entries;
  }
}

}  // namespace lce::blocks
