#pragma once

#include <memory>
#include <vector>

#include "generator/engines/blocks/embedding/embeddings.hpp"
#include "generator/engines/blocks/filling/block_table.hpp"
#include "generator/engines/blocks/filling/legs.hpp"
#include "generator/engines/blocks/filling/line_kinds.hpp"

namespace lce::blocks {

struct JointMoves;

/// Which blocks to sum, and on which lattices. The fillers and the renormalisation both read it.
///
/// A *filling* turns a skeleton into a block. It puts m >= 1 lines on each edge, with the weight 1 / prod m!,
/// and for O(N) spins it also places the legs (legs.hpp).
struct FillingTask {
  int order = 0;
  int legs = 0;  ///< the derivatives by the field
  /// Whether the spins are O(N) vectors. The *type* of a vertex is then its `vector_vertex_type`, and
  /// otherwise the number of the `Bundle` of all lines that end there.
  bool vector = false;
  LineKinds lines;
  std::vector<Channel> channels;
  /// If set, `JointFiller` fills the skeletons, and the types are its own. `lines` then only counts lines.
  std::shared_ptr<const JointMoves> joint = {};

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
