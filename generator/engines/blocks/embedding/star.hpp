#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace lce::blocks {

/// A *star* is a branch vertex, its *hub*, with the chains that meet there, its *arms*. This class tabulates
/// the embeddings of a star in Z, for `StarEmbeddings`.
///
/// The table has a *row* for each choice of the heights (coordinates in Z) of the arms' far ends. A row has
/// an entry, or *lane*, for each choice s of steps, 0 <= s_i <= l_i, that the parities of those heights
/// allow. If s is the k-th lane of its row, then l - s is the k-th lane from the end of its own.
class Star {
 public:
  static constexpr int most_arms = 4;

  /// The lengths of the chains, ascending. A plain chain is a star whose first arm has length 0.
  struct Shape {
    int arms = 0;
    std::array<int, most_arms> length{};

    /// About the size of the table.
    int entries() const;
  };

  using Row = std::span<const std::uint32_t>;

  /// Each row is padded with zeros in its middle to a multiple of `lane_multiple` lanes.
  Star(const Shape& shape, int lane_multiple);

  int most_lanes() const { return most_lanes_; }
  /// The fraction of the lanes that is padding, in 256ths.
  int waste() const { return waste_; }

  /// The number of a row is sum_arm stride(arm) * height(arm). The strides add up to 0.
  int stride(int arm) const { return stride_[arm]; }

  /// The embeddings with each choice of steps, summed over the height of the hub.
  Row embeddings(int row) const {
    return {&embeddings_[(origin_ + row) * most_lanes_], lanes_[parities_[origin_ + row]]};
  }

  /// prod_i C(l_i, s_i) for each lane: the ways to choose which steps go along the axis. Padding can repeat
  /// the middle s of a row, and the second copy then has 0 here.
  Row choices(int row) const {
    const int parities = parities_[origin_ + row];
    return {&choices_[parities * most_lanes_], lanes_[parities]};
  }

 private:
  int most_lanes_ = 0, waste_ = 0, origin_ = 0;
  std::array<int, most_arms> stride_{};
  std::array<std::uint16_t, 1 << (most_arms - 1)> lanes_{};  ///< by parities
  std::vector<std::uint8_t> parities_;  ///< of the heights in each row, against the first arm
  std::vector<std::uint32_t> embeddings_, choices_;
};

}  // namespace lce::blocks
