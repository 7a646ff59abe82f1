#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace lce::blocks {

/// Chains that meet at a hub, embedded in Z with their far ends at given heights.
///
/// Each row of heights has a lane for every choice s of steps that their parities allow. The lanes are placed
/// so that the remaining steps l - s lie as far from the end of their row as s does from the start of its.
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

  /// The lanes of each row are a multiple of `lane_multiple`, with zeros in the middle to fill up.
  Star(const Shape& shape, int lane_multiple);

  int most_lanes() const { return most_lanes_; }
  /// The part of the lanes that only fills up, in 256ths.
  int waste() const { return waste_; }

  /// The row of some heights is the sum of `stride(arm) * height`, which a shift of all leaves alone.
  int stride(int arm) const { return stride_[arm]; }

  /// The embeddings with each choice of steps, summed over the height of the hub.
  Row embeddings(int row) const {
    return {&embeddings_[(origin_ + row) * most_lanes_], lanes_[parities_[origin_ + row]]};
  }

  /// prod C(l, s): the ways to choose which steps go along the axis. A choice that stands in two lanes has
  /// its weight in one of them.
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
