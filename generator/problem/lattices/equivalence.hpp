#pragma once

#include <optional>

#include "generator/problem/lattices/lattice.hpp"

namespace lce {

// A symmetry is an affine map that takes bonds to bonds of the same coupling, and periods to periods. It need
// not preserve the cell, which may be larger than a primitive one. Where the lattice falls apart into layers,
// chains or clusters, it need only take one of these to another. Both functions throw InputError if the
// search grows too long.

/// A site of the cell to which no symmetry takes site 0, wherever the sites are drawn.
std::optional<int> inequivalent_site(const Lattice& lattice);

/// Whether the sites of the infinite lattice are equivalent by symmetries that also preserve its distances.
/// Requires that no site is inequivalent.
bool sites_are_congruent(const Lattice& lattice);

}  // namespace lce
