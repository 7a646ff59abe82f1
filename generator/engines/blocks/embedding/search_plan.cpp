#include "generator/engines/blocks/embedding/search_plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "generator/problem/lattices/geometry.hpp"

namespace lce::blocks {
namespace {

Integer common_denominator(const std::vector<Rational>& numbers) {
  Integer denominator = 1;
  for (const Rational& number : numbers) denominator = lcm(denominator, number.denominator());
  return denominator;
}

/// The least common denominator of the couplings.
Integer coupling_scale(const Neighbourhood& sites) {
  Integer scale = 1;
  for (const std::vector<Coupling>& kind : sites.link_kinds) {
    for (const Coupling& link : kind) scale = lcm(scale, link.number.denominator());
  }
  return scale;
}

/// A line of order n may lie on any of the links between two sites, and carries its c^n.
Integer line_weight(const std::vector<Coupling>& couplings, const Integer& scale, int order) {
  Integer sum = 0;
  for (const Coupling& link : couplings) sum += power((link.number * scale).numerator(), order);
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

/// Sweeps count for each cell, and so need more bits than the search.
bool sweeps_suit(const Neighbourhood& sites, const Integer& bound, std::size_t cell_sites) {
  return std::ssize(sites.link_kinds) <= most_swept_kinds && fits_count(big(bound * cell_sites));
}

/// A bound on the weighted embeddings of a block for each site. Each line has at most the weight `reach` for
/// each power of K, wherever it starts.
Integer most_embeddings(const Neighbourhood& sites, int order, const std::vector<Rational>& lengths) {
  Integer reach = 0;
  const Integer scale = coupling_scale(sites);
  for (const auto [site, kind] : sites.links[0]) {
    if (sites.link_kinds.size() == 1) {
      reach += 1;
      continue;
    }
    for (const Coupling& link : sites.link_kinds[kind]) reach += abs((link.number * scale).numerator());
  }
  const Rational farthest = lengths.empty() ? 0 : std::ranges::max(lengths) * common_denominator(lengths);
  return power(reach, order) * std::max(farthest.numerator(), Integer(1));
}

}  // namespace

int radius_for(int order) {
  return std::max(1, order / 2);
}

std::vector<Integer> orbit_squares(const Lattice& lattice, const PairOrbits& pairs, Rational& unit) {
  std::vector<Rational> squares;
  for (const PairOrbits::Orbit& orbit : pairs.orbits) {
    const RationalVector offset = displacement(lattice, orbit.representative);
    squares.push_back(inner_product(lattice.gram, offset, offset));
  }
  unit = 1 / common_denominator(squares);
  std::vector<Integer> multiples(squares.size());
  std::ranges::transform(squares, multiples.begin(),
                         [&](const Rational& x) { return (x / unit).numerator(); });
  return multiples;
}

std::optional<std::string> search_refusal(const Lattice& lattice, int order, DisplacementWeight weight) {
  const Neighbourhood sites = neighbourhood(lattice, radius_for(order));
  if (sites.radius < radius_for(order)) {
    return fmt::format("its blocks would reach more than {} sites", most_neighbourhood_sites);
  }
  const std::vector<RationalVector> offsets = weight == DisplacementWeight::squared_length
                                                  ? offsets_from_origin(lattice, sites)
                                                  : std::vector<RationalVector>();
  const std::vector<Rational> lengths = squared_lengths(lattice, offsets);
  if (!fits_count(big(most_embeddings(sites, order, lengths))))
    return "its weighted embedding numbers would pass 127 bits";
  if (!offsets.empty() && !orbits_are_centred(site_orbits(sites, colours_by_value(lengths)), offsets))
    return "the surroundings of a site favour one direction";
  return std::nullopt;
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
  SearchLattice result{region, {}};
  if (sweeps_suit(sites, most_embeddings(sites, order, lengths), lattice.bonds.size())) {
    std::optional<PairOrbits> pairs;
    if (weight == DisplacementWeight::squared_length) {
      Rational unit;
      for (const Integer& square : orbit_squares(lattice, pairs.emplace(lattice, sites.radius), unit))
        result.orbit_squares.push_back(count_of(big((square * unit * length_scale).numerator())));
    }
    result.sweeps = std::make_shared<SweepLattice>(
        lattice, sites, region, std::vector<int>(lattice.bonds.size()), pairs ? &*pairs : nullptr);
  }
  if (all_alike) {
    result.edge_weights = {{1}};
    return result;
  }
  for (const Bundle& bundle : lines.bundles) {
    std::vector<Count>& weights = result.edge_weights.emplace_back();
    for (const std::vector<Coupling>& couplings : sites.link_kinds) {
      Integer product = 1;
      for (const int kind : bundle.kinds) product *= line_weight(couplings, scale, lines.kinds[kind].order);
      weights.push_back(count_of(big(product)));
    }
  }
  if (lines.bundles.size() > 1)
    result.thin_bundles =
        static_cast<int>(std::ranges::count(lines.bundles, lines.bundles[1].order, &Bundle::order));
  for (std::size_t kind = 0; kind < sites.link_kinds.size() && lines.bundles.size() > 1; ++kind) {
    std::vector<Count>& powers = result.thin_weights.emplace_back(1, 1);
    while (std::ssize(powers) * lines.bundles[1].order <= order)
      powers.push_back(powers.back() * result.edge_weights[1][kind]);
  }
  return result;
}

}  // namespace lce::blocks
