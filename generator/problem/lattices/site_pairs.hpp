#pragma once

#include <lce/symbol.hpp>
#include <map>

#include "generator/problem/lattices/symmetry_group.hpp"

namespace lce {

/// An ordered pair of sites, up to translations of the cell: the site `from` of the cell at the origin, and
/// `to`. Along a period L, the cell of `to` lies in (-L/2, L/2].
struct SitePair {
  int from = 0;
  LatticeSite to;

  auto operator<=>(const SitePair&) const = default;
};

SitePair pair_of(const LatticeSite& first, LatticeSite second, const std::vector<int>& extent);
SitePair reversed(const SitePair& pair, const std::vector<int>& extent);

/// From the first site to the second, in cell vectors.
std::vector<Rational> displacement(const Lattice& lattice, const SitePair& pair);

/// A series of the correlation function has one such symbol in each term, to say which pair it belongs to.
Symbol pair_symbol(const SitePair& pair);
SitePair pair_of_symbol(const Symbol& symbol);

/// The pairs that the `symmetry_group` relates form an *orbit*, and have one correlation function. A series
/// holds it for one of them, the *representative*.
class PairSymmetry {
 public:
  explicit PairSymmetry(const Lattice& lattice);

  /// Each member once, with the representative first.
  std::vector<SitePair> orbit(const SitePair& pair) const;
  /// Equal for two lattices with the same bonds only if their orbits are.
  std::string fingerprint() const;

 private:
  std::vector<LatticeMap> group_;
  std::vector<int> extent_;
};

constexpr std::size_t most_site_pairs = 1'000'000;

/// The pairs that at most `reach` bonds join, with the fewest bonds for each. Empty if they are more than
/// `most_site_pairs`.
std::map<SitePair, int> pairs_in_reach(const Lattice& lattice, int reach);

/// The orbits of those pairs, numbered by ascending distance.
struct PairOrbits {
  struct Orbit {
    SitePair representative;
    int size;      ///< the number of its pairs
    int distance;  ///< in bonds
  };

  PairOrbits(const Lattice& lattice, int reach);

  std::vector<Orbit> orbits;
  std::map<SitePair, int> numbers;  ///< of the orbit of each pair
};

}  // namespace lce
