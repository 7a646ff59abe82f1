#include "generator/engines/blocks/filling/block_table.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <stdexcept>

namespace lce::blocks {

std::uint64_t hash_of(const BlockVertices& vertices, const RowLabel& label) {
  std::uint64_t hash =
      hash_of(label.lines) + label.orbit * 0x100000001b3 + (label.first << 15 ^ label.second);
  for (const std::uint64_t word : std::bit_cast<std::array<std::uint64_t, capacity / 4>>(vertices.types)) {
    hash = std::rotl(hash, 23) + word * 0x9e3779b97f4a7c15;
  }
  return mixed(hash);
}

std::uint32_t BlockTable::row_of(const BlockVertices& vertices, const RowLabel& its_label) {
  const auto [row, is_new] = index_.insert(hash_of(vertices, its_label), [&](std::uint32_t other) {
    return keys_[other].types == vertices.types && label(other) == its_label;
  });
  if (is_new) {
    keys_.push_back(vertices);
    if (its_label != RowLabel()) labels_.resize(keys_.size()), labels_.back() = its_label;
    entries_.resize(entries_.size() + width());
  }
  return row;
}

std::vector<std::size_t> BlockTable::sorted_rows() const {
  std::vector<std::size_t> sorted(rows());
  std::iota(sorted.begin(), sorted.end(), 0);
  std::sort(sorted.begin(), sorted.end(), [&](std::size_t a, std::size_t b) {
    return keys_[a] != keys_[b] ? keys_[a] < keys_[b] : label(a) < label(b);
  });
  return sorted;
}

void BlockTable::absorb(BlockTable& other) {
  if (rows() < other.rows()) std::swap(*this, other);
  for (std::size_t row = 0; row < other.rows(); ++row) {
    const std::span<BigInteger> sums = entries(other.vertices(row), other.label(row));
    const std::span<const BigInteger> terms = other.entries(row);
    for (std::size_t place = 0; place < sums.size(); ++place) {
      if (terms[place] != 0) sums[place] += terms[place];
    }
  }
  other = BlockTable(channels_, powers_);
}

std::size_t BlockTable::bytes() const {
  constexpr std::size_t index_bytes = 36, limb_bytes = 48;
  return labels_.size() * sizeof(RowLabel) +
         rows() * (sizeof(BlockVertices) + index_bytes + width() * (sizeof(BigInteger) + limb_bytes));
}

BigInteger table_scale(int order) {
  return remaining_scale(order, 1, 0);
}

BigInteger remaining_scale(int order, Unsigned128 symmetry, int extra) {
  const Unsigned128 symmetries = 2 * factorial[order];
  if (symmetries % symmetry != 0)
    throw std::logic_error("a symmetry factor does not divide the common scale");
  return big(static_cast<Count>(symmetries / symmetry)) *
         big(static_cast<Count>(filling_scale[std::max(order - 1, 0)] / filling_scale[extra]));
}

}  // namespace lce::blocks
