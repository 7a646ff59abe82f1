#include "generator/problem/lattices/lattice.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <lce/error.hpp>

#include "generator/problem/lattices/equivalence.hpp"
#include "generator/problem/lattices/geometry.hpp"
#include "generator/problem/lattices/pieces.hpp"
#include "generator/problem/lattices/shells.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

template <class Item, class Format>
std::string each_joined(const std::vector<Item>& items, const char* separator, Format format) {
  std::vector<std::string> texts(items.size());
  std::ranges::transform(items, texts.begin(), format);
  return joined(texts, separator);
}

std::string list_text(const RationalVector& values) {
  return each_joined(values, ",", [](const Rational& value) { return to_string(value); });
}

std::string extent_text(const std::vector<int>& extent) {
  return each_joined(extent, ",", [](int period) { return period == 0 ? "inf" : std::to_string(period); });
}

/// As the user gives it: without the open axes.
std::string extent_text(const Lattice& lattice) {
  return extent_text(std::vector(lattice.extent.begin(), lattice.extent.end() - lattice.open_axes));
}

/// A cell with one site, whose vectors have a_i . a_i = `square` and a_i . a_j = `product` for i != j.
Lattice rhombic_cell(std::string name, int dimension, const Rational& square, const Rational& product) {
  Lattice lattice;
  lattice.name = std::move(name);
  lattice.dimension = dimension;
  lattice.extent.assign(dimension, 0);
  lattice.positions = {RationalVector(dimension, 0)};
  lattice.gram.assign(dimension, RationalVector(dimension, product));
  for (int axis = 0; axis < dimension; ++axis) lattice.gram[axis][axis] = square;
  return lattice;
}

Lattice nearest_neighbour_lattice(const std::string& name) {
  if (name == "chain") return hypercubic_lattice(1);
  if (name == "square") return hypercubic_lattice(2);
  if (name == "sc") return hypercubic_lattice(3);
  const Rational one = 1;
  Lattice lattice;
  if (name == "bcc") {
    lattice = rhombic_cell(name, 3, 1, -one / 3);
    lattice.family = LatticeFamily::bcc;
  } else if (name == "triangular") {
    lattice = rhombic_cell(name, 2, 1, one / 2);
  } else if (name == "fcc") {
    lattice = rhombic_cell(name, 3, 1, one / 2);
  } else if (name == "honeycomb") {
    lattice = rhombic_cell(name, 2, 3, 3 * one / 2);
    lattice.positions.emplace_back(2, one / 3);
  } else if (name == "diamond") {
    lattice = rhombic_cell(name, 3, 8 * one / 3, 4 * one / 3);
    lattice.positions.emplace_back(3, one / 4);
  } else {
    throw InputError(unknown_name("lattice", name, lattice_names()));
  }
  bond_shells(lattice, {1});
  return lattice;
}

void refuse_bonds_onto_their_own_site(const Lattice& lattice) {
  for (int site = 0; site < static_cast<int>(lattice.bonds.size()); ++site) {
    for (const Bond& bond : lattice.bonds[site]) {
      const auto wraps = [](int shift, int period) { return period == 0 ? shift == 0 : shift % period == 0; };
      if (bond.site == site && std::ranges::equal(bond.shift, lattice.extent, wraps)) {
        throw InputError(fmt::format(
            "the extent {} is too short for these bonds: the one across ({}) cells would join a "
            "site to itself",
            extent_text(lattice), list_text({bond.shift.begin(), bond.shift.end() - lattice.open_axes})));
      }
    }
  }
}

/// Both engines count embeddings from one site, and periods can break the symmetries between sites.
void refuse_periods_that_tell_sites_apart(const Lattice& lattice) {
  if (lattice.bonds.size() == 1 || is_infinite(lattice) || !inequivalent_site(lattice)) return;
  throw InputError(
      fmt::format("the extent {} does not fit this lattice: with it, the sites are not all equivalent. "
                  "Equal lengths in all directions keep every symmetry of the cell",
                  extent_text(lattice)));
}

/// Whether symmetries of all the sites, and not only of those that bonds join, are known to keep distances.
bool has_congruent_surroundings(const Lattice& lattice) {
  return lattice.positions.size() == 1 || (!lattice.gram.empty() && hangs_together(lattice));
}

/// Vectors (shift, length) that generate those of all walks from site 0 to a translate of it, with the
/// periods, which count as no shift.
std::vector<std::vector<Integer>> cycle_generators(const Lattice& lattice) {
  const int dimension = lattice.dimension;
  std::vector<std::vector<Integer>> generators, reached(lattice.bonds.size());
  for (int axis = 0; axis < dimension; ++axis) {
    generators.emplace_back(dimension + 1, 0)[axis] = lattice.extent[axis];
  }
  reached[0].assign(dimension + 1, 0);
  std::vector<int> queue = {0};
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const Bond& bond : lattice.bonds[queue[next]]) {
      auto walk = reached[queue[next]];
      for (int axis = 0; axis < dimension; ++axis) walk[axis] += bond.shift[axis];
      walk[dimension] += 1;
      if (reached[bond.site].empty()) {
        reached[bond.site] = walk;
        queue.push_back(bond.site);
      }
      for (int axis = 0; axis <= dimension; ++axis) walk[axis] -= reached[bond.site][axis];
      generators.push_back(walk);
    }
  }
  return generators;
}

}  // namespace

Lattice hypercubic_lattice(int dimension, std::vector<int> extent) {
  if (dimension < 0 || dimension > most_dimensions) {
    throw InputError(fmt::format("the dimension must be from 1 to {}, not {}", most_dimensions, dimension));
  }
  const std::vector<std::string> names = {"hypercubic d", "chain", "square", "sc"};
  Lattice lattice = rhombic_cell(dimension < 4 ? names[dimension] : fmt::format("hypercubic {}", dimension),
                                 dimension, 1, 0);
  lattice.family = LatticeFamily::hypercubic;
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
                      const std::vector<Rational>& couplings) {
  return with_extent(with_couplings(nearest_neighbour_lattice(name), couplings), std::move(extent));
}

std::vector<std::string> lattice_names() {
  return {"chain", "square", "sc", "bcc", "triangular", "honeycomb", "fcc", "diamond"};
}

Lattice with_couplings(Lattice lattice, const std::vector<Rational>& couplings) {
  const RationalVector used = shell_couplings(couplings);
  const bool plain = used == std::vector<Rational>{1};
  if (plain && lattice.family != LatticeFamily::general) return lattice;
  if (shell_gram(lattice).empty()) {
    throw InputError(
        fmt::format("the lattice {} has no shells of neighbours to give couplings to", lattice.name));
  }
  if (lattice.dimension > most_coupled_dimensions) {
    throw InputError(fmt::format("couplings are limited to {} dimensions", most_coupled_dimensions));
  }
  const int shells = static_cast<int>(used.size());
  const bool congruent = has_congruent_surroundings(lattice);
  refuse_shells_that_almost_coincide(lattice, shells);
  bond_shells(lattice, used);
  if (!congruent && (site_with_other_shells(lattice, shells) || inequivalent_site(lattice))) {
    throw InputError(
        fmt::format("with these shells of neighbours, the sites of {} are not all equivalent", lattice.name));
  }
  lattice.family = LatticeFamily::general;
  if (!plain) lattice.name += " with couplings " + list_text(used);
  refuse_bonds_onto_their_own_site(lattice);
  refuse_periods_that_tell_sites_apart(lattice);
  return lattice;
}

Lattice with_extent(Lattice lattice, std::vector<int> extent) {
  if (extent.empty()) return lattice;
  if (lattice.dimension == 0) {
    throw InputError(lattice.symbolic_dimension()
                         ? "an extent needs a number for the dimension, not the symbol d"
                         : "the complete graph has no directions, so it takes no extent");
  }
  const int lengths = lattice.periodic_axes();
  if (lengths == 0) throw InputError(lattice.name + " is a finite cluster, so it takes no extent");
  if (std::ssize(extent) != lengths) {
    throw InputError(fmt::format("the extent {} does not fit {}, which needs {} length{}, one for each {}",
                                 extent_text(extent), lattice.name, lengths, lengths == 1 ? "" : "s",
                                 lattice.open_axes == 0 ? "direction" : "cell vector"));
  }
  for (const int period : extent) {
    if (period < 0 || period == 1 || period > longest_period) {
      throw InputError(fmt::format("the extent has a length of {}; each must be from 2 to {}, or inf", period,
                                   longest_period));
    }
  }
  lattice.extent = std::move(extent);
  lattice.extent.resize(lattice.dimension, 0);
  if (is_infinite(lattice)) return lattice;
  refuse_bonds_onto_their_own_site(lattice);
  refuse_periods_that_tell_sites_apart(lattice);
  if (lattice.family == LatticeFamily::bcc) lattice.family = LatticeFamily::general;
  lattice.name += " " + extent_text(lattice);
  return lattice;
}

bool is_infinite(const Lattice& lattice) {
  return lattice.family != LatticeFamily::complete &&
         std::ranges::all_of(lattice.extent, [](int period) { return period == 0; });
}

int bonded_dimension(const Lattice& lattice) {
  if (lattice.family != LatticeFamily::general) return lattice.dimension;
  return static_cast<int>(connected_pieces(lattice).front().translations.size());
}

bool is_bipartite(const Lattice& lattice) {
  if (lattice.family == LatticeFamily::complete) return lattice.sites == 2;
  if (lattice.family != LatticeFamily::general) {
    return std::ranges::all_of(lattice.extent, [](int period) { return period % 2 == 0; });
  }
  // Euclid's algorithm on each axis in turn leaves generators of the closed walks.
  auto walks = cycle_generators(lattice);
  for (int axis = 0; axis < lattice.dimension; ++axis) {
    std::vector<Integer> pivot(lattice.dimension + 1, 0);
    for (auto& walk : walks) {
      while (walk[axis] != 0) {
        const Integer times = quotient(pivot[axis], walk[axis]);
        for (int entry = axis; entry <= lattice.dimension; ++entry) pivot[entry] -= times * walk[entry];
        std::swap(pivot, walk);
      }
    }
  }
  return std::ranges::all_of(walks, [](const auto& walk) { return is_even(walk.back()); });
}

std::string lattice_key(const Lattice& lattice) {
  if (lattice.family == LatticeFamily::complete) return fmt::format("complete {}", lattice.sites);
  if (lattice.family == LatticeFamily::bcc) return "bcc";
  if (lattice.symbolic_dimension()) return "hypercubic d";
  auto extent = lattice.extent;
  if (lattice.family == LatticeFamily::hypercubic) std::ranges::sort(extent, std::greater());
  const std::string periods = is_infinite(lattice) ? "" : " extent " + extent_text(extent);
  if (lattice.family == LatticeFamily::hypercubic)
    return fmt::format("hypercubic {}{}", lattice.dimension, periods);

  const auto site_text = [](const std::vector<Bond>& bonds) {
    std::vector<std::string> texts;
    texts.reserve(bonds.size());
    for (const Bond& bond : bonds) {
      texts.push_back(fmt::format("{}({}){}", bond.site, list_text({bond.shift.begin(), bond.shift.end()}),
                                  to_string(bond.coupling)));
    }
    std::ranges::sort(texts);
    return joined(texts, ",");
  };
  return fmt::format("cell {} sites {} bonds {}{}", each_joined(lattice.gram, ";", list_text),
                     each_joined(lattice.positions, ";", list_text),
                     each_joined(lattice.bonds, ";", site_text), periods);
}

}  // namespace lce
