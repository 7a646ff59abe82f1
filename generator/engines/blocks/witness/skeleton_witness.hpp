#pragma once

#include "generator/engines/blocks/filling/chain_filler.hpp"

namespace lce::blocks {

/// The witness of a derivation for joint spins: the same skeletons, filled with the lines of one component.
/// So it tests the skeletons and their symmetry factors, and not the joint fillings. Keep one for each
/// thread.
class SkeletonWitness {
 public:
  explicit SkeletonWitness(const FillingTask& task)
      : task_(task.for_witness()),
        catalogue_(rules_of_one_kind(task_), SIZE_MAX),
        tables_{task_.empty_table()},
        filler_(task_, catalogue_, tables_, 0, scratch_bytes) {}
  SkeletonWitness(const SkeletonWitness&) = delete;
  SkeletonWitness& operator=(const SkeletonWitness&) = delete;

  void add(const Family& family) { filler_.add(family); }

  /// Moves the sums so far to `witness`.
  void flush_to(BlockTable& witness) {
    filler_.flush();
    witness.absorb(tables_.lattices);
  }

 private:
  static constexpr std::size_t scratch_bytes = 4 << 20;

  FillingTask task_;
  ChainCatalogue catalogue_;
  BlockTables tables_;
  ChainFiller filler_;
};

}  // namespace lce::blocks
