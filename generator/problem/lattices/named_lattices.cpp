#include <fmt/format.h>

#include <lce/error.hpp>

#include "generator/problem/lattices/lattice.hpp"
#include "generator/problem/lattices/shells.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

const Rational half = Rational(1) / 2, third = Rational(1) / 3;

/// A cell with one site, whose vectors have a_i . a_i = `square` and a_i . a_j = `product` for i != j.
Lattice rhombic_cell(int dimension, const Rational& square, const Rational& product) {
  Lattice lattice;
  lattice.dimension = dimension;
  lattice.extent.assign(dimension, 0);
  lattice.positions = {RationalVector(dimension, 0)};
  lattice.gram.assign(dimension, RationalVector(dimension, product));
  for (int axis = 0; axis < dimension; ++axis) lattice.gram[axis][axis] = square;
  return lattice;
}

Lattice with_midpoints_of_cell_vectors(Lattice lattice) {
  for (int axis = 0; axis < lattice.dimension; ++axis)
    lattice.positions.emplace_back(lattice.dimension, 0)[axis] = half;
  return lattice;
}

Lattice with_sites(Lattice lattice, const RationalMatrix& more, Sublattices sublattices = Sublattices::none) {
  lattice.positions.insert(lattice.positions.end(), more.begin(), more.end());
  lattice.sublattices = sublattices;
  return lattice;
}

/// The sites of a lattice other than the hypercubic ones, without its bonds.
Lattice named_sites(const std::string& name) {
  if (name == "triangular") return rhombic_cell(2, 1, half);
  if (name == "fcc") return rhombic_cell(3, 1, half);
  if (name == "kagome") return with_midpoints_of_cell_vectors(rhombic_cell(2, 4, 2));
  if (name == "pyrochlore") return with_midpoints_of_cell_vectors(rhombic_cell(3, 4, 2));
  if (name == "honeycomb")
    return with_sites(rhombic_cell(2, 3, 3 * half), {{third, third}}, Sublattices::by_site);
  if (name == "diamond") {
    return with_sites(rhombic_cell(3, 8 * third, 4 * third), {RationalVector(3, half / 2)},
                      Sublattices::by_site);
  }
  Lattice lattice;
  if (name == "bcc") {
    lattice = with_sites(rhombic_cell(3, 1, -third), {}, Sublattices::by_cell);
    lattice.family = LatticeFamily::bcc;
  } else if (name == "hcp") {
    lattice = with_sites(rhombic_cell(3, 1, 0), {{third, third, half}});
    lattice.gram = {{1, half, 0}, {half, 1, 0}, {0, 0, 8 * third}};
  } else if (name == "lieb" || name == "dice") {
    lattice = name == "lieb"
                  ? with_midpoints_of_cell_vectors(rhombic_cell(2, 4, 0))
                  : with_sites(rhombic_cell(2, 3, 3 * half), {{third, third}, {2 * third, 2 * third}});
    lattice.species = {"A", "B", "B"};
    lattice.equivalent_sites = false;
  } else {
    throw InputError(unknown_name("lattice", name, lattice_names()));
  }
  return lattice;
}

Lattice nearest_neighbour_lattice(const std::string& name) {
  if (name == "chain") return hypercubic_lattice(1);
  if (name == "square") return hypercubic_lattice(2);
  if (name == "sc") return hypercubic_lattice(3);
  Lattice lattice = named_sites(name);
  lattice.name = name;
  bond_shells(lattice, {1});
  // The two sites B of dice are as close to each other as to A, but have no bond.
  lattice.shell_rule.skips_neighbours = name == "dice";
  for (int site = 1; name == "dice" && site < 3; ++site)
    std::erase_if(lattice.bonds[site], [](const Bond& bond) { return bond.site != 0; });
  return lattice;
}

}  // namespace

Lattice hypercubic_lattice(int dimension, std::vector<int> extent) {
  if (dimension < 0 || dimension > most_dimensions) {
    throw InputError(fmt::format("the dimension must be from 1 to {}, not {}", most_dimensions, dimension));
  }
  const std::vector<std::string> names = {"hypercubic d", "chain", "square", "sc"};
  Lattice lattice = rhombic_cell(dimension, 1, 0);
  lattice.name = dimension < 4 ? names[dimension] : fmt::format("hypercubic {}", dimension);
  lattice.family = LatticeFamily::hypercubic;
  lattice.sublattices = Sublattices::by_cell;
  lattice.positions.resize(dimension == 0 ? 0 : 1);
  lattice.bonds.resize(lattice.positions.size());
  for (int axis = 0; axis < dimension; ++axis) {
    for (const int step : {1, -1}) {
      lattice.bonds[0].push_back({0, std::vector<int>(dimension), 1});
      lattice.bonds[0].back().shift[axis] = step;
    }
  }
  return with_extent(std::move(lattice), std::move(extent));
}

Lattice complete_lattice(int sites) {
  if (sites < 2 || sites > most_complete_sites) {
    throw InputError(
        fmt::format("the complete graph needs 2 to {} sites, not {}", most_complete_sites, sites));
  }
  Lattice lattice;
  lattice.name = fmt::format("complete {}", sites);
  lattice.family = LatticeFamily::complete;
  lattice.sites = sites;
  return lattice;
}

Lattice named_lattice(const std::string& name, std::vector<int> extent,
                      const std::vector<Coupling>& couplings) {
  return with_extent(with_couplings(nearest_neighbour_lattice(name), couplings), std::move(extent));
}

std::vector<std::string> lattice_names() {
  return {"chain",   "square", "sc",         "bcc", "triangular", "honeycomb", "fcc",
          "diamond", "kagome", "pyrochlore", "hcp", "lieb",       "dice"};
}

}  // namespace lce
