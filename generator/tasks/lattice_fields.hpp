#pragma once

#include <lce/requests.hpp>

#include <string>
#include <vector>

#include "generator/problem/lattices/lattice.hpp"

namespace lce {

Lattice lattice_from(const LatticeFields& fields);

/// The same lattice with `extent` in the place of that field. An empty one is the infinite lattice.
Lattice lattice_from(const LatticeFields& fields, const std::vector<int>& extent);

/// The lattice on `extent`, a value of the field `against`, where "inf" is infinite in all directions.
Lattice lattice_against(const LatticeFields& fields, const std::string& extent);

/// A value of the field `also`: "NAME [SIZE] [EXTENT]", or an extent alone for the lattice of `fields`.
Lattice companion_lattice(const LatticeFields& fields, const std::string& text);

}  // namespace lce
