#include "generator/engines/blocks/filling/skeleton_set.hpp"

#include <algorithm>

namespace lce::blocks {

void SkeletonSet::clear(std::uint64_t symmetry, int channels) {
  symmetry_ = symmetry;
  channels_ = channels;
  candidates_.clear(), lengths_.clear(), embeddings_.clear();
  lengths_of_.fill(0);
  embedding_bits_ = 1;
}

void SkeletonSet::add(std::span<const ChainLengths> images, std::uint64_t share, int spare,
                      Embeddings& embeddings) {
  for (const ChainLengths& lengths : images) {
    candidates_.emplace_back(lengths_.size(), share, spare);
    lengths_.push_back(lengths);
    for (int chain = 0; lengths[chain] != 0; ++chain) lengths_of_[chain] |= 1U << lengths[chain];
    append_embeddings(0, embeddings);
  }
}

void SkeletonSet::set_odd_vertices(std::uint32_t odd, Embeddings& embeddings) {
  embeddings_.clear();
  append_embeddings(odd, embeddings);
}

void SkeletonSet::append_embeddings(std::uint32_t odd, Embeddings& embeddings) {
  for (std::size_t channel = 0; channel < channels_; ++channel) {
    embeddings_.push_back(embeddings.sum(static_cast<int>(channel), odd));
    embedding_bits_ = std::max(embedding_bits_, bits_of(embeddings_.back()));
  }
}

std::span<const Candidate> SkeletonSet::sorted_candidates() {
  std::ranges::sort(candidates_, {},
                    [](const Candidate& one) { return std::pair(-one.spare(), one.skeleton()); });
  return candidates_;
}

}  // namespace lce::blocks
