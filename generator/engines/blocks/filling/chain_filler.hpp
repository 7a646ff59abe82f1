#pragma once

#include <array>
#include <optional>

#include "generator/engines/blocks/filling/block_sums.hpp"
#include "generator/engines/blocks/filling/chain_symmetries.hpp"
#include "generator/engines/blocks/filling/core_factors.hpp"
#include "generator/engines/blocks/filling/skeleton_set.hpp"

namespace lce::blocks {

/// Adds all fillings (see `FillingTask`) of skeletons to the tables, choosing a `ChainPattern` for a whole
/// chain at a time. It needs `chain_rules`. Keep one for each thread.
///
/// One search serves all skeletons of a family. It carries the list of those that can have the patterns
/// chosen so far, so the vertices and the O(N) factor of a choice are found once for all of them.
///
/// It first chooses a `ChainClass` for some chains, which fixes the vertices of odd degree; only this part of
/// the search has dead ends. It then chooses their patterns, thickens other chains, and adds pairs of legs.
/// Each step jumps to the next chain that gets extra lines or legs, so the other chains cost nothing.
class ChainFiller {
 public:
  /// The more skeletons a family has, the more work they share.
  static constexpr std::uint32_t batches_at_once = 256;

  ChainFiller(const FillingTask& task, const ChainCatalogue& catalogue, BlockTables& tables,
              std::size_t memo_bytes, std::size_t scratch_bytes);

  void add(const Family& family);

  /// Brings the tables up to date.
  void flush() { sums_.flush(); }

 private:
  /// By descending spare lines, once a pattern is chosen for each class.
  using Candidates = std::span<const Candidate>;

  using Standing = ChainSymmetries::Standing;

  /// The product of the patterns chosen so far. `odd` and `looped_vertices` are bit sets.
  struct Partial {
    Unsigned128 weight;    ///< scaled by filling_scale[extra_lines]
    Unsigned128 vertices;  ///< packed
    std::uint32_t odd, looped_vertices;
    int extra_lines, inner_loops, spare_legs;
    int depth;  ///< the first of `lists_` that is free
  };
  /// A class that a chain can have, with the fewest extra lines that it needs in any skeleton.
  struct Choice {
    int chain, extra_lines;
    const ChainClass* patterns;
  };
  /// A last thickening. It stands for all that give these vertices and leave the cores as they are.
  struct LastStep {
    Unsigned128 vertices;
    const ChainPattern* pattern;
    int chain;
  };
  /// The state of the search for classes.
  struct Classes {
    std::uint32_t odd;
    int spare_legs, most_spare;
  };

  void select(const Topology& topology);
  void fill_alone(const Family& family, const Skeleton& skeleton, const ChainSymmetries& symmetries);
  void fill_set(const ChainSymmetries& symmetries);
  void choose_classes(int first_chain, const Classes& so_far, const Standing& standing,
                      Candidates candidates);
  void fill_classes(const Classes& chosen, const Standing& standing, Candidates candidates);
  void choose_patterns(int choice, const Partial& partial, Candidates candidates);
  int orbit_size(const Standing& standing) const;
  void thicken(int first_chain, const Partial& partial, const Standing& standing, Candidates candidates);
  void thicken_once(int first_chain, const Partial& partial, const Standing& standing, Candidates candidates);
  template <class Visit>
  void for_each_pattern(int chain, const ChainClass& patterns, const Partial& partial, Candidates candidates,
                        const Visit& visit);
  void add_leg_pairs(int first_vertex, const Partial& partial, Candidates candidates);
  void record(const Partial& partial, Candidates candidates);
  template <class Polynomial>
  void multiply_by_loops(Polynomial& factor, const Partial& partial) const;
  void record_large(const SumKey& key, const Partial& partial, Candidates candidates);

  Unsigned128 vertices_with(const Partial& partial, int chain, const ChainPattern& pattern) const;
  /// `put` changes the vertices of the chain, and `take_off` restores them.
  Partial put(const Partial& partial, int chain, const ChainPattern& pattern);
  void take_off(int chain, const ChainPattern& pattern);
  Candidate* list_at(int depth, std::size_t size) {
    if (lists_[depth].size() < size) lists_[depth].resize(size);
    return lists_[depth].data();
  }

  const ChainCatalogue& catalogue_;
  const ChainRules& rules_;
  int channels_, columns_;
  std::uint64_t common_symmetry_;  ///< most skeletons take it as their symmetry factor, and so share sums
  int common_extra_lines_;         ///< likewise, most weights take the scale of so many
  Embeddings embeddings_;
  std::optional<CoreFactors> cores_;  ///< for O(N) spins
  BlockSums sums_;

  const Topology* topology_ = nullptr;
  std::array<std::uint32_t, capacity> finished_{};  ///< the vertices with no chain from this one on
  Unsigned128 bare_vertices_ = 0;

  SkeletonSet set_;
  std::vector<ChainLengths> images_;
  std::array<int, capacity> first_inner_vertex_{};  ///< if the rules keep odd vertices
  const ChainSymmetries* symmetries_ = nullptr;
  std::array<std::vector<Choice>, capacity> options_;  ///< of each chain, by ascending extra lines

  std::array<std::vector<Candidate>, 2 * capacity + 1> lists_;
  std::array<Choice, capacity> choices_{};
  int choice_count_ = 0;
  Standing with_classes_;  ///< the chains that have one, under the stabiliser of that choice
  ChainCodes class_codes_{}, pattern_codes_{};
  std::array<int, capacity> degree_{}, loops_{}, leg_pairs_{};  ///< of the branch vertices
  std::array<std::uint8_t, 2 * capacity> shifts_{};
  std::array<LastStep, 4 * capacity> last_steps_{};
  std::vector<std::uint64_t> last_ways_;  ///< for each of those, one for each candidate
  std::vector<Unsigned128> weights_;      ///< of one sum, by column
};

}  // namespace lce::blocks
