#pragma once

#include <array>
#include <vector>

#include "generator/engines/blocks/filling/block_sums.hpp"
#include "generator/engines/blocks/filling/core_tree.hpp"

namespace lce::blocks {

/// Multiplies fillings by their O(N) factors and adds them to a table, many at a time.
///
/// Each takes several scattered look-ups, one after another. Doing one kind of look-up for the whole queue
/// lets the processor fetch them side by side.
class FillingQueue {
 public:
  /// All that a filling is besides its cores and its embeddings.
  struct Filling {
    SumKey key;
    Unsigned128 weight;
    int loops;
    std::array<std::uint8_t, capacity / 2> shifts;  ///< each loop gives N + shift
  };

  FillingQueue(const FillingTask& task, const ChainCatalogue& catalogue, BlockTable& table,
               std::size_t memo_bytes, std::size_t scratch_bytes);

  /// Call before each skeleton. It ends all paths of `cores`.
  void select(const Topology& topology);
  CoreTree& cores() { return cores_; }

  /// The place for one more filling, which the caller fills in and then pushes.
  Filling& next() { return fillings_[size_]; }
  Count& next_embeddings(int channel) { return embeddings_[size_ * weights_.size() + channel]; }
  void push(CoreTree::Path cores);

  /// Brings the table up to date.
  void flush();

 private:
  static constexpr int room = 48;

  void drain();
  void add(int index, CoreTree::Node node);

  std::size_t most_cores_;  ///< skeletons of a sparse topology have millions, and few of them in common
  CoreTree cores_;
  BlockSums sums_;
  int size_ = 0;
  std::array<Filling, room> fillings_{};
  std::array<std::uint32_t, room> hashes_{}, rows_{};  ///< in `sums_`
  std::vector<Count> embeddings_;
  std::vector<Unsigned128> weights_;  ///< of one filling, by channel
};

}  // namespace lce::blocks
