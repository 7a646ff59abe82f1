#pragma once

#include "generator/engines/blocks/enumeration/skeleton.hpp"

namespace lce::blocks {

/// Free embeddings per site in the complete graph. Only which branch vertices coincide matters.
Count complete_embeddings(const Topology& topology, const Skeleton& skeleton, int sites);

}  // namespace lce::blocks
