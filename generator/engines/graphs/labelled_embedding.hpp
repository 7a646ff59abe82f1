#pragma once

#include <lce/symbol.hpp>
#include <map>

#include "generator/engines/graphs/embedding.hpp"
#include "generator/engines/graphs/sweep.hpp"
#include "generator/problem/lattices/site_pairs.hpp"
#include "generator/problem/observable.hpp"

namespace lce::graphs {

/// The embeddings of an outline that put the same species on each of its sites, and give the same symbols.
struct LabelledCount {
  std::vector<std::string> species;  ///< of each site; empty if the lattice has none
  std::vector<Symbol> symbols;       ///< a coupling for each line on a link that has one, and any pair symbol
  Polynomial count;
};

/// Whether the embeddings of a graph must be told apart, so that it has no single embedding number.
bool needs_labels(const Lattice& lattice, DisplacementWeight weight);

/// Counts embeddings where `needs_labels`. It uses no symmetry of the lattice but its translations, and does
/// not take graphs apart. Keep one for each thread.
class LabelledEmbedder {
 public:
  LabelledEmbedder(const Lattice& lattice, DisplacementWeight weight, int lines, WorkMeter& meter);

  /// For each lattice site, or in the pair series for the pair.
  std::vector<LabelledCount> counts(const Outline& outline);

 private:
  /// The powers of the symbols among the couplings, and a factor.
  using CouplingSum = std::map<std::vector<int>, Rational>;

  /// The sites of the frontier as seen from the cell of the first, the species so far, and those powers.
  struct State {
    std::vector<LatticeSite> frontier;
    std::vector<int> species, powers;

    auto operator<=>(const State&) const = default;
  };
  using States = std::map<State, Rational>;

  std::vector<LabelledCount> by_turns(const Outline& outline);
  States advanced(const States& states, const SweepStep& step, const Outline& outline);
  static CouplingSum product_of(const CouplingSum& first, const CouplingSum& second);
  const CouplingSum& edge_weight(const SitePair& ends, std::span<const int> ties);
  void add_counts(const State& state, const Rational& count, std::vector<LabelledCount>& all);

  const Lattice& lattice_;
  DisplacementWeight weight_;
  WorkMeter& meter_;
  std::optional<Embedder> plain_;  ///< where two species alternate
  std::vector<std::string> names_;
  std::vector<int> species_;  ///< of each site of the cell, as an index into `names_`
  std::map<SitePair, std::vector<Coupling>> links_;
  std::optional<PairSymmetry> symmetry_;
  std::map<SitePair, bool> is_representative_;
  std::map<std::pair<SitePair, std::vector<int>>, CouplingSum> edge_weights_;
};

}  // namespace lce::graphs
