#pragma once

#include <array>

#include "generator/engines/blocks/filling/chain_symmetries.hpp"
#include "generator/engines/blocks/filling/filling_queue.hpp"

namespace lce::blocks {

/// Fills skeletons with O(N) lines a whole chain at a time, for lattices whose links are all alike. Keep one
/// for each thread.
///
/// It first settles the parities, where a search can fail, and only then adds pairs of lines and pairs of
/// legs, where it cannot. Each step chooses the next chain that is not bare, so bare chains cost nothing.
class ChainFiller {
 public:
  ChainFiller(const FillingTask& task, const ChainCatalogue& catalogue, BlockTable& table,
              std::size_t memo_bytes, std::size_t scratch_bytes);

  void add(const Family& family);

  /// Brings the table up to date.
  void flush() { queue_.flush(); }

 private:
  /// A filling as far as it is chosen.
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
  std::uint64_t symmetry_ = 1;  ///< a multiple of the skeleton's, which many share
  std::uint64_t copies_ = 1;    ///< that multiple

  std::array<Choice, capacity> choices_{};
  int choice_count_ = 0;
  ChainCodes codes_{};                                          ///< of the chosen classes
  std::array<int, capacity> degree_{}, loops_{}, leg_pairs_{};  ///< of the branch vertices
  std::array<std::uint8_t, 2 * capacity> shifts_{};
};

}  // namespace lce::blocks
