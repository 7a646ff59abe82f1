#include "generator/engines/blocks/embedding/search_plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "generator/problem/lattices/geometry.hpp"

namespace lce::blocks {
namespace {

int radius_for(int order) {
  return std::max(1, order / 2);
}

Integer common_denominator(const std::vector<Rational>& numbers) {
  Integer denominator = 1;
  for (const Rational& number : numbers) denominator = lcm(denominator, number.denominator());
  return denominator;
}

/// The least common denominator of the couplings.
Integer coupling_scale(const Neighbourhood& sites) {
  Integer scale = 1;
  for (const std::vector<Rational>& kind : sites.link_kinds) scale = lcm(scale, common_denominator(kind));
  return scale;
}

/// A line of order n may lie on any of the links between two sites, and carries its c^n.
Integer line_weight(const std::vector<Rational>& couplings, const Integer& scale, int order) {
  Integer sum = 0;
  for (const Rational& coupling : couplings) sum += power((coupling * scale).numerator(), order);
  return sum;
}

std::vector<RationalVector> offsets_from_origin(const Lattice& lattice, const Neighbourhood& sites) {
  std::vector<RationalVector> offsets;
  offsets.reserve(sites.size());
  for (int site = 0; site < sites.size(); ++site) {
    offsets.push_back(displacement(lattice.positions, 0, {sites.type[site], sites.cell[site], 1}));
  }
  return offsets;
}

std::vector<Rational> squared_lengths(const Lattice& lattice, const std::vector<RationalVector>& offsets) {
  std::vector<Rational> lengths;
  lengths.reserve(offsets.size());
  for (const RationalVector& offset : offsets) lengths.push_back(inner_product(lattice.gram, offset, offset));
  return lengths;
}

std::vector<int> colours_by_value(const std::vector<Rational>& values) {
  std::map<Rational, int> numbers;
  std::vector<int> colours;
  colours.reserve(values.size());
  for (const Rational& value : values)
    colours.push_back(numbers.emplace(value, numbers.size()).first->second);
  return colours;
}

/// Whether the offsets x of the sites in each orbit add up to zero. Only then do the cross terms of
/// (x_1 + x_2 + ...)^2 vanish along a path through several blocks, so that the blocks' spreads add.
bool orbits_are_centred(const std::vector<int>& orbits, const std::vector<RationalVector>& offsets) {
  std::map<int, RationalVector> sums;
  for (std::size_t site = 0; site < orbits.size(); ++site) {
    if (orbits[site] == out_of_reach) continue;
    RationalVector& sum = sums[orbits[site]];
    sum.resize(offsets[site].size());
    std::ranges::transform(sum, offsets[site], sum.begin(), std::plus());
  }
  return std::ranges::all_of(sums, [](const auto& orbit) {
    return std::ranges::all_of(orbit.second, [](const Rational& part) { return part == 0; });
  });
}

}  // namespace

std::optional<std::string> search_refusal(const Lattice& lattice, int order, DisplacementWeight weight) {
  const Neighbourhood sites = neighbourhood(lattice, radius_for(order));
  if (sites.radius < radius_for(order)) {
    return fmt::format("its blocks would reach more than {} sites", most_neighbourhood_sites);
  }
  // Each line has at most this total weight for each power of K, wherever it starts.
  Integer reach = 0;
  const Integer scale = coupling_scale(sites);
  for (const auto [site, kind] : sites.links[0]) {
    if (sites.link_kinds.size() == 1) {
      reach += 1;
      continue;
    }
    for (const Rational& coupling : sites.link_kinds[kind]) reach += abs((coupling * scale).numerator());
  }
  Integer bound = power(reach, order);
  if (weight == DisplacementWeight::squared_length) {
    const std::vector<RationalVector> offsets = offsets_from_origin(lattice, sites);
    const std::vector<Rational> lengths = squared_lengths(lattice, offsets);
    bound *= (std::ranges::max(lengths) * common_denominator(lengths)).numerator();
    if (fits_count(big(bound)) &&
        !orbits_are_centred(site_orbits(sites, colours_by_value(lengths)), offsets)) {
      return "the surroundings of a site favour one direction";
    }
  }
  if (fits_count(big(bound))) return std::nullopt;
  return "its weighted embedding numbers would pass 127 bits";
}

SearchLattice plan_search(const Lattice& lattice, const LineKinds& lines, int order,
                          DisplacementWeight weight, LatticePlan& plan) {
  const Neighbourhood sites = neighbourhood(lattice, radius_for(order));
  auto region = std::make_shared<Region>(sites);
  std::vector<Rational> lengths(sites.size());
  if (weight == DisplacementWeight::squared_length)
    lengths = squared_lengths(lattice, offsets_from_origin(lattice, sites));
  const Integer length_scale = common_denominator(lengths);
  plan.spread_unit = 1 / length_scale;
  for (const Rational& length : lengths)
    region->squared_distances.push_back(count_of(big((length * length_scale).numerator())));
  region->orbit_sizes.resize(sites.size());
  for (const int orbit : site_orbits(sites, colours_by_value(lengths))) {
    if (orbit != out_of_reach) ++region->orbit_sizes[orbit];
  }

  const Integer scale = coupling_scale(sites);
  const bool all_alike = sites.link_kinds.size() == 1;
  for (int line = 1; line <= order; ++line) {
    plan.line_factors[line] = all_alike ? line_weight(sites.link_kinds[0], scale, line) : Integer(1);
    plan.line_factors[line] /= power(scale, line);
  }
  if (all_alike) return {region, {{1}}};
  SearchLattice result{region, {}};
  for (const Bundle& bundle : lines.bundles) {
    std::vector<Count>& weights = result.edge_weights.emplace_back();
    for (const std::vector<Rational>& couplings : sites.link_kinds) {
      Integer product = 1;
      for (const int kind : bundle.kinds) product *= line_weight(couplings, scale, lines.kinds[kind].order);
      weights.push_back(count_of(big(product)));
    }
  }
  return result;
}

}  // namespace lce::blocks
