#pragma once

#include "generator/engines/blocks/filling/labelled_terms.hpp"
#include "generator/engines/blocks/filling/polynomial_in_n.hpp"

namespace lce::blocks {

/// Adds the fillings of one skeleton to the table of a `LabelledLattice`. Many of them agree in their
/// vertices, their weight and their O(N) factor. Their embedding numbers are added up first, in machine
/// integers.
class LabelledSums {
 public:
  /// All of a filling but its embeddings. It weighs `weight` * `factor` in units of the skeleton's scale.
  struct Block {
    std::span<const std::uint16_t> types;
    Count weight;
    const CircuitPolynomial& factor;
  };

  explicit LabelledSums(BlockTable& table) : table_(table), channels_(table.channels()) {}

  /// Ends the last skeleton.
  void start_skeleton(const BigInteger& scale);

  /// Adds the `terms` that were last found.
  void add(const Block& block, LabelledTerms& terms);

  /// Brings the table up to date.
  void flush();

 private:
  struct Shared {
    BlockVertices vertices;
    RowLabel label;  ///< without its `lines`
    Count weight;
    std::uint32_t first, size;  ///< of the factor, in `coefficients_`
  };

  struct Sum {
    LineCounts lines;
    std::uint32_t shared;
  };

  std::uint32_t number_of(const Block& block, const BlockVertices& vertices, const RowLabel& label);
  void add_to_table(const Sum& sum, int channel, Count count);

  BlockTable& table_;
  int channels_;
  BigInteger scale_, weight_;
  HashIndex shared_index_, sum_index_;
  std::vector<Shared> shared_;
  std::vector<Unsigned128> coefficients_;
  std::vector<Sum> sums_;
  std::vector<Count> counts_;  ///< for each of the sums, one for each channel
};

}  // namespace lce::blocks
