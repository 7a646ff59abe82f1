#pragma once

#include <vector>

#include "generator/engines/blocks/embedding/embeddings.hpp"
#include "generator/engines/blocks/filling/block_table.hpp"
#include "generator/engines/blocks/filling/legs.hpp"
#include "generator/engines/blocks/filling/line_kinds.hpp"

namespace lce::blocks {

/// Which blocks to sum, and on which lattices.
struct FillingTask {
  int order = 0;
  int legs = 0;         ///< the derivatives by the field
  bool vector = false;  ///< O(N), with `vector_vertex_type`; otherwise a vertex's type is its bundle
  LineKinds lines;
  std::vector<Channel> channels;

  /// The sum of the orders of the lines at a vertex of this type.
  int degree(int type) const { return vector ? type / leg_types : lines.bundles[type].order; }

  /// The legs that pass through a vertex of this type. Its dressed vertex is of at least that order in H.
  int legs_through(int type) const {
    return vector ? type % leg_types : static_cast<int>(lines.bundles[type].odd & 1);
  }

  /// A block has at most half as many loops as lines, counting those that join its legs.
  BlockTable empty_table() const {
    return {static_cast<int>(channels.size()), vector ? std::max(1, (order + legs) / 2) : 1};
  }
};

}  // namespace lce::blocks
