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
  PlainFiller(const FillingTask& task, BlockTable& table, std::size_t memo_bytes);

  void add(const Family& family);

  /// Brings the table up to date.
  void flush() { labelled_sums_.flush(); }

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
  void add_labelled(LabelledTerms& terms, const CircuitPolynomial& factor);

  const FillingTask& task_;
  std::optional<Embeddings> embeddings_;
  std::optional<LabelledTerms> labelled_;  ///< in their place
  Circuits circuits_;
  std::vector<Unsigned128> repeats_of_;  ///< prod m! over the kinds of each bundle
  BlockTable& table_;
  LabelledSums labelled_sums_;
  std::vector<Step> steps_;
  int vertices_ = 0;
  BigInteger skeleton_scale_;
  std::vector<BigInteger> weights_;
  std::array<int, capacity> on_edge_{}, at_vertex_{}, passing_{};
  std::array<std::uint16_t, capacity> types_{};
  std::uint32_t odd_ = 0;
  Count filling_weight_ = 0;
};

}  // namespace lce::blocks
