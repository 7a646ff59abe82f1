#pragma once

#include "generator/engines/blocks/enumeration/skeleton.hpp"

namespace lce::blocks {

/// The embedding number per site in the complete graph, as a sum over the ways in which branch vertices can
/// coincide.
Count complete_embeddings(const Topology& topology, const Skeleton& skeleton, int sites);

}  // namespace lce::blocks
