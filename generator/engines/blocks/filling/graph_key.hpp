#pragma once

#include <cstdint>

#include "generator/engines/blocks/filling/line_graph.hpp"

namespace lce::blocks {

/// A graph of up to 16 vertices and 32 lines, without loss: the lines between each pair, in unary.
struct [[gnu::packed, gnu::aligned(4)]] GraphKey {
  std::uint64_t low = 0, middle = 0;
  std::uint32_t high = 0;

  bool operator==(const GraphKey& other) const {
    return ((low ^ other.low) | (middle ^ other.middle) | (high ^ other.high)) == 0;
  }
  std::uint64_t hash() const {
    return hash_of(Unsigned128{middle + high} << 64 | low);
  }
};

/// The key of the subgraph on the bit set `vertices`. Equal keys imply isomorphic graphs. The converse holds
/// for most graphs, at far less than the cost of a canonical form.
GraphKey graph_key(const LineGraph& graph, std::uint32_t vertices);

}  // namespace lce::blocks
