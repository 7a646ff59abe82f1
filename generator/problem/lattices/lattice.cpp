#include "generator/problem/lattices/lattice.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <lce/error.hpp>
#include <set>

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

std::string couplings_text(const std::vector<Coupling>& couplings, const std::vector<Expression>& formulas) {
  return each_joined(couplings, ",", [&](const Coupling& c) { return coupling_text(c, formulas); });
}

/// Whether symmetries of all the sites, and not only of those that bonds join, are known to keep distances.
bool has_congruent_surroundings(const Lattice& lattice) {
  return lattice.positions.size() == 1 ||
         (lattice.equivalent_sites && !lattice.gram.empty() && hangs_together(lattice));
}

void require_few_dimensions(const Lattice& lattice) {
  if (lattice.dimension > most_coupled_dimensions)
    throw InputError(fmt::format("couplings are limited to {} dimensions", most_coupled_dimensions));
}

/// Vectors (shift, length) that generate those of all walks from the site `start` to a translate of it,
/// with the periods, which count as no shift.
std::vector<std::vector<Integer>> cycle_generators(const Lattice& lattice, int start) {
  const int dimension = lattice.dimension;
  std::vector<std::vector<Integer>> generators, reached(lattice.bonds.size());
  for (int axis = 0; axis < dimension; ++axis) {
    generators.emplace_back(dimension + 1, 0)[axis] = lattice.extent[axis];
  }
  reached[start].assign(dimension + 1, 0);
  std::vector<int> queue = {start};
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

/// In the piece of the lattice that holds the site `start`.
bool has_only_even_cycles(const Lattice& lattice, int start) {
  // Euclid's algorithm on each axis in turn leaves generators of the closed walks.
  auto walks = cycle_generators(lattice, start);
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

}  // namespace

Lattice with_couplings(Lattice lattice, const std::vector<Coupling>& couplings,
                       std::vector<Expression> formulas) {
  const std::vector<Coupling> used = shell_couplings(couplings);
  const bool plain = used == std::vector<Coupling>{1};
  if (plain && (lattice.family != LatticeFamily::general || lattice.shell_rule.skips_neighbours))
    return lattice;
  if (lattice.shell_rule.skips_neighbours) {
    throw InputError(fmt::format(
        "on {} some nearest neighbours have no bond, so shells do not say which are meant: list the bonds in "
        "a lattice file",
        lattice.name));
  }
  if (shell_gram(lattice).empty()) {
    throw InputError(
        fmt::format("the lattice {} has no shells of neighbours to give couplings to", lattice.name));
  }
  require_few_dimensions(lattice);
  const bool congruent = has_congruent_surroundings(lattice);
  refuse_shells_that_almost_coincide(lattice, static_cast<int>(used.size()));
  bond_shells(lattice, used);
  lattice.equivalent_sites = (congruent && is_infinite(lattice)) || !inequivalent_site(lattice);
  lattice.family = LatticeFamily::general;
  lattice.coupling_formulas = std::move(formulas);
  if (!plain) lattice.name += " with couplings " + couplings_text(used, lattice.coupling_formulas);
  refuse_bonds_onto_their_own_site(lattice);
  return lattice;
}

Lattice with_anisotropy(Lattice lattice, const std::vector<Coupling>& couplings,
                        std::vector<Expression> formulas) {
  if (lattice.family != LatticeFamily::hypercubic || lattice.symbolic_dimension()) {
    throw InputError(fmt::format(
        "couplings by axis need chain, square, sc or a hypercubic lattice with a number for its dimension, "
        "not {}; a lattice file gives each bond its own",
        lattice.name));
  }
  if (std::ssize(couplings) != lattice.dimension) {
    throw InputError(fmt::format("{} needs a coupling for each of its {} axes, not {}", lattice.name,
                                 lattice.dimension, couplings.size()));
  }
  if (std::ranges::count(couplings, Coupling(1)) == lattice.dimension) return lattice;
  if (std::ranges::all_of(couplings, &Coupling::is_zero))
    throw InputError("at least one coupling must differ from 0");
  require_few_dimensions(lattice);
  for (Bond& bond : lattice.bonds.front())
    bond.coupling = couplings[std::ranges::find_if(bond.shift, std::identity()) - bond.shift.begin()];
  std::erase_if(lattice.bonds.front(), [](const Bond& bond) { return bond.coupling.is_zero(); });
  lattice.family = LatticeFamily::general;
  lattice.coupling_formulas = std::move(formulas);
  lattice.name += " with anisotropy " + couplings_text(couplings, lattice.coupling_formulas);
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
  lattice.equivalent_sites = lattice.equivalent_sites && !inequivalent_site(lattice);
  if (lattice.family == LatticeFamily::bcc) lattice.family = LatticeFamily::general;
  lattice.name += " " + extent_text(lattice);
  return lattice;
}

std::vector<std::string> species_names(const Lattice& lattice) {
  if (lattice.alternating) return {"A", "B"};
  const std::set<std::string> names(lattice.species.begin(), lattice.species.end());
  return {names.begin(), names.end()};
}

bool is_uniform(const Lattice& lattice) {
  return lattice.equivalent_sites && species_names(lattice).empty() && lattice.coupling_formulas.empty();
}

std::optional<std::vector<int>> cell_at(const Lattice& lattice, int site,
                                        const std::vector<Rational>& point) {
  std::vector<int> cell;
  for (int axis = 0; axis < lattice.dimension; ++axis) {
    const Rational cells = point[axis] - lattice.positions[site][axis];
    if (!cells.is_integer() || (axis >= lattice.periodic_axes() && !cells.is_zero())) return std::nullopt;
    constexpr int farthest = 100 * longest_period;
    Integer shift = cells.numerator();
    if (const int period = lattice.extent[axis]; period > 0 && abs(cells) > farthest)
      shift -= quotient(shift, period) * period;
    cell.push_back(to_int(std::clamp<Integer>(shift, -farthest, farthest)));
  }
  return cell;
}

bool is_infinite(const Lattice& lattice) {
  return lattice.family != LatticeFamily::complete &&
         std::ranges::all_of(lattice.extent, [](int period) { return period == 0; });
}

int bonded_dimension(const Lattice& lattice) {
  if (lattice.family != LatticeFamily::general) return lattice.dimension;
  std::size_t most = 0;
  for (const LatticePiece& piece : connected_pieces(lattice))
    most = std::max(most, piece.translations.size());
  return static_cast<int>(most);
}

bool is_bipartite(const Lattice& lattice) {
  if (lattice.family == LatticeFamily::complete) return lattice.sites == 2;
  if (lattice.family != LatticeFamily::general) {
    return std::ranges::all_of(lattice.extent, [](int period) { return period % 2 == 0; });
  }
  return std::ranges::all_of(connected_pieces(lattice), [&](const LatticePiece& piece) {
    return has_only_even_cycles(lattice, piece.sites.front());
  });
}

std::string lattice_key(const Lattice& lattice) {
  if (!species_names(lattice).empty()) {
    Lattice plain = lattice;
    plain.species.clear();
    plain.alternating = false;
    return lattice_key(plain) + " species " +
           (lattice.alternating ? "by turns" : joined(lattice.species, ","));
  }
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
