#pragma once

#include <array>
#include <vector>

#include "generator/engines/blocks/filling/block_sums.hpp"
#include "generator/engines/blocks/filling/core_tree.hpp"

namespace lce::blocks {

/// Multiplies the fillings from `ChainFiller` by their O(N) factors and embedding numbers, and adds them to a
/// table.
///
/// Each filling needs several hash look-ups that depend on each other and miss the CPU cache. Doing one kind
/// of look-up for the whole queue lets the processor overlap them.
class FillingQueue {
 public:
  /// One queued term. To the sum named by `key`, it adds for each channel
  ///
  ///   weight * embedding number * (O(N) factor of its cores) / N * prod_{i < loops} (N + shifts[i]).
  struct Filling {
    SumKey key;
    Unsigned128 weight;
    int loops;
    std::array<std::uint8_t, capacity / 2> shifts;  ///< of the loops that were removed to make the cores
  };

  FillingQueue(const FillingTask& task, const ChainCatalogue& catalogue, BlockTable& table,
               std::size_t memo_bytes, std::size_t scratch_bytes);

  /// Call before each skeleton. It invalidates every `CoreTree::Path`.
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

  std::size_t most_cores_;  ///< `cores_` is emptied past this size; a sparse topology would reach millions
  CoreTree cores_;
  BlockSums sums_;
  int size_ = 0;
  std::array<Filling, room> fillings_{};
  std::array<std::uint32_t, room> hashes_{}, rows_{};  ///< in `sums_`
  std::vector<Count> embeddings_;
  std::vector<Unsigned128> weights_;  ///< of one filling, by channel
};

}  // namespace lce::blocks
