#include "generator/problem/sources.hpp"

#include <map>

#include "runtime/algebra/symbols.hpp"

namespace lce {
namespace {

/// The k of a cumulant with this letter, and 0 for any other symbol.
int cumulant_index(const std::string& symbol, char letter) {
  const std::optional<Cumulant> cumulant = as_cumulant(symbol);
  return cumulant && cumulant->letter == letter ? cumulant->indices.front() : 0;
}

Expansion source_derivative(const Expansion& series, char letter) {
  ExpansionBuilder builder(series.order(), series.symbols);
  std::map<int, int> successors;
  for (int symbol = 0; symbol < std::ssize(series.symbols); ++symbol) {
    if (const int index = cumulant_index(series.symbols[symbol], letter)) {
      successors[symbol] = builder.symbol(symbol_name({letter, {index + 1}}));
    }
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

/// Without the factor d of a symbolic dimension.
Rational links_per_site(const Lattice& lattice) {
  if (lattice.symbolic_dimension()) return 1;
  const bool complete = lattice.family == LatticeFamily::complete;
  return Rational(complete ? lattice.sites - 1 : static_cast<int>(lattice.bonds.front().size())) / 2;
}

}  // namespace

Expansion susceptibility_in_field(const Expansion& free_energy, int derivatives) {
  // The single site's W0 has the derivative v1.
  Expansion series = source_derivative(free_energy, 'v');
  ExpansionBuilder builder(series.order(), series.symbols);
  builder.add(0, 1, {{builder.symbol(symbol_name({'v', {1}})), 1}});
  for (int order = 1; order <= series.order(); ++order) {
    for (Term& term : series.orders[order]) builder.add(order, term.coefficient, std::move(term.monomial));
  }
  series = builder.finish();
  for (int step = 1; step < derivatives; ++step) series = source_derivative(series, 'v');
  return series;
}

Expansion link_observable(const Expansion& free_energy, const Problem& problem) {
  const int derivatives = problem.observable.derivatives;
  Expansion series = free_energy;
  for (int step = 0; step < derivatives; ++step) series = source_derivative(series, 'g');

  ExpansionBuilder builder(series.order(), series.symbols);
  builder.add(0, 1, {{builder.symbol(symbol_name({'g', {derivatives}})), 1}});
  const Rational links = links_per_site(problem.lattice);
  for (int order = 0; order <= series.order(); ++order) {
    for (Term& term : series.orders[order]) {
      for (Factor& factor : term.monomial) factor.power -= series.symbols[factor.symbol] == "d";
      if (problem.variables.replicas) term.monomial.push_back({builder.symbol("R"), 1});
      builder.add(order, term.coefficient / links, std::move(term.monomial));
    }
  }
  series = builder.finish();

  std::map<std::string, Rational> zeros;
  for (const std::string& symbol : series.symbols) {
    if (problem.variables.links == Links::even && cumulant_index(symbol, 'g') % 2 != 0) zeros[symbol] = 0;
  }
  return substituted(series, zeros);
}

}  // namespace lce
