#pragma once

#include <cstdint>
#include <vector>

#include "generator/engines/blocks/filling/chain_catalogue.hpp"

namespace lce::blocks {

/// The pairings at the inner vertices of a core (see `ChainPattern`) that look alike from outside it. Each
/// line or leg that enters the core leaves it again, so they join its ends and the legs by whole lines.
struct CoreTerm {
  std::uint8_t through;                                    ///< lines from one end of the chain to the other
  std::uint8_t legs_at_from, legs_at_to;                   ///< lines from an end to a leg
  std::uint8_t loops_at_from, loops_at_to, loops_of_legs;  ///< lines that come back
  /// The sum of N^(closed loops) over these pairings, from N^0. It is exact where a `ShortPolynomial` is.
  std::vector<double> factor;
};

/// The O(N) factor of a graph with this core is the sum over its terms, each times that of the graph with the
/// term's lines in the place of the core.
std::vector<CoreTerm> terms_of(const ChainShape& core);

}  // namespace lce::blocks
