#pragma once

#include <optional>
#include <vector>

#include "generator/problem/lattices/geometry.hpp"

// A shell is the set of all neighbours of a site at one distance. Shells are counted from 1.
namespace lce {

struct Shell {
  Rational square;  ///< of its distance
  std::vector<Bond> bonds;
};

/// The scalar products that sort neighbours into shells. Empty if the lattice has none.
const RationalMatrix& shell_gram(const Lattice& lattice);

/// Without the zeros at the end. Throws InputError if none is left, or more than `most_shells`.
RationalVector shell_couplings(RationalVector couplings);

/// The bonds from the site `from` to its first, second, ... neighbours, each with coupling 1.
/// Throws InputError past `most_neighbours`, or if a finite cluster has fewer shells.
std::vector<std::vector<Bond>> neighbour_shells(const Lattice& lattice, int from, int count);

/// The squared distance of each of those shells, as far as they exist.
RationalVector squared_shell_radii(const Lattice& lattice, int from, int count);

/// Replaces the bonds by those to the first, second, ... neighbours, with these couplings.
void bond_shells(Lattice& lattice, const std::vector<Rational>& couplings);

/// The first site whose first `count` shells lie at other distances than those of site 0.
std::optional<int> site_with_other_shells(const Lattice& lattice, int count);

/// The first `count` shells, and the next one if its squared distance is within `ratio` of the last one's.
std::vector<Shell> shells_and_next(const Lattice& lattice, int from, int count, const Rational& ratio);

/// Throws InputError if one of the first `count` shells lies so close to the next that rounding may have
/// split them.
void refuse_shells_that_almost_coincide(const Lattice& lattice, int count);

}  // namespace lce
