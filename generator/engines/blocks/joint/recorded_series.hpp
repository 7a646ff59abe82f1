#pragma once

#include <functional>
#include <vector>

#include "generator/engines/blocks/filling/block_table.hpp"
#include "runtime/algebra/program/builder.hpp"

// Power series whose coefficients are values of a program that is being recorded.
namespace lce::blocks {

using Recorded = ProgramBuilder::Value;

/// The powers of K, of the field H, and of the squared distance that mu2 inserts once.
struct Grade {
  int order = 0, field = 0, spread = 0;
  auto operator<=>(const Grade&) const = default;
};

/// By ascending grade, without zeros.
using RecordedSeries = std::vector<std::pair<Grade, Recorded>>;

/// Accumulates products of series.
class RecordedSum {
 public:
  /// Leaves out the terms above `most` in any of the three powers.
  void add_product(const RecordedSeries& first, const RecordedSeries& second, const Grade& most);
  void add(const RecordedSeries& series, const Rational& factor, const Grade& most) {
    add_product(series, {{{}, {factor}}}, most);
  }

  /// Records the sum, and leaves this empty.
  RecordedSeries take(ProgramBuilder& builder);

 private:
  std::vector<std::pair<Grade, ProgramBuilder::Sum>> sums_;  ///< by ascending grade
};

/// A polynomial in the dressed vertices, with series as its coefficients.
class VertexPolynomial {
 public:
  /// `types` may come in any order.
  void add(std::span<const std::uint16_t> types, RecordedSeries coefficient);

  /// Its value up to the grade `most`, by Horner's rule. `vertices` has a series for each type.
  RecordedSeries evaluate(const std::vector<RecordedSeries>& vertices, const Grade& most,
                          ProgramBuilder& builder);

 private:
  struct Entry {
    BlockVertices ascending;
    RecordedSeries coefficient;
  };

  static RecordedSeries evaluate(std::span<const Entry> entries, int depth,
                                 const std::vector<RecordedSeries>& vertices, const Grade& most,
                                 ProgramBuilder& builder);

  std::vector<Entry> entries_;
  bool is_sorted_ = false;
};

}  // namespace lce::blocks
