#include "generator/problem/lattices/species.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <lce/error.hpp>

namespace lce {
namespace {

constexpr int most_doubled_dimensions = 6;

}  // namespace

std::vector<std::string> offered_species(const Lattice& lattice) {
  if (lattice.sublattices != Sublattices::none) return {"A", "B"};
  return species_names(lattice);
}

Lattice with_species(Lattice lattice, bool in_use) {
  if (!in_use) lattice.species.clear();
  if (in_use && lattice.sublattices == Sublattices::by_site) lattice.species = {"A", "B"};
  lattice.alternating = in_use && lattice.sublattices == Sublattices::by_cell;
  if (lattice.alternating && !std::ranges::all_of(lattice.extent, [](int cells) { return cells % 2 == 0; })) {
    throw InputError(fmt::format(
        "@(?extent)the species A and B alternate on {}, so each length of the extent must be even",
        lattice.name));
  }
  return lattice;
}

std::map<std::string, Rational> species_shares(const Lattice& lattice) {
  const std::vector<std::string> sites = lattice.alternating ? species_names(lattice) : lattice.species;
  if (sites.empty()) return {{"", 1}};
  std::map<std::string, Rational> shares;
  for (const std::string& species : sites) shares[species] += 1 / Rational(sites.size());
  return shares;
}

// Bit i of the number of a site says whether it is offset along the cell vector i.
Lattice with_doubled_cell(const Lattice& lattice) {
  const int dimension = lattice.dimension;
  if (dimension < 1 || dimension > most_doubled_dimensions) {
    throw InputError(fmt::format("with the species A and B, this series on {} needs a dimension from 1 to {}",
                                 lattice.name, most_doubled_dimensions));
  }
  Lattice doubled = lattice;
  doubled.family = LatticeFamily::general;
  doubled.sublattices = Sublattices::none;
  doubled.alternating = false;
  doubled.positions.clear();
  doubled.bonds.clear();
  for (int& period : doubled.extent) period /= 2;
  for (std::vector<Rational>& row : doubled.gram) {
    for (Rational& entry : row) entry *= 4;
  }
  for (unsigned site = 0; site < 1U << dimension; ++site) {
    doubled.species.emplace_back(std::popcount(site) % 2 == 0 ? "A" : "B");
    std::vector<Rational>& position = doubled.positions.emplace_back();
    for (int axis = 0; axis < dimension; ++axis) position.push_back(Rational(site >> axis & 1) / 2);
    for (Bond& bond : doubled.bonds.emplace_back(lattice.bonds.front())) {
      for (int axis = 0; axis < dimension; ++axis) {
        const int end = bond.shift[axis] + static_cast<int>(site >> axis & 1);
        bond.site |= (end & 1) << axis;
        bond.shift[axis] = end >> 1;
      }
    }
  }
  return doubled;
}

}  // namespace lce
