#include "generator/verify/gaussian_walks.hpp"

#include "generator/problem/correlation_length.hpp"
#include "generator/problem/correlations.hpp"
#include "generator/problem/lattices/geometry.hpp"
#include "runtime/system/context.hpp"

namespace lce {
namespace {

constexpr std::size_t most_pair_steps = 2'000'000;

/// The factor of the walks between two sites, in the sum over all pairs for one cell.
Rational factor_of(const SitePair& pair, int steps, const Problem& problem, const PairSymmetry& symmetry,
                   const SymbolValues& values) {
  const Lattice& lattice = problem.lattice;
  const ObservableTraits measured = traits(problem.observable);
  if (lists_pairs(problem.observable))
    return symmetry.orbit(pair).front() == pair ? values(pair_symbol(pair)) * lattice.bonds.size() : 0;
  if (measured.is_weighted()) return squared_length(lattice, displacement(lattice, pair));
  if (measured.legs > 0) return measured.legs == 2 ? 1 : 0;
  const bool is_closed = pair.to == LatticeSite{pair.from, std::vector<int>(lattice.dimension)};
  return is_closed && steps > 0 ? 1 / Rational(2 * steps) : 0;
}

}  // namespace

std::vector<Rational> gaussian_series(const Problem& asked, const SymbolValues& values) {
  Problem problem = asked;
  const ObservableTraits measured = traits(problem.observable);
  const int dimension = problem.lattice.dimension;
  if (measured.paired_legs || dimension == 0 || (problem.lattice.alternating && dimension > 3)) return {};
  const Lattice& lattice = problem.lattice = pair_problem(asked).lattice;
  const PairSymmetry symmetry(lattice);
  std::vector<Rational> variances, series;
  std::map<SitePair, Rational> walks;
  std::map<SitePair, Rational> factors;
  for (int site = 0; site < std::ssize(lattice.bonds); ++site) {
    const Symbol variance = site_cumulant(reciprocal_symbol(problem.variables).indices);
    variances.push_back(values(of_species(variance, lattice.species.empty() ? "" : lattice.species[site])));
    walks[{site, {site, std::vector<int>(dimension)}}] = measured.legs > 0 ? variances.back() : 1;
  }
  for (int steps = 0; steps <= problem.order; ++steps) {
    Rational& sum = series.emplace_back();
    std::size_t work = 0;
    for (const auto& [pair, weight] : walks) {
      check_cancelled();
      const auto [factor, is_new] = factors.try_emplace(pair);
      if (is_new || measured.legs == 0) factor->second = factor_of(pair, steps, problem, symmetry, values);
      sum += weight * factor->second / lattice.bonds.size();
      work += lattice.bonds[pair.to.site].size();
    }
    if (work > most_pair_steps || steps == problem.order) break;
    for (const auto& [pair, weight] : std::exchange(walks, {})) {
      check_cancelled();
      for (const Bond& bond : lattice.bonds[pair.to.site]) {
        LatticeSite next{bond.site, bond.shift};
        for (int axis = 0; axis < dimension; ++axis) next.cell[axis] += pair.to.cell[axis];
        const Coupling& link = bond.coupling;
        walks[pair_of({pair.from, std::vector<int>(dimension)}, next, lattice.extent)] +=
            weight * variances[bond.site] *
            (link.symbol == 0 ? link.number : values(coupling_symbol(link.symbol)));
      }
    }
  }
  return series;
}

}  // namespace lce
