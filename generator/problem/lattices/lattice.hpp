#pragma once

#include <optional>
#include <string>
#include <vector>

#include "generator/problem/lattices/coupling.hpp"

namespace lce {

/// One end of a link, seen from a site of the cell at the origin.
struct Bond {
  int site;                ///< the site of the cell that it leads to
  std::vector<int> shift;  ///< that site's cell, in cell vectors, not yet wrapped by the extent
  Coupling coupling;       ///< never 0
};

/// Lattices whose embedding numbers have a formula. Further neighbours make any lattice `general`.
enum class LatticeFamily {
  hypercubic,  ///< Z^d with unit couplings and any extent: also chain, square and sc
  bcc,         ///< infinite, with unit couplings
  complete,    ///< every pair of `Lattice::sites` sites is a link
  general,
};

/// Where a named bipartite lattice has the species A and B, if a model asks for them.
enum class Sublattices {
  none,
  by_site,  ///< on the two sites of the cell
  by_cell,  ///< in the cells whose coordinates have an even sum, and an odd one
};

/// How neighbours are sorted into shells, for a lattice from a file.
struct ShellRule {
  /// Stands in for an empty `Lattice::gram`. It and the positions may be approximations.
  std::vector<std::vector<Rational>> gram = {};
  Rational tolerance = 0;         ///< squared distances within a factor 1 + tolerance count as equal
  bool skips_neighbours = false;  ///< some of the nearest have no bond, so shells cannot give the bonds
  bool exact = false;             ///< shells at almost one distance are meant, and no sign of rounding
};

/// Plain data: each engine counts embeddings in its own way.
///
/// `bonds`, `positions` and `gram` are filled in, except on the complete graph and for a symbolic dimension.
/// `gram` is also empty where distances are not rational, or differ between equivalent sites.
/// The bonds need not connect the lattice.
/// Two bonds that the extent wraps onto one pair of sites are two links. No bond wraps onto its own site.
struct Lattice {
  std::string name;  ///< for people: "sc", "square 4,inf"
  LatticeFamily family = LatticeFamily::general;
  int dimension = 0;        ///< 0 on the complete graph, and on the hypercubic lattice with symbolic d
  int sites = 0;            ///< of the complete graph
  std::vector<int> extent;  ///< the period along each cell vector; 0 is infinite
  std::vector<std::vector<Bond>> bonds;          ///< of each site of the cell; every link from both ends
  std::vector<std::vector<Rational>> positions;  ///< of each site of the cell, in cell vectors
  /// The scalar products of the cell vectors, with nearest neighbours at distance 1.
  std::vector<std::vector<Rational>> gram;
  /// The last `open_axes` of the `dimension` vectors point across a ladder, a slab or a cluster. The cell is
  /// not repeated along them, so their entries of `extent` and of every shift are 0.
  int open_axes = 0;
  std::string why_no_distances = {};  ///< for people; empty if `shell_gram` is exact
  ShellRule shell_rule = {};

  std::vector<Expression> coupling_formulas = {};  ///< what each symbol among the couplings stands for
  std::vector<std::string> site_names = {};        ///< of each site of the cell, if a file names them
  /// Whether symmetries of the bonds and periods take each site to each other one, whatever their species.
  bool equivalent_sites = true;
  std::vector<std::string> species = {};  ///< of each site of the cell; empty if all have one measure
  Sublattices sublattices = Sublattices::none;
  bool alternating = false;  ///< the species A and B are in use, and go `by_cell`

  int periodic_axes() const { return dimension - open_axes; }
  bool symbolic_dimension() const { return family == LatticeFamily::hypercubic && dimension == 0; }
};

constexpr int most_dimensions = 1000;
constexpr int most_complete_sites = 1'000'000;
constexpr int longest_period = 1'000'000;
constexpr int most_shells = 32;
constexpr int most_neighbours = 2000;
constexpr int most_coupled_dimensions = 31;  ///< two shells hold 2 d^2 neighbours

// Each function that makes a lattice throws InputError for a request that does not fit it or is past a limit.

/// Z^dimension, or symbolic d for dimension 0. An empty `extent` is the infinite lattice.
Lattice hypercubic_lattice(int dimension, std::vector<int> extent = {});
Lattice complete_lattice(int sites);
/// One of `lattice_names`, with c_l for each shell of neighbours.
Lattice named_lattice(const std::string& name, std::vector<int> extent = {},
                      const std::vector<Coupling>& couplings = {1});

/// The names that `named_lattice` knows.
std::vector<std::string> lattice_names();

/// The same sites and extent, with c_l for the first, second, ... neighbours. A coupling may be 0.
/// `formulas` are those of the symbols among them.
Lattice with_couplings(Lattice lattice, const std::vector<Coupling>& couplings,
                       std::vector<Expression> formulas = {});

/// An infinite hypercubic lattice with c_l for the bonds along each axis.
Lattice with_anisotropy(Lattice lattice, const std::vector<Coupling>& couplings,
                        std::vector<Expression> formulas = {});

/// An infinite lattice made periodic. An empty `extent` leaves it as it is.
Lattice with_extent(Lattice lattice, std::vector<int> extent);

/// The species in use, sorted, each once.
std::vector<std::string> species_names(const Lattice& lattice);

/// Whether all sites are equivalent and of one species, and all couplings are numbers. A graph then has a
/// single embedding number, which is the product of those of its blocks.
bool is_uniform(const Lattice& lattice);

/// The cell in which the site number `site` lies at `point`, if there is one. Both are in cell vectors. A
/// cell too far away for an int gives way to its periodic image, or to another that no series reaches.
std::optional<std::vector<int>> cell_at(const Lattice& lattice, int site, const std::vector<Rational>& point);

/// Whether no direction is periodic. The complete graph is finite.
bool is_infinite(const Lattice& lattice);

/// The number of directions in which the bonds lead on without end, whatever the extent: 2 for a bilayer, and
/// for a stack of layers that no bond joins.
int bonded_dimension(const Lattice& lattice);

/// Whether the lattice, wrapped by its extent, has no closed walk of odd length.
bool is_bipartite(const Lattice& lattice);

/// Text that is equal for two lattices only if all their series are equal. It is part of `problem_key`.
std::string lattice_key(const Lattice& lattice);

}  // namespace lce
