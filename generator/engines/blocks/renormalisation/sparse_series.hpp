#pragma once

#include <span>
#include <vector>

#include "generator/engines/blocks/renormalisation/exponents.hpp"
#include "generator/engines/blocks/renormalisation/prime_field.hpp"

namespace lce::blocks {

/// The values of one coefficient at several N, each in its own *lane* (`Weights::values_of_n`). The
/// polynomial in N follows by interpolation. Spins other than O(N) vectors have one lane.
using Lanes = std::vector<Residue>;

/// Terms in K, H and the cumulants, modulo a prime.
struct SparseSeries {
  std::vector<Exponents> exponents;
  std::vector<Residue> values;  ///< the lanes of each term in turn

  static SparseSeries term(Exponents exponents, Lanes lanes) { return {{exponents}, std::move(lanes)}; }

  std::size_t size() const { return exponents.size(); }
  void append(Exponents term, std::span<const Residue> lanes) {
    exponents.push_back(term);
    values.insert(values.end(), lanes.begin(), lanes.end());
  }
};

/// Accumulates a `SparseSeries`, collecting like terms.
class SeriesSum {
 public:
  SeriesSum(const PrimeField& field, std::size_t lanes) : field_(field), lanes_(lanes) { clear(); }

  const SparseSeries& terms() const { return terms_; }
  void clear();

  /// Adds factor * lanes to one term.
  void add(Exponents exponents, const Residue* lanes, Residue factor);

  /// `second` must have its terms by ascending order in K.
  void add_product(const SparseSeries& first, const SparseSeries& second, const Truncation& truncation);

  /// Appends `factor` times the terms that are not zero to `series`, those with lower powers of H first.
  void append_to(SparseSeries& series, Residue factor) const;

 private:
  /// Consecutive terms of one grade.
  struct Run {
    std::uint32_t grade, begin, end;
  };

  template <bool HasOneLane>
  void add_products(const SparseSeries& first, const SparseSeries& second, const Truncation& truncation);
  std::size_t place_of(Exponents exponents) const;
  std::size_t number_of(Exponents exponents);
  std::size_t add_term(Exponents exponents);

  PrimeField field_;
  std::size_t lanes_;
  std::size_t unchecked_products_ = 0;  ///< since the last look at whether the task is cancelled
  /// A hash table of the terms, each as its number plus 1. It has 2^(64 - `shift_`) slots.
  std::vector<std::uint32_t> slots_;
  int shift_ = 0;
  SparseSeries terms_;
  std::vector<Run> runs_;  ///< of the second factor of a product
};

}  // namespace lce::blocks
