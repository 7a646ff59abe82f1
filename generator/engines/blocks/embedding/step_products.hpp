#pragma once

#include <cstdint>
#include <vector>

#include "generator/engines/blocks/embedding/step_layout.hpp"

// On a product of two lattices, each step of a chain moves in one factor or in the other. So the tables of
// the factors (see `StepLayout`) combine as f(s) = sum_t prod_i C(s_i, t_i) f_1(t) f_2(s - t).
namespace lce::blocks {

using StepTable = std::vector<Count>;

/// prod C(l, s) for each entry: the ways to choose which steps of each chain go along the axis. It fills
/// only the first block of each run, as the others are the same.
void count_choices(const StepLayout& layout, std::vector<std::uint32_t>& choices);

/// The table of the product of two lattices.
StepTable convolved(const StepLayout& layout, const StepTable& first, const StepTable& second);

/// Calls `visit(prod C(l, s), index of s, index of l - s)` for each s. `choices` is from `count_choices`.
template <class Visit>
void for_each_split(const StepLayout& layout, const std::vector<std::uint32_t>& choices, const Visit& visit) {
  for (std::uint32_t first = 0; first < layout.blocks(); first += layout.run) {
    const std::uint32_t* const ways = &choices[layout.offset[first]];
    const std::uint32_t size = layout.offset[first + 1] - layout.offset[first];
    for (std::uint32_t sides = first; sides < first + layout.run; ++sides) {
      const std::uint32_t start = layout.offset[sides],
                          last = layout.offset[sides ^ layout.full_sides] + size - 1;
      for (std::uint32_t entry = 0; entry < size; ++entry) visit(ways[entry], start + entry, last - entry);
    }
  }
}

}  // namespace lce::blocks
