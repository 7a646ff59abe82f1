#pragma once

#include <vector>

#include "generator/engines/blocks/enumeration/skeleton.hpp"

namespace lce::blocks {

/// A topology with one more chain than its parent.
struct Extension {
  Topology topology;  ///< the new chain is the last
  bool tied;          ///< another removable chain ranks as high, so a canonical labelling must decide
};

/// The ways to add a chain to `parent`, between its vertices or points on its chains, such that no removable
/// chain ranks higher than the new one. `fewest_edges` is that of the parent's skeletons: extensions that
/// it rules out are skipped. Parallel chains count once, but symmetric choices are all listed.
void list_extensions(const Topology& parent, int fewest_edges, const SkeletonBounds& bounds,
                     std::vector<Extension>& extensions);

/// The removable chains that rank as high as the last, which is among them.
std::vector<Chain> tied_chains(const Topology& topology);

}  // namespace lce::blocks
