#include "generator/problem/sources.hpp"

#include <map>

#include "generator/problem/lattices/species.hpp"

namespace lce {
namespace {

/// The derivative by the source that raises the index of each cumulant of this kind.
Expansion source_derivative(const Expansion& series, Symbol::Kind kind) {
  ExpansionBuilder builder(series.order(), series.symbols);
  std::map<int, int> successors;
  for (int symbol = 0; symbol < std::ssize(series.symbols); ++symbol) {
    Symbol successor = series.symbols[symbol];
    if (successor.kind != kind) continue;
    ++successor.indices.front();
    successors[symbol] = builder.symbol(successor);
  }
  for (int order = 0; order <= series.order(); ++order) {
    for (const Term& term : series.orders[order]) {
      for (std::size_t place = 0; place < term.monomial.size(); ++place) {
        const auto successor = successors.find(term.monomial[place].symbol);
        if (successor == successors.end()) continue;
        Monomial monomial = term.monomial;
        const int power = monomial[place].power--;
        monomial.push_back({successor->second, 1});
        builder.add(order, term.coefficient * power, std::move(monomial));
      }
    }
  }
  return builder.finish();
}

}  // namespace

Rational links_per_site(const Lattice& lattice) {
  if (lattice.symbolic_dimension()) return 1;
  if (lattice.family == LatticeFamily::complete) return Rational(lattice.sites - 1) / 2;
  Rational ends = 0;
  for (const std::vector<Bond>& bonds : lattice.bonds) ends += bonds.size();
  return ends / (2 * lattice.bonds.size());
}

Expansion susceptibility_in_field(const Expansion& free_energy, const Problem& problem) {
  const int derivatives = traits(problem.observable).legs;
  // The single site's W0 has the derivative v1.
  Expansion series = source_derivative(free_energy, Symbol::Kind::site_cumulant);
  ExpansionBuilder builder(series.order(), series.symbols);
  for (const auto& [species, share] : species_shares(problem.lattice))
    builder.add(0, share, {{builder.symbol(of_species(site_cumulant({1}), species)), 1}});
  for (int order = 1; order <= series.order(); ++order) {
    for (Term& term : series.orders[order]) builder.add(order, term.coefficient, std::move(term.monomial));
  }
  series = builder.finish();
  for (int step = 1; step < derivatives; ++step)
    series = source_derivative(series, Symbol::Kind::site_cumulant);
  return series;
}

Expansion link_observable(const Expansion& free_energy, const Problem& problem) {
  const int derivatives = traits(problem.observable).link_derivatives;
  Expansion series = free_energy;
  for (int step = 0; step < derivatives; ++step)
    series = source_derivative(series, Symbol::Kind::link_cumulant);

  ExpansionBuilder builder(series.order(), series.symbols);
  builder.add(0, 1, {{builder.symbol(link_cumulant({derivatives})), 1}});
  const Rational links = links_per_site(problem.lattice);
  for (int order = 0; order <= series.order(); ++order) {
    for (Term& term : series.orders[order]) {
      for (Factor& factor : term.monomial) factor.power -= series.symbols[factor.symbol] == dimension_symbol;
      if (problem.variables.replicas) term.monomial.push_back({builder.symbol(replicas_symbol), 1});
      builder.add(order, term.coefficient / links, std::move(term.monomial));
    }
  }
  series = builder.finish();

  Substitutions zeros;
  for (const Symbol& symbol : series.symbols) {
    if (traits(problem.variables.links).even && symbol.is_link_cumulant() && symbol.degree() % 2 != 0)
      zeros[symbol] = 0;
  }
  return substituted(series, zeros);
}

}  // namespace lce
