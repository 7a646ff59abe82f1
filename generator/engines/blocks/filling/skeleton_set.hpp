#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "generator/engines/blocks/embedding/embeddings.hpp"

namespace lce::blocks {

/// One skeleton of a `SkeletonSet`, as far as the search for fillings has come.
class Candidate {
 public:
  Candidate() = default;
  Candidate(std::uint32_t skeleton, std::uint64_t ways, int spare)
      : ways_(ways), fields_(spare * spare_unit + skeleton) {}

  std::uint32_t skeleton() const { return static_cast<std::uint32_t>(fields_); }
  /// Its fillings that have the patterns chosen so far, times its share in the set.
  std::uint64_t ways() const { return ways_; }
  /// The order, less its lines so far.
  int spare() const { return static_cast<int>(fields_ >> spare_shift); }

  Candidate with(int extra_lines, std::uint64_t factor = 1) const {
    Candidate next;
    next.ways_ = ways_ * factor;
    next.fields_ = fields_ - extra_lines * spare_unit;
    return next;
  }

 private:
  static constexpr int spare_shift = 32;
  static constexpr std::int64_t spare_unit = std::int64_t{1} << spare_shift;

  std::uint64_t ways_ = 0;
  std::int64_t fields_ =
      0;  ///< one word, since copying a word that was written in parts stalls the processor
};

/// Copies those that pass the test to `room`, which may be where they are. It has no branch on the test.
template <class Test>
std::span<const Candidate> those_of(std::span<const Candidate> candidates, Candidate* room,
                                    const Test& test) {
  std::size_t size = 0;
  for (const Candidate candidate : candidates) {
    room[size] = candidate;
    size += test(candidate) ? 1 : 0;
  }
  return {room, size};
}

/// Skeletons of one topology that `ChainFiller` fills together. One with the share s and the symmetry factor
/// `symmetry` counts s / `symmetry` times.
class SkeletonSet {
 public:
  void clear(std::uint64_t symmetry, int channels);

  /// Adds a skeleton for each of `images`. They have the embeddings of the one that is selected.
  void add(std::span<const ChainLengths> images, std::uint64_t share, int spare, Embeddings& embeddings);
  /// For a set of one skeleton, which is still selected: takes the spreads between these odd vertices.
  void set_odd_vertices(std::uint32_t odd, Embeddings& embeddings);

  std::uint64_t symmetry() const { return symmetry_; }
  /// By descending spare lines.
  std::span<const Candidate> sorted_candidates();

  int length(const Candidate& candidate, int chain) const { return lengths_[candidate.skeleton()][chain]; }
  /// A bit for each length that the chain has in some skeleton.
  std::uint32_t lengths_of(int chain) const { return lengths_of_[chain]; }

  Unsigned128 embeddings(const Candidate& candidate, int channel) const {
    return embeddings_[candidate.skeleton() * channels_ + channel];
  }
  /// All embedding numbers, and 1, are below 2 to this power.
  int embedding_bits() const { return embedding_bits_; }

 private:
  void append_embeddings(std::uint32_t odd, Embeddings& embeddings);

  std::uint64_t symmetry_ = 1;
  std::size_t channels_ = 0;
  std::vector<Candidate> candidates_;
  std::vector<ChainLengths> lengths_;
  std::array<std::uint32_t, capacity> lengths_of_{};
  std::vector<Unsigned128> embeddings_;
  int embedding_bits_ = 1;
};

}  // namespace lce::blocks
