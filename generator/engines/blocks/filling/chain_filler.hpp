#pragma once

#include <array>

#include "generator/engines/blocks/filling/chain_symmetries.hpp"
#include "generator/engines/blocks/filling/filling_queue.hpp"

namespace lce::blocks {

/// Adds all fillings (see `FillingTask`) of skeletons to a table, choosing a whole chain at a time from the
/// catalogue. It needs O(N) spins and a lattice whose links are all alike. Keep one for each thread.
///
/// It first chooses a `ChainClass` for some chains, which fixes the vertices of odd degree; only this part of
/// the search has dead ends. It then adds pairs of lines and pairs of legs. Each step jumps to the next chain
/// that gets extra lines or legs, so the other chains cost nothing.
class ChainFiller {
 public:
  ChainFiller(const FillingTask& task, const ChainCatalogue& catalogue, BlockTable& table,
              std::size_t memo_bytes, std::size_t scratch_bytes);

  void add(const Family& family);

  /// Brings the table up to date.
  void flush() { queue_.flush(); }

 private:
  /// The product of the chain fillings chosen so far. `filled_chains`, `odd` and `looped_vertices` are bit
  /// sets.
  struct Partial {
    Unsigned128 weight;    ///< scaled by filling_scale[extra_lines]
    Unsigned128 vertices;  ///< packed
    CoreTree::Path cores;
    std::uint32_t filled_chains, odd, looped_vertices;
    int extra_lines, inner_loops, spare_legs;
  };
  struct Choice {
    int chain;
    const ChainClass* fillings;
  };

  void select(const Family& family, const Skeleton& skeleton);
  void choose_classes(int first_chain, int spare, int spare_legs, std::uint32_t odd);
  void choose_fillings(int choice, int spare, const Partial& partial);
  void thicken(int first_chain, int spare, const Partial& partial);
  void add_leg_pairs(int first_vertex, const Partial& partial);
  void record(const Partial& partial);

  /// `put` changes the vertices of the chain, and `take_off` restores them.
  Partial put(const Partial& partial, int chain, const ChainFilling& filling);
  void take_off(int chain, const ChainFilling& filling);

  const FillingTask& task_;
  const ChainCatalogue& catalogue_;
  Embeddings embeddings_;
  FillingQueue queue_;
  ChainSymmetries symmetries_;

  const Topology* topology_ = nullptr;
  std::array<std::uint32_t, capacity> finished_{};  ///< the vertices with no chain from this one on
  Unsigned128 bare_vertices_ = 0;

  const Skeleton* skeleton_ = nullptr;
  std::array<int, capacity> first_inner_vertex_{};
  /// A multiple of the skeleton's symmetry factor, so that many share a `SumKey`.
  std::uint64_t symmetry_ = 1;
  std::uint64_t copies_ = 1;  ///< `symmetry_` over that symmetry factor

  std::array<Choice, capacity> choices_{};
  int choice_count_ = 0;
  ChainCodes codes_{};                                          ///< of the chosen classes
  std::array<int, capacity> degree_{}, loops_{}, leg_pairs_{};  ///< of the branch vertices
  std::array<std::uint8_t, 2 * capacity> shifts_{};
};

}  // namespace lce::blocks
