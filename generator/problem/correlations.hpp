#pragma once

#include <map>

#include "generator/problem/lattices/site_pairs.hpp"
#include "generator/problem/problem.hpp"
#include "runtime/algebra/program/program.hpp"

// The *pair series* holds the correlation function of all pairs of sites at once: each of its terms has the
// `pair_symbol` of one representative pair as a factor. G(x), S(q) and the moments are weighted sums of it.
namespace lce {

/// The problem of the pair series from which that of `problem` follows.
Problem pair_problem(Problem problem);

/// The sum of factor * cos(2 pi turns), by turns. These lie in [0, 1/4), and only 0 has a rational cosine.
using CosineSum = std::map<Rational, Rational>;

/// cos(2 pi turns), for turns as in a `CosineSum` and other than 0.
Symbol cosine_symbol(const Rational& turns);

/// What each pair symbol must be replaced by, to give the observable of a problem.
class PairWeights {
 public:
  explicit PairWeights(const Problem& problem);

  CosineSum operator()(const Symbol& pair) const;

  /// The share in an average over the cell of each pair that the symbol stands for, with its displacement in
  /// the problem's cell vectors.
  std::vector<std::pair<Rational, std::vector<Rational>>> displacements(const Symbol& pair) const;

  /// For G(x): the pairs with that displacement.
  std::vector<SitePair> pairs_at_displacement() const;

 private:
  Rational share_of(const SitePair& pair) const;

  Observable observable_;
  Lattice lattice_;  ///< of the pair series
  int cell_scale_;   ///< its cell vectors over the problem's
  PairSymmetry symmetry_;
};

/// The series of `problem` from its pair series.
Expansion weighted_by_pairs(Expansion pairs, const Problem& problem);
Program weighted_by_pairs(const Program& pairs, const Problem& problem);

/// Why G(x) vanishes to the problem's order whatever the model, if it does: for people.
std::optional<std::string> why_no_correlation(const Problem& problem);

/// The squared length of a vector, given in cell vectors. With periods it is that of its shortest image.
Rational squared_length(const Lattice& lattice, const std::vector<Rational>& vector);

}  // namespace lce
