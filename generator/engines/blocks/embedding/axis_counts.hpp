#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "generator/engines/blocks/embedding/step_layout.hpp"

// Embeddings along a single axis: in Z, or in a ring. The *height* h of a vertex is its coordinate on that
// axis. Each count is below 2^edges, so 32 bits hold it.
namespace lce::blocks {

/// Entry [a][b] is the *spread* of the vertices a and b: the sum of (x_a - x_b)^2 over all embeddings. mu2
/// needs it in place of the embedding number.
using Spreads = std::array<std::array<Count, capacity>, capacity>;

/// The embedding number on the one-dimensional lattice Z.
std::uint32_t chain_embeddings(const StepLayout& layout);

/// Fills `table`, in the order of `layout`, with f(s) for all s <= l: the embedding number of the skeleton
/// whose chains have the lengths s = (s_1, s_2, ...). The lattice is the ring of this even `period`, or Z for
/// period 0.
///
/// One search counts the n(t) placements of the branch vertices in which the ends of chain i are t_i apart.
/// Then f(s) = sum_t n(t) prod_i walks[s_i][t_i], which takes one pass for each chain.
void count_steps(const StepLayout& layout, int period, std::vector<std::uint32_t>& table);

/// spreads[a][b] = sum_s weights(s) sum_{embeddings in Z with steps s} (h_a - h_b)^2, where a and b are
/// positions in the search (`StepLayout::position`). Overwrites `weights`.
void weighted_spreads(const StepLayout& layout, std::vector<Count>& weights, Spreads& spreads);

}  // namespace lce::blocks
