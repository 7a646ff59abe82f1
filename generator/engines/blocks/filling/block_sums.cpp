#include "generator/engines/blocks/filling/block_sums.hpp"

namespace lce::blocks {
namespace {

constexpr std::uint32_t most_additions = 1U << (128 - 2 * BlockSums::half_bits);

}  // namespace

BlockSums::BlockSums(const FillingTask& task, const VertexPacking& packing, BlockTable& table,
                     std::size_t bytes)
    : order_(task.order),
      packing_(packing),
      table_(table),
      powers_(table.powers()),
      width_(powers_ * table.channels()),
      most_sums_(bytes / (2 * sizeof(Unsigned128))) {}

std::uint32_t BlockSums::expect(const SumKey& key) const {
  const std::uint64_t denominator = (key.symmetry * capacity + key.lines) * capacity + key.extra_lines;
  const auto hash = static_cast<std::uint32_t>(hash_of(key.vertices + (Unsigned128{denominator} << 80)));
  index_.prefetch(hash);
  return hash;
}

void BlockSums::fetch(std::uint32_t hash) const {
  const std::uint32_t row = index_.guess(hash);
  __builtin_prefetch(keys_.data() + row);
  constexpr std::size_t in_a_cache_line = 4;
  for (std::size_t place = 0; place < width_; place += in_a_cache_line) {
    __builtin_prefetch(low_.data() + row * width_ + place);
  }
}

std::uint32_t BlockSums::row_of(const SumKey& key, std::uint32_t hash) {
  const auto [row, is_new] = index_.insert(hash, [&](std::uint32_t other) { return keys_[other] == key; });
  if (is_new) {
    keys_.push_back(key);
    low_.resize(low_.size() + width_);
    high_.resize(low_.size());
  }
  return row;
}

void BlockSums::make_room(int additions) {
  if (additions_ + additions > most_additions || low_.size() + additions * width_ > most_sums_) flush();
  additions_ += additions;
}

void BlockSums::add(std::uint32_t row, std::span<const Unsigned128> weights,
                    std::span<const std::uint64_t> factor) {
  const auto add_part = [&](Unsigned128* sums, std::uint64_t part) {
    if (part == 0) return;
    for (std::size_t power = 0; power < factor.size(); ++power)
      sums[power] += Unsigned128{part} * factor[power];
  };
  for (std::size_t channel = 0, first = row * width_; channel < weights.size(); ++channel, first += powers_) {
    add_part(&low_[first], weights[channel] & ((std::uint64_t{1} << half_bits) - 1));
    add_part(&high_[first], weights[channel] >> half_bits);
  }
}

void BlockSums::add_large(const SumKey& key, std::span<const BigInteger> weights,
                          const CircuitPolynomial& factor) {
  const std::span<BigInteger> entries = table_.entries(packing_.unpacked(key.vertices, key.lines));
  for (std::size_t channel = 0; channel < weights.size(); ++channel) {
    add_multiple(entries.subspan(channel * powers_), weights[channel] * scale_of(key), factor);
  }
}

void BlockSums::flush() {
  BigInteger high_scale;
  for (std::size_t row = 0; row < keys_.size(); ++row) {
    const BigInteger& scale = scale_of(keys_[row]);
    high_scale = scale << half_bits;
    const std::span<BigInteger> entries =
        table_.entries(packing_.unpacked(keys_[row].vertices, keys_[row].lines));
    for (std::size_t place = 0; place < width_; ++place) {
      add_product(entries[place], scale, low_[row * width_ + place]);
      add_product(entries[place], high_scale, high_[row * width_ + place]);
    }
  }
  additions_ = 0;
  index_.clear();
  keys_.clear();
  low_.clear();
  high_.clear();
}

const BigInteger& BlockSums::scale_of(const SumKey& key) {
  BigInteger& scale = scales_[{key.symmetry, key.extra_lines}];
  if (scale == 0) scale = remaining_scale(order_, key.symmetry, static_cast<int>(key.extra_lines));
  return scale;
}

}  // namespace lce::blocks
