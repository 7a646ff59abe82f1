#pragma once

#include <array>
#include <vector>

#include "generator/engines/blocks/filling/circuits.hpp"
#include "generator/engines/blocks/filling/labelled_sums.hpp"

namespace lce::blocks {

/// Visits every way to put a bundle of lines on each edge of a skeleton. It serves any kinds of lines and
/// any lattice, and is the plain version of `ChainFiller`. Keep one for each thread.
class PlainFiller {
 public:
  static constexpr std::uint32_t batches_at_once = 1;

  PlainFiller(const FillingTask& task, BlockTables& tables, std::size_t memo_bytes,
              std::size_t scratch_bytes);

  void add(const Family& family);

  /// Brings the tables up to date.
  void flush();

 private:
  /// An edge in the order of the search, and whether it is the last at each of its ends.
  struct Step {
    int edge;
    Chain ends;
    bool closes_from, closes_to;
  };

  void plan(const std::vector<Chain>& edges);
  void fill(std::size_t step, int spare, Unsigned128 repeats, std::uint32_t odd);
  void record(Unsigned128 repeats, std::uint32_t odd);
  void record_vector(int first_vertex, int spare_legs);
  void add_block(const CircuitPolynomial& factor);
  std::span<BigInteger> entries_of_types();
  void weigh_columns();
  void add_labelled(LabelledTerms& terms, const CircuitPolynomial& factor);

  const FillingTask& task_;
  std::optional<Embeddings> embeddings_;
  std::optional<LabelledTerms> labelled_;  ///< in their place
  Circuits circuits_;
  std::vector<Unsigned128> repeats_of_;  ///< prod m! over the kinds of each bundle
  BlockTables& tables_;
  /// The sums since the last `flush`, with a channel for each column, so that a filling needs one look-up. On
  /// a labelled lattice it has the witness alone.
  BlockTable columns_;
  std::size_t most_bytes_;  ///< of those
  /// A short cut to their rows: a monomial is the product of a prime for the type of each vertex, if that
  /// fits.
  std::vector<std::uint32_t> primes_;
  HashIndex product_index_;
  std::vector<std::pair<Unsigned128, std::uint32_t>> rows_of_products_;
  LabelledSums labelled_sums_;
  std::vector<Step> steps_;
  int vertices_ = 0;
  BigInteger skeleton_scale_;
  bool embeds_ = true;
  bool has_fixed_weights_ = true;    ///< no channel depends on the filling
  std::vector<BigInteger> weights_;  ///< for each column, `skeleton_scale_` times its embedding number
  BigInteger product_;
  std::array<int, capacity> on_edge_{}, at_vertex_{}, passing_{};
  std::array<std::uint16_t, capacity> types_{};
  std::uint32_t odd_ = 0;
  Count filling_weight_ = 0;
};

}  // namespace lce::blocks
