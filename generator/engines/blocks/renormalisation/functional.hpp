#pragma once

#include <map>
#include <vector>

#include "generator/engines/blocks/renormalisation/vertex_algebra.hpp"

namespace lce::blocks {

/// A polynomial in the dressed vertices whose coefficients are rows of the block table.
///
/// Monomials are sorted with their lowest types first, which makes them a tree for Horner's rule: the most
/// common vertices then multiply the fewest partial sums.
struct Functional {
  struct Entry {
    BlockVertices ascending;
    std::uint32_t row;
    int multiplicity;
  };
  std::vector<Entry> entries;
};

/// Phi, and its derivative by each vertex type as far as blocks of half the order give it.
struct Functionals {
  Functionals(const BlockTable& table, const FillingTask& task);

  Functional phi;
  std::map<int, Functional> gradient;
  std::vector<int> types;  ///< all that occur
};

/// Each row's coefficient modulo the prime: `terms_per_row` terms, the second for a spread.
struct RowCoefficients {
  SparseSeries terms;
  std::size_t terms_per_row = 1;
};

/// Puts series for the vertices of a functional.
class Substitution {
 public:
  /// `vertices` has a series for each type, with its terms by ascending order. All arguments must outlive
  /// this.
  Substitution(const PrimeField& field, const FillingTask& task, const RowCoefficients& rows,
               const std::vector<SparseSeries>& vertices);

  /// Valid until the next call.
  SeriesSum& evaluate(const Functional& functional, int order, int field);

 private:
  using Cursor = std::vector<Functional::Entry>::const_iterator;
  void evaluate(Cursor begin, Cursor end, int depth, int order, int field);

  PrimeField field_;
  std::size_t lanes_;
  const FillingTask& task_;
  const RowCoefficients& rows_;
  const std::vector<SparseSeries>& vertices_;
  std::vector<SeriesSum> sums_;  ///< one for each depth of the tree
};

}  // namespace lce::blocks
