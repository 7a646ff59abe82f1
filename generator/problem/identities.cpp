#include "generator/problem/identities.hpp"

#include <algorithm>

#include "runtime/algebra/symbols.hpp"

namespace lce {
namespace {

using Rule = std::function<std::optional<Rational>(const std::string& symbol)>;

/// The series whose coefficient of K^n is factor(n + shift) times that of K^(n + shift) in `series`.
/// Orders that `series` lacks are zero.
Expansion reweighted(const Expansion& series, int order, int shift, int (*factor)(int)) {
  ExpansionBuilder builder(order, series.symbols);
  for (int n = shift; n <= series.order(); ++n) {
    for (const Term& term : series.orders[n])
      builder.add(n - shift, factor(n) * term.coefficient, term.monomial);
  }
  return builder.finish();
}

Rule fixing(const std::string& name, int value) {
  return [=](const std::string& symbol) {
    return symbol == name ? std::optional<Rational>(value) : std::nullopt;
  };
}

Rule without_odd(char letter) {
  return [=](const std::string& symbol) -> std::optional<Rational> {
    const std::optional<Cumulant> cumulant = as_cumulant(symbol);
    if (cumulant && cumulant->letter == letter && cumulant->indices.front() % 2 == 1) return 0;
    return std::nullopt;
  };
}

std::optional<Rational> unit_links(const std::string& symbol) {
  if (!symbol.starts_with('g')) return std::nullopt;
  return symbol == "g1" ? 1 : 0;
}

std::optional<Rational> nothing_fixed(const std::string& /*symbol*/) {
  return std::nullopt;
}

bool has_even_spins(const Problem& problem) {
  return problem.variables.spins == Spins::vector || problem.variables.spins == Spins::scalar;
}

struct Widening {
  std::function<void(Problem&)> widen;
  Rule narrow;
};

/// Adds to `sources` each one of them widened in each of the ways in `alternatives`.
void widen(std::vector<Source>& sources, const std::vector<Widening>& alternatives) {
  for (const Source& narrow : std::vector(sources)) {
    for (const Widening& widening : alternatives) {
      Problem problem = narrow.problem;
      widening.widen(problem);
      const auto convert = [then = narrow.convert, rule = widening.narrow](const Expansion& series) {
        std::map<std::string, Rational> values;
        for (const std::string& symbol : series.symbols) {
          if (const std::optional<Rational> value = rule(symbol)) values[symbol] = *value;
        }
        return then(substituted(series, values));
      };
      sources.push_back({std::move(problem), convert});
    }
  }
}

}  // namespace

Problem without_vanishing_orders(Problem problem) {
  const auto [kind, legs] = problem.observable;
  if (kind == ObservableKind::susceptibility && legs % 2 == 1 && has_even_spins(problem)) problem.order = 0;
  return problem;
}

Source engine_source(const Problem& problem) {
  using enum ObservableKind;
  const ObservableKind kind = problem.observable.kind;
  if (kind != free_energy && kind != energy && kind != specific_heat) return {problem, std::identity()};

  Problem source = problem;
  source.observable = {free_energy, 0};
  if (kind == energy) ++source.order;
  // Every line has one end on each sublattice, and even vertices take an even number of ends.
  if (has_even_spins(problem) && is_bipartite(problem.lattice)) source.order -= source.order % 2;

  return {source, [kind, order = problem.order](Expansion series) {
            if (kind == energy) return reweighted(series, order, 1, [](int n) { return n; });
            if (kind == specific_heat) return reweighted(series, order, 0, [](int n) { return n * (n - 1); });
            series.orders.resize(order + 1);
            return series;
          }};
}

std::vector<Source> wider_sources(const Problem& problem) {
  const Variables& variables = problem.variables;
  const Lattice& lattice = problem.lattice;
  std::vector<Source> sources = {{problem, std::identity()}};
  if (variables.spins == Spins::scalar) {
    widen(sources, {{[](Problem& wider) { wider.variables.spins = Spins::vector; }, fixing("N", 1)},
                    {[](Problem& wider) { wider.variables.spins = Spins::field; }, without_odd('v')}});
  }
  const auto is_wrapped = [&](int period) { return period != 0 && period <= problem.order; };
  if (lattice.family == LatticeFamily::hypercubic && lattice.dimension > 0 &&
      std::ranges::none_of(lattice.extent, is_wrapped)) {
    const auto infinite = [](int dimension) {
      return [dimension](Problem& wider) { wider.lattice = hypercubic_lattice(dimension); };
    };
    std::vector<Widening> lattices;
    if (!is_infinite(lattice)) lattices.push_back({infinite(lattice.dimension), nothing_fixed});
    lattices.push_back({infinite(0), fixing("d", lattice.dimension)});
    widen(sources, lattices);
  }
  if (variables.links == Links::fixed || variables.links == Links::even) {
    widen(sources, {{[](Problem& wider) { wider.variables.links = Links::scalar; },
                     variables.links == Links::fixed ? Rule(unit_links) : without_odd('g')}});
  }
  if (variables.links != Links::fixed && !variables.replicas) {
    widen(sources, {{[](Problem& wider) { wider.variables.replicas = true; }, fixing("R", 1)}});
  }
  return sources;
}

}  // namespace lce
