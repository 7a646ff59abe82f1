#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "generator/engines/blocks/embedding/step_layout.hpp"

// Embeddings along a single axis. Each is below 2^edges, so 32 bits hold it.
namespace lce::blocks {

/// Sum over embeddings of the squared distance between two branch vertices.
using Spreads = std::array<std::array<Count, capacity>, capacity>;

/// The embedding number on the chain Z.
std::uint32_t chain_embeddings(const StepLayout& layout);

/// For every choice s of steps at once, the embeddings f(s) of the skeleton with chain lengths s: in the
/// ring of this even `period`, or for period 0 in Z.
///
/// One search tallies the heights of the branch vertices by their distances t along each chain. Then
/// f(s) = sum_t tally(t) prod walks(s, t), which takes one pass for each chain.
void count_steps(const StepLayout& layout, int period, std::vector<std::uint32_t>& table);

/// sum_s weights(s) sum_{embeddings in Z with steps s} (h_a - h_b)^2, by positions in the search.
/// Overwrites `weights`.
void weighted_spreads(const StepLayout& layout, std::vector<Count>& weights, Spreads& spreads);

}  // namespace lce::blocks
