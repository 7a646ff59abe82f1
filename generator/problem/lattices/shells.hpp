#pragma once

#include <optional>
#include <vector>

#include "generator/problem/lattices/geometry.hpp"

// A shell is the set of all neighbours of a site at one distance. Shells are counted from 1, over the
// distances of all sites together, so a site may have no neighbour in some shell.
namespace lce {

struct Shell {
  Rational square;  ///< of its distance
  std::vector<Bond> bonds;
};

/// The scalar products that sort neighbours into shells. Empty if the lattice has none.
const RationalMatrix& shell_gram(const Lattice& lattice);

/// Without the zeros at the end. Throws InputError if none is left, or more than `most_shells`.
std::vector<Coupling> shell_couplings(std::vector<Coupling> couplings);

/// The squared distances of the first `count` shells that the site `from` has neighbours in, as far as they
/// exist. Throws InputError past `most_neighbours`.
RationalVector squared_shell_radii(const Lattice& lattice, int from, int count);

/// Replaces the bonds by those to the first, second, ... neighbours, with these couplings.
/// Throws InputError if a finite cluster has fewer shells.
void bond_shells(Lattice& lattice, const std::vector<Coupling>& couplings);

/// The first `count` shells, and the next one if its squared distance is within `ratio` of the last one's.
std::vector<Shell> shells_and_next(const Lattice& lattice, int from, int count, const Rational& ratio);

/// Throws InputError if one of the first `count` shells lies so close to the next that rounding may have
/// split them.
void refuse_shells_that_almost_coincide(const Lattice& lattice, int count);

}  // namespace lce
