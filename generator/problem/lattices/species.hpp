#pragma once

#include <map>

#include "generator/problem/lattices/lattice.hpp"

// A *species* is a kind of site with a measure of its own.
namespace lce {

/// The species that a model may name: those of the lattice, or A and B if it is a named bipartite one.
std::vector<std::string> offered_species(const Lattice& lattice);

/// The lattice with its offered species in use, or for `!in_use` without any. Throws InputError if a period
/// is odd, so that A and B cannot alternate.
Lattice with_species(Lattice lattice, bool in_use);

/// The fraction of the sites that each species in use has. Without any, the empty name has all.
std::map<std::string, Rational> species_shares(const Lattice& lattice);

/// For a lattice that is `alternating`: the same with each cell vector doubled, so that every site of the
/// cell has one species. Its site 0 is an A, and its site 1 a B.
Lattice with_doubled_cell(const Lattice& lattice);

}  // namespace lce
