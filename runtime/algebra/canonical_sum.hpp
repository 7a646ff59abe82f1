#pragma once

#include "runtime/algebra/expansion.hpp"

namespace lce {

/// Brings `terms` into the canonical form of an Expansion. Its symbols, terms and factors may come in any
/// order, and terms and factors may repeat or vanish. Quicker than an ExpansionBuilder where few terms
/// repeat.
Expansion canonical_sum(Expansion terms);

}  // namespace lce
