#pragma once

#include <vector>

#include "generator/engines/blocks/enumeration/skeleton.hpp"

namespace lce::blocks {

/// A topology with one more chain than its parent.
struct Extension {
  Topology topology;  ///< the new chain is the last
  bool tied;          ///< another removable chain ranks as high, so a canonical labelling must decide
};

/// Lists the ways to add a chain (an ear) to `parent`, between its vertices or new ones on its chains. Chains
/// are ranked by an invariant of the degrees around them, and an extension is kept only if no chain that
/// `is_removable` outranks the new one. `fewest_edges` is the least among the parent's skeletons, and serves
/// to skip extensions past `bounds`. Parallel chains count once, but symmetric choices are all listed.
void list_extensions(const Topology& parent, int fewest_edges, const SkeletonBounds& bounds,
                     std::vector<Extension>& extensions);

/// The removable chains that rank as high as the last, which is among them.
std::vector<Chain> tied_chains(const Topology& topology);

}  // namespace lce::blocks
