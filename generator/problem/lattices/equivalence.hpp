#pragma once

#include <optional>

#include "generator/problem/lattices/lattice.hpp"

namespace lce {

// A symmetry is an affine map that takes bonds to bonds of the same coupling, and periods to periods.
// It need not preserve the cell, which may be larger than a primitive one.

/// The first site of the cell that no bonds connect to site 0.
std::optional<int> detached_site(const Lattice& lattice);

/// Whether the translations that walks along the bonds can make span all dimensions. No site may be detached.
bool bonds_span_space(const Lattice& lattice);

/// The first site of the cell to which no symmetry takes site 0, wherever the sites are drawn.
/// The bonds must span space. Throws InputError if the search grows too long.
std::optional<int> inequivalent_site(const Lattice& lattice);

/// Whether sites that are equivalent on the infinite lattice remain so with its extent. If the bonds do not
/// connect the lattice, they must be whole shells of neighbours.
bool stays_homogeneous(Lattice lattice);

/// Whether the sites are equivalent by symmetries that also preserve the lattice's own distances.
bool sites_are_congruent(const Lattice& lattice);

}  // namespace lce
