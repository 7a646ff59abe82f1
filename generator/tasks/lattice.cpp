#include <fmt/format.h>

#include <cmath>
#include <lce/tasks.hpp>
#include <numbers>

#include "generator/problem/lattices/cartesian.hpp"
#include "generator/problem/lattices/lattice_file.hpp"
#include "generator/problem/lattices/species.hpp"
#include "generator/problem/lattices/symmetry_group.hpp"
#include "generator/tasks/field_values.hpp"
#include "generator/tasks/lattice_fields.hpp"

namespace lce {
namespace {

constexpr int most_drawn_cells = 100;
constexpr double most_drawn_bonds = 50'000;

/// Its sites get places on a circle.
void describe_complete_graph(int sites, LatticeResult& result) {
  if (sites > most_cell_sites)
    throw InputError(fmt::format("@(sites): a complete graph is shown with up to {} sites", most_cell_sites));
  for (int site = 0; site < sites; ++site) {
    const double angle = 2 * std::numbers::pi * site / sites;
    result.sites.push_back({std::to_string(site + 1), "", 0, {}, {std::cos(angle), std::sin(angle)}});
    for (int other = site + 1; other < sites; ++other) result.bonds.push_back({site, other, {}, "1", 0});
  }
}

void describe_cell(const Lattice& lattice, LatticeResult& result) {
  result.axes = cartesian_axes(lattice);
  result.extent.assign(lattice.extent.begin(), lattice.extent.end() - lattice.open_axes);
  result.alternating = lattice.sublattices == Sublattices::by_cell;
  const std::vector<std::string> species =
      lattice.sublattices == Sublattices::by_site ? offered_species(lattice) : lattice.species;
  const std::vector<int> classes = site_classes(lattice);
  for (int site = 0; site < std::ssize(lattice.positions); ++site) {
    LatticeResult::Site& shown = result.sites.emplace_back();
    shown.name = lattice.site_names.empty() ? std::to_string(site + 1) : lattice.site_names[site];
    shown.species = species.empty() ? "" : species[site];
    shown.site_class = classes[site];
    for (const Rational& entry : lattice.positions[site])
      shown.position.push_back(is_approximation(entry) ? fmt::format("{:.12g}", to_double(entry))
                                                       : to_string(entry));
    shown.cartesian = cartesian_vector(lattice.positions[site], result.axes);
    for (const Bond& bond : lattice.bonds[site]) {
      const std::vector<int> shift(bond.shift.begin(), bond.shift.end() - lattice.open_axes);
      if (bond.site < site || (bond.site == site && shift < std::vector<int>(shift.size()))) continue;
      const std::vector<double> step =
          cartesian_vector(displacement(lattice.positions, site, bond), result.axes);
      result.bonds.push_back(
          {site, bond.site, shift, coupling_text(bond.coupling, lattice.coupling_formulas), length_of(step)});
    }
  }
}

int cells_to_draw(const Value& given, const LatticeResult& result) {
  const auto axes = static_cast<int>(result.extent.size());
  const auto fits = [&](int cells) {
    return std::pow(cells, axes) * result.bonds.size() <= most_drawn_bonds;
  };
  if (const std::optional<long> cells = whole_number(given, "cells", 1, most_drawn_cells)) {
    if (fits(static_cast<int>(*cells)) || *cells == 1) return static_cast<int>(*cells);
    throw InputError(fmt::format("@(cells): a picture holds at most {} bonds", most_drawn_bonds));
  }
  int cells = axes <= 2 ? 4 : axes <= 4 ? 2 : 1;
  while (cells > 1 && !fits(cells)) --cells;
  return cells;
}

}  // namespace

LatticeResult describe_lattice(const LatticeRequest& request, const Context& context) {
  return run_request(request, context, [&] {
    const Lattice lattice = lattice_from(request);
    if (lattice.symbolic_dimension() || lattice.dimension > most_file_dimensions)
      throw InputError(
          fmt::format("@(dimension): a lattice is shown in 1 to {} dimensions", most_file_dimensions));
    LatticeResult result;
    result.name = lattice.name;
    result.bipartite = is_bipartite(lattice);
    lattice.family == LatticeFamily::complete ? describe_complete_graph(lattice.sites, result)
                                              : describe_cell(lattice, result);
    result.cells = cells_to_draw(request.cells, result);
    return result;
  });
}

}  // namespace lce
