#include "generator/engines/blocks/embedding/labelled_plan.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "generator/engines/blocks/embedding/search_plan.hpp"
#include "generator/engines/blocks/embedding/sweeps/profiles.hpp"

namespace lce::blocks {
namespace {

bool are_all_one_number(const std::vector<std::vector<Coupling>>& kinds) {
  return kinds.size() == 1 && std::ranges::none_of(kinds.front(), &Coupling::symbol);
}

}  // namespace

int count_of_classes(const Lattice& lattice) {
  if (lattice.alternating) return 2;
  return is_uniform(lattice) ? 1 : std::ranges::max(site_classes(lattice)) + 1;
}

bool is_labelled(const Lattice& lattice, DisplacementWeight weight) {
  return !is_uniform(lattice) || weight == DisplacementWeight::by_pair;
}

bool has_unequal_parallel_links(const Lattice& lattice) {
  if (lattice.bonds.empty()) return false;
  const std::vector<std::vector<Coupling>> kinds = neighbourhood(lattice, 0).link_kinds;
  return !are_all_one_number(kinds) &&
         std::ranges::any_of(kinds, [](const auto& links) { return links.size() > 1; });
}

std::optional<std::string> labelled_refusal(const Lattice& lattice, int order, DisplacementWeight weight) {
  const Neighbourhood sites = neighbourhood(lattice, radius_for(order));
  if (sites.radius < radius_for(order))
    return fmt::format("its blocks would reach more than {} sites", most_neighbourhood_sites);
  const auto kinds = static_cast<int>(sites.link_kinds.size());
  if (order > 0 && !profiles_fit(order, kinds, count_of_classes(lattice)))
    return "its kinds of sites and links would be too many to tell apart";
  std::size_t neighbours = 1;
  for (std::size_t site = 0; site < lattice.bonds.size(); ++site)
    neighbours = std::max(neighbours, sites.links[site].size());
  BigInteger bound = power(BigInteger(neighbours), order) * lattice.bonds.size();
  if (weight == DisplacementWeight::squared_length) {
    if (!favours_no_direction(lattice)) return "the surroundings of a site favour one direction";
    Rational unit;
    bound *= big(std::ranges::max(orbit_squares(lattice, PairOrbits(lattice, radius_for(order)), unit)));
  }
  if (!fits_count(bound)) return "its embedding numbers would pass 127 bits";
  if (weight == DisplacementWeight::by_pair && pairs_in_reach(lattice, order).empty())
    return fmt::format("it would correlate more than {} pairs of sites", most_site_pairs);
  return std::nullopt;
}

SearchLattice plan_labelled(const Lattice& lattice, int order, DisplacementWeight weight, LatticePlan& plan) {
  const Neighbourhood sites = neighbourhood(lattice, radius_for(order));
  auto labelled = std::make_shared<LabelledLattice>();
  labelled->class_of_site = site_classes(lattice);
  labelled->extent = lattice.extent;
  for (const int site_class : labelled->class_of_site) {
    if (site_class == std::ssize(labelled->classes))
      labelled->classes.push_back({lattice.species.empty() ? "" : lattice.species[labelled->cell_sites], 0});
    ++labelled->classes[site_class].sites;
    ++labelled->cell_sites;
  }
  if (are_all_one_number(sites.link_kinds)) {
    for (int line = 1; line <= order; ++line) {
      plan.line_factors[line] = 0;
      for (const Coupling& link : sites.link_kinds.front())
        plan.line_factors[line] += power(link.number, line);
    }
  } else {
    labelled->link_kinds = sites.link_kinds;
  }

  std::optional<PairOrbits> orbits;
  SearchLattice result{std::make_shared<Region>(sites), {{1}}};
  if (weight != DisplacementWeight::one)
    orbits.emplace(lattice, weight == DisplacementWeight::by_pair ? std::max(order, 1) : sites.radius);
  labelled->sweeps = std::make_shared<SweepLattice>(lattice, sites, result.region, labelled->class_of_site,
                                                    orbits ? &*orbits : nullptr);
  if (orbits && weight == DisplacementWeight::squared_length) {
    for (const Integer& square : orbit_squares(lattice, *orbits, plan.spread_unit))
      result.orbit_squares.push_back(count_of(big(square)));
  } else if (orbits) {
    for (const PairOrbits::Orbit& orbit : orbits->orbits)
      labelled->reversed_orbits.push_back(orbits->numbers.at(reversed(orbit.representative, lattice.extent)));
    labelled->pairs = std::move(orbits);
  }
  plan.labelled = std::move(labelled);
  return result;
}

void plan_alternating(LatticePlan& plan) {
  auto labelled = std::make_shared<LabelledLattice>();
  labelled->classes = {{"A", 1}, {"B", 1}};
  labelled->cell_sites = 2;
  plan.labelled = std::move(labelled);
}

}  // namespace lce::blocks
