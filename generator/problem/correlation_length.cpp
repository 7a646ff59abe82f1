#include "generator/problem/correlation_length.hpp"

#include <algorithm>

#include "runtime/algebra/canonical_sum.hpp"

namespace lce {
namespace {

using Value = ProgramBuilder::Value;

/// The d of the formula: the number of cell vectors, or the dimension of a cluster.
int dimension_of_space(const Lattice& lattice) {
  return lattice.periodic_axes() > 0 ? lattice.periodic_axes() : lattice.dimension;
}

int place_of(const Symbol& symbol, const Expansion& series) {
  return static_cast<int>(std::ranges::find(series.symbols, symbol) - series.symbols.begin());
}

/// With a single species the reciprocal is 1 / v2, and cancels against the powers of v2.
Expansion with_variance_cancelled(Expansion series, const Symbol& reciprocal) {
  const int below = place_of(reciprocal, series), above = place_of(site_cumulant(reciprocal.indices), series);
  for (std::vector<Term>& terms : series.orders) {
    for (Term& term : terms) {
      const auto first = std::ranges::find(term.monomial, below, &Factor::symbol);
      const auto second = std::ranges::find(term.monomial, above, &Factor::symbol);
      if (first == term.monomial.end() || second == term.monomial.end()) continue;
      const int common = std::min(first->power, second->power);
      first->power -= common, second->power -= common;
    }
  }
  return canonical_sum(std::move(series));
}

}  // namespace

std::vector<Problem> parts_of_length(const Problem& problem) {
  std::vector<Problem> parts(2, problem);
  parts[0].observable = {ObservableKind::mu2, 0};
  parts[1].observable = {ObservableKind::susceptibility, 2};
  return parts;
}

Symbol reciprocal_symbol(const Variables& variables) {
  Symbol symbol{Symbol::Kind::reciprocal, std::vector<int>(variables.site_indices())};
  symbol.indices.at(variables.along) = 2;
  return symbol;
}

// With c = chi2 and m = mu2, the coefficient n of m / c is P_n / c_0^(n + 1), where
// P_n = c_0^n m_n - sum_k c_k c_0^(k - 1) P_(n - k) is a polynomial.
Program squared_length_program(const Program& mu2, const Program& chi2, const Problem& problem) {
  ProgramBuilder builder;
  const auto as_it_is = [&](const Symbol& symbol) { return builder.symbol(symbol); };
  const std::vector<Value> above = replayed(mu2, as_it_is, builder),
                           below = replayed(chi2, as_it_is, builder);
  const Value reciprocal = builder.symbol(reciprocal_symbol(problem.variables));
  std::vector<Value> scaled = {{}}, numerators, results;
  Value leading_power{1},
      factor = reciprocal * (1 / Rational(2 * std::max(1, dimension_of_space(problem.lattice))));
  for (int n = 0; n <= problem.order; ++n) {
    if (n > 0) {
      scaled.push_back(builder.product(below[n], leading_power));
      leading_power = builder.product(leading_power, below[0]);
      factor = builder.product(factor, reciprocal);
    }
    ProgramBuilder::Sum sum;
    sum.add(leading_power, above[n]);
    for (int k = 1; k <= n; ++k) sum.add(scaled[k] * -1, numerators[n - k]);
    results.push_back(builder.product(numerators.emplace_back(builder.total(sum)), factor));
  }
  return builder.finish(results);
}

Expansion squared_length_series(Expansion mu2, const Expansion& chi2, const Problem& problem) {
  // All axes contribute equally to mu2, so each of its terms has a factor d.
  const int dimension = place_of(dimension_symbol, mu2);
  for (std::vector<Term>& terms : mu2.orders) {
    for (Term& term : terms) {
      for (Factor& factor : term.monomial) factor.power -= factor.symbol == dimension ? 1 : 0;
    }
  }
  const Program program =
      squared_length_program(program_of(canonical_sum(std::move(mu2))), program_of(chi2), problem);
  return with_variance_cancelled(expansion_of(program), reciprocal_symbol(problem.variables));
}

}  // namespace lce
