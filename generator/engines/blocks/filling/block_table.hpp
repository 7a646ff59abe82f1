#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "generator/engines/blocks/integers.hpp"
#include "runtime/algebra/hash_index.hpp"

namespace lce::blocks {

/// The types of a block's vertices (see `FillingTask::vector`) in descending order, then zeros. It stands for
/// the monomial prod M_type in the dressed vertices of stationary_point.hpp.
struct BlockVertices {
  std::array<std::uint16_t, capacity> types{};

  void insert(std::uint16_t type, int count) {
    int place = count;
    for (; place > 0 && types[place - 1] < type; --place) types[place] = types[place - 1];
    types[place] = type;
  }

  std::span<const std::uint16_t> listed() const { return {types.begin(), std::ranges::find(types, 0)}; }
  auto operator<=>(const BlockVertices&) const = default;
};

/// What tells rows with the same vertices apart, on a `LabelledLattice`.
struct RowLabel {
  Unsigned128 lines = 0;  ///< the `LineCounts` of the block, if its couplings are not put in
  /// In the pair series: the orbit of the sites of two marked vertices, or -1, and their types within their
  /// classes. The row's `BlockVertices` leave those two out.
  int orbit = -1;
  std::uint16_t first = 0, second = 0;

  auto operator<=>(const RowLabel&) const = default;
};

std::uint64_t hash_of(const BlockVertices& vertices, const RowLabel& label);

/// All vertices of the blocks in a row. The marked ones come with their types within their classes.
inline BlockVertices with_marked_vertices(BlockVertices vertices, const RowLabel& label) {
  if (label.orbit < 0) return vertices;
  for (const std::uint16_t type : {label.first, label.second})
    vertices.insert(type, static_cast<int>(vertices.listed().size()));
  return vertices;
}

/// The sum Phi[M] of the weights of all blocks, as a polynomial in the dressed vertices. A row holds one
/// monomial, with `table_scale` times its coefficient for each `Channel` and each power of N. These are
/// integers, so no result depends on the order of summation. The fillers write it, and renormalisation/ reads
/// it.
class BlockTable {
 public:
  BlockTable(int channels, int powers) : channels_(channels), powers_(powers) {}

  int channels() const { return channels_; }
  int powers() const { return powers_; }
  bool has_shape_of(const BlockTable& other) const {
    return channels_ == other.channels_ && powers_ == other.powers_;
  }
  std::size_t rows() const { return keys_.size(); }
  const BlockVertices& vertices(std::size_t row) const { return keys_[row]; }
  bool has_labels() const { return !labels_.empty(); }
  RowLabel label(std::size_t row) const { return row < labels_.size() ? labels_[row] : RowLabel(); }
  std::span<const BigInteger> entries(std::size_t row) const { return {&entries_[row * width()], width()}; }

  /// The numbers of the rows by ascending monomial: an order that does not depend on the threads.
  std::vector<std::size_t> sorted_rows() const;

  /// The entries of a monomial, channel by channel. They are valid until the next call.
  std::span<BigInteger> entries(const BlockVertices& vertices, const RowLabel& label = {}) {
    return entries_to_change(row_of(vertices, label));
  }
  /// The same in two steps. A monomial that is new gets a row of zeros.
  std::uint32_t row_of(const BlockVertices& vertices, const RowLabel& label = {});
  std::span<BigInteger> entries_to_change(std::size_t row) { return {&entries_[row * width()], width()}; }

  /// Adds `other` to this table and empties it.
  void absorb(BlockTable& other);

  /// Roughly the memory in use.
  std::size_t bytes() const;

 private:
  std::size_t width() const { return static_cast<std::size_t>(channels_) * powers_; }

  int channels_, powers_;
  HashIndex index_;
  std::vector<BlockVertices> keys_;
  std::vector<RowLabel> labels_;  ///< up to the last row that has one
  std::vector<BigInteger> entries_;
};

/// 2 order! filling_scale[order - 1]: a common denominator of the weights of all blocks up to this order.
BigInteger table_scale(int order);

/// table_scale(order) / (symmetry * filling_scale[extra])
BigInteger remaining_scale(int order, Unsigned128 symmetry, int extra);

}  // namespace lce::blocks
