#pragma once

#include <map>
#include <random>
#include <set>

#include "runtime/algebra/rational.hpp"
#include "tests/support/requests.hpp"

namespace lce::test {

using Series = std::vector<Rational>;
using Vector = std::vector<Rational>;

/// The coefficients of `series` for these fields. They must be exact.
Series series_for(const std::string& fields);

/// "1/2,0".
std::string listed(const Vector& vector);

/// A lattice with a square or cubic cell, up to three sites and a few bonds. It shares no code with lce's
/// own.
struct RandomLattice {
  struct Link {
    int from, to;
    std::vector<int> shift;
    std::string coupling;  ///< a number, or the parameter x
  };

  explicit RandomLattice(unsigned seed);

  std::string toml() const;
  /// Writes `toml` into the folder, and gives the field that names the file.
  std::string field(const TemporaryFolder& folder) const;

  /// Of all pairs of sites that at most `steps` bonds join.
  std::set<Vector> displacements(int steps) const;
  Rational least_squared_distance() const;

  int dimension;
  std::vector<Vector> positions;
  std::vector<std::string> species;  ///< A and B, or none
  std::vector<Link> links;
};

}  // namespace lce::test
