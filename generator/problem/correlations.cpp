#include "generator/problem/correlations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <lce/error.hpp>
#include <numeric>

#include "generator/problem/lattices/shells.hpp"
#include "generator/problem/lattices/species.hpp"
#include "runtime/algebra/canonical_sum.hpp"
#include "runtime/system/context.hpp"

namespace lce {
namespace {

void add_cosine(CosineSum& sum, Rational turns, Rational factor) {
  const Rational half = Rational(1) / 2;
  turns -= rounded_down(turns);
  if (turns > half) turns = 1 - turns;
  if (4 * turns == 1) return;
  if (4 * turns > 1) turns = half - turns, factor = -factor;
  if (6 * turns == 1) turns = 0, factor *= half;
  sum[turns] += factor;
}

/// The entries across a ladder or a slab may be left out.
RationalVector with_all_axes(RationalVector vector, const Lattice& lattice) {
  vector.resize(lattice.dimension);
  return vector;
}

void try_images(const Lattice& lattice, const std::vector<double>& reach, RationalVector& vector, int axis,
                Rational& least) {
  if (axis == lattice.dimension) {
    least = std::min(least, inner_product(shell_gram(lattice), vector, vector));
    return;
  }
  const int period = lattice.extent[axis];
  const Rational start = vector[axis];
  const double centre = to_double(start);
  const auto first = period == 0 ? 0 : static_cast<long>(std::ceil((-reach[axis] - centre) / period));
  const auto last = period == 0 ? 0 : static_cast<long>(std::floor((reach[axis] - centre) / period));
  for (long image = first; image <= last; ++image) {
    vector[axis] = start + image * period;
    try_images(lattice, reach, vector, axis + 1, least);
  }
  vector[axis] = start;
}

}  // namespace

Problem pair_problem(Problem problem) {
  problem.observable = {ObservableKind::correlation, 0};
  if (problem.lattice.alternating) problem.lattice = with_doubled_cell(problem.lattice);
  return problem;
}

Symbol cosine_symbol(const Rational& turns) {
  if (bit_length(turns.denominator()) > 30) {
    throw InputError(
        "@(wave_vector): the phases q . x need a common denominator below 10^9: round q to fewer digits");
  }
  return {Symbol::Kind::cosine, {to_int(turns.numerator()), to_int(turns.denominator())}};
}

PairWeights::PairWeights(const Problem& problem)
    : observable_(problem.observable),
      lattice_(pair_problem(problem).lattice),
      cell_scale_(problem.lattice.alternating ? 2 : 1),
      symmetry_(lattice_) {
  // Without their species, A and B of a named bipartite lattice may be one site of the cell.
  if (observable_.from && lattice_.positions.size() == 1) observable_.from = 0;
}

Rational PairWeights::share_of(const SitePair& pair) const {
  if (observable_.from) return pair.from == *observable_.from ? 1 : 0;
  return 1 / Rational(lattice_.positions.size());
}

std::vector<std::pair<Rational, RationalVector>> PairWeights::displacements(const Symbol& pair) const {
  std::vector<std::pair<Rational, RationalVector>> all;
  for (const SitePair& member : symmetry_.orbit(pair_of_symbol(pair))) {
    RationalVector vector = displacement(lattice_, member);
    for (Rational& entry : vector) entry *= cell_scale_;
    if (!share_of(member).is_zero()) all.emplace_back(share_of(member), std::move(vector));
  }
  return all;
}

std::vector<SitePair> PairWeights::pairs_at_displacement() const {
  std::vector<SitePair> pairs;
  const auto sites = static_cast<int>(lattice_.positions.size());
  for (int from = 0; from < sites; ++from) {
    RationalVector point = with_all_axes(observable_.vector, lattice_);
    for (int axis = 0; axis < lattice_.dimension; ++axis)
      point[axis] = point[axis] / cell_scale_ + lattice_.positions[from][axis];
    for (int to = 0; to < sites && observable_.from.value_or(from) == from; ++to) {
      if (const std::optional<std::vector<int>> cell = cell_at(lattice_, to, point))
        pairs.push_back(pair_of({from, std::vector<int>(lattice_.dimension)}, {to, *cell}, lattice_.extent));
    }
  }
  return pairs;
}

CosineSum PairWeights::operator()(const Symbol& pair) const {
  CosineSum sum;
  if (observable_.kind == ObservableKind::correlation) {
    const std::vector<SitePair> orbit = symmetry_.orbit(pair_of_symbol(pair));
    for (const SitePair& wanted : pairs_at_displacement())
      sum[0] += share_of(wanted) * std::ranges::count(orbit, wanted);
  } else if (observable_.kind == ObservableKind::structure_factor) {
    const RationalVector wave = with_all_axes(observable_.vector, lattice_);
    for (const auto& [share, vector] : displacements(pair))
      add_cosine(sum, std::inner_product(wave.begin(), wave.end(), vector.begin(), Rational(0)), share);
  } else {
    // The symmetries keep the distances.
    const SitePair first = pair_of_symbol(pair);
    const Rational square = squared_length(lattice_, displacement(lattice_, first));
    for (const SitePair& member : symmetry_.orbit(first)) sum[0] += share_of(member);
    sum[0] *= power(square, traits(observable_).moment / 2);
  }
  std::erase_if(sum, [](const auto& term) { return term.second.is_zero(); });
  return sum;
}

Expansion weighted_by_pairs(Expansion pairs, const Problem& problem) {
  const PairWeights weights(problem);
  const auto known = static_cast<int>(pairs.symbols.size());
  std::vector<std::optional<std::vector<std::pair<Rational, int>>>> forms(known);
  std::map<Rational, int> cosines;
  for (int symbol = 0; symbol < known; ++symbol) {
    if (pairs.symbols[symbol].kind != Symbol::Kind::pair) continue;
    auto& form = forms[symbol].emplace();
    for (const auto& [turns, factor] : weights(pairs.symbols[symbol])) {
      if (!turns.is_zero() && cosines.try_emplace(turns, pairs.symbols.size()).second)
        pairs.symbols.push_back(cosine_symbol(turns));
      form.emplace_back(factor, turns.is_zero() ? -1 : cosines.at(turns));
    }
  }
  for (std::vector<Term>& terms : pairs.orders) {
    std::map<Monomial, std::map<int, Rational>> sums;
    for (Term& term : terms) {
      check_cancelled();
      const auto pair =
          std::ranges::find_if(term.monomial, [&](Factor f) { return forms[f.symbol].has_value(); });
      const auto& form = forms[pair->symbol];
      if (!form || form->empty()) continue;
      term.monomial.erase(pair);
      std::map<int, Rational>& sum = sums[std::move(term.monomial)];
      for (const auto& [factor, cosine] : *form)
        fmpq_addmul(sum[cosine].get(), factor.get(), term.coefficient.get());
    }
    terms.clear();
    for (auto& [monomial, sum] : sums) {
      for (auto& [cosine, coefficient] : sum) {
        terms.push_back({std::move(coefficient), monomial});
        if (cosine >= 0) terms.back().monomial.push_back({cosine, 1});
      }
    }
  }
  return canonical_sum(std::move(pairs));
}

Program weighted_by_pairs(const Program& pairs, const Problem& problem) {
  const PairWeights weights(problem);
  ProgramBuilder builder;
  const auto value_of = [&](const Symbol& symbol) {
    if (symbol.kind != Symbol::Kind::pair) return builder.symbol(symbol);
    ProgramBuilder::Sum sum;
    for (const auto& [turns, factor] : weights(symbol))
      sum.add(turns.is_zero() ? ProgramBuilder::Value{factor}
                              : builder.symbol(cosine_symbol(turns)) * factor);
    return builder.total(sum);
  };
  return builder.finish(replayed(pairs, value_of, builder));
}

std::optional<std::string> why_no_correlation(const Problem& problem) {
  const Observable& observable = problem.observable;
  if (observable.kind != ObservableKind::correlation || observable.vector.empty()) return std::nullopt;
  const std::vector<SitePair> pairs = PairWeights(problem).pairs_at_displacement();
  if (pairs.empty()) {
    return fmt::format("no site of {} has this displacement from {}", problem.lattice.name,
                       observable.from ? "that site" : "another");
  }
  const std::map<SitePair, int> near = pairs_in_reach(pair_problem(problem).lattice, problem.order);
  if (near.empty() || std::ranges::any_of(pairs, [&](const SitePair& pair) { return near.contains(pair); }))
    return std::nullopt;
  return fmt::format("this displacement is beyond the reach of order {0}: every path that has it is longer",
                     problem.order);
}

// A vector of squared length s has |x_i|^2 <= s (gram^-1)_ii, which bounds the images to try.
Rational squared_length(const Lattice& lattice, const RationalVector& vector) {
  Rational least = inner_product(shell_gram(lattice), vector, vector);
  if (is_infinite(lattice)) return least;
  const RationalMatrix dual = inverse(shell_gram(lattice)).value_or(RationalMatrix{});
  std::vector<double> reach(dual.size());
  for (std::size_t axis = 0; axis < dual.size(); ++axis)
    reach[axis] = std::sqrt(to_double(least * dual[axis][axis])) + 1e-3;
  RationalVector image = vector;
  try_images(lattice, reach, image, 0, least);
  return least;
}

}  // namespace lce
