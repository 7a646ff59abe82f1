#pragma once

#include "runtime/algebra/expansion.hpp"

namespace lce {

/// The canonical form of `terms`, whose symbols, terms and factors may come in any order, repeat or vanish.
/// Quicker than an ExpansionBuilder where few terms repeat.
Expansion canonical_sum(Expansion terms);

}  // namespace lce
