#pragma once

#include <functional>

#include "runtime/algebra/expansion.hpp"

namespace lce {

/// Brings `terms` into the canonical form of an Expansion. Its symbols, terms and factors may come in any
/// order, and terms and factors may repeat or vanish. Quicker than an ExpansionBuilder where few terms
/// repeat.
Expansion canonical_sum(Expansion terms);

/// `series` with `new_symbol` of each symbol in its place. Several may get the same one.
Expansion renamed(Expansion series, const std::function<Symbol(const Symbol&)>& new_symbol);

}  // namespace lce
