#include "generator/engines/blocks/filling/labelled_sums.hpp"

#include <algorithm>

namespace lce::blocks {
namespace {

constexpr std::size_t most_waiting_sums = 1 << 17;

}  // namespace

void LabelledSums::start_skeleton(const BigInteger& scale) {
  flush();
  scale_ = scale;
}

void LabelledSums::add(const Block& block, LabelledTerms& terms) {
  for (const LabelledTerms::Group& group : terms.groups()) {
    if (sums_.size() > most_waiting_sums) flush();
    const auto [vertices, label] = terms.row(group, block.types);
    const std::uint32_t shared = number_of(block, vertices, label);
    for (const LabelledTerms::Term& term : terms.terms(group)) {
      const auto [number, is_new] =
          sum_index_.insert(hash_of(term.lines + (Unsigned128{shared} << 64)), [&](std::uint32_t other) {
            return sums_[other].lines == term.lines && sums_[other].shared == shared;
          });
      if (is_new) sums_.push_back({term.lines, shared});
      counts_.resize(sums_.size() * channels_);
      for (int channel = 0; channel < channels_; ++channel) {
        Count& sum = counts_[std::size_t{number} * channels_ + channel];
        const Count count = term.count * terms.factor(channel, group);
        if (Count total = 0; !__builtin_add_overflow(sum, count, &total)) {
          sum = total;
        } else {
          add_to_table(sums_[number], channel, count);
        }
      }
    }
  }
}

std::uint32_t LabelledSums::number_of(const Block& block, const BlockVertices& vertices,
                                      const RowLabel& label) {
  const std::span<const Unsigned128> factor = block.factor.listed();
  const std::uint64_t hash = hash_of(hash_of(vertices, label) + 3 * block.weight + (factor.front() << 64));
  const auto [number, is_new] = shared_index_.insert(hash, [&](std::uint32_t other) {
    const Shared& known = shared_[other];
    return known.vertices == vertices && known.label == label && known.weight == block.weight &&
           std::ranges::equal(std::span(coefficients_).subspan(known.first, known.size), factor);
  });
  if (!is_new) return number;
  shared_.push_back({vertices, label, block.weight, static_cast<std::uint32_t>(coefficients_.size()),
                     static_cast<std::uint32_t>(factor.size())});
  coefficients_.insert(coefficients_.end(), factor.begin(), factor.end());
  return number;
}

void LabelledSums::add_to_table(const Sum& sum, int channel, Count count) {
  const Shared& shared = shared_[sum.shared];
  RowLabel label = shared.label;
  label.lines = sum.lines;
  multiply(weight_, scale_, shared.weight);
  multiply(weight_, weight_, count);
  const std::span<BigInteger> entries =
      table_.entries(shared.vertices, label).subspan(static_cast<std::size_t>(channel) * table_.powers());
  for (std::uint32_t power = 0; power < shared.size; ++power)
    add_product(entries[power], weight_, coefficients_[shared.first + power]);
}

void LabelledSums::flush() {
  for (std::size_t place = 0; place < counts_.size(); ++place) {
    if (counts_[place] != 0)
      add_to_table(sums_[place / channels_], static_cast<int>(place % channels_), counts_[place]);
  }
  shared_index_.clear(), sum_index_.clear();
  shared_.clear(), coefficients_.clear(), sums_.clear(), counts_.clear();
}

}  // namespace lce::blocks
