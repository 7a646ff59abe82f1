#include "generator/engines/blocks/embedding/star.hpp"

#include <algorithm>
#include <cstdlib>

#include "generator/engines/blocks/embedding/walks.hpp"

namespace lce::blocks {
namespace {

/// A number for each arm: its steps, or the height of its far end.
using PerArm = std::array<int, Star::most_arms>;

int parities_of(const PerArm& numbers, int arms) {
  int parities = 0;
  for (int arm = 1; arm < arms; ++arm) parities |= ((numbers[arm] - numbers[0]) & 1) << (arm - 1);
  return parities;
}

/// Every choice of steps by its parities, in lexicographic order, which s -> l - s reverses.
std::vector<std::vector<PerArm>> steps_by_parities(const Star::Shape& shape) {
  std::vector<std::vector<PerArm>> lists(1 << (shape.arms - 1));
  for (PerArm steps{};;) {
    lists[parities_of(steps, shape.arms)].push_back(steps);
    int arm = shape.arms - 1;
    for (; arm >= 0 && steps[arm] == shape.length[arm]; --arm) steps[arm] = 0;
    if (arm < 0) return lists;
    ++steps[arm];
  }
}

/// The first and the last lane of a choice. The middle one of an odd number is its own mirror image.
std::pair<int, int> lanes_of_choice(int index, int count, int lanes) {
  if (2 * index + 1 == count) return {(lanes - 1) / 2, lanes / 2};
  const int lane = 2 * index < count ? index : lanes - count + index;
  return {lane, lane};
}

std::uint32_t star_embeddings(const PerArm& steps, const PerArm& heights, int arms) {
  std::uint32_t total = 0;
  for (int hub = -steps[0]; hub <= steps[0]; hub += 2) {
    std::uint32_t ways = 1;
    for (int arm = 0; arm < arms; ++arm) {
      const int distance = std::abs(hub - heights[arm]);
      ways *= distance <= steps[arm] ? line_walks[steps[arm]][distance] : 0;
    }
    total += ways;
  }
  return total;
}

}  // namespace

int Star::Shape::entries() const {
  int size = length[0] + 1;
  for (int arm = 1; arm < arms; ++arm) size *= (2 * (length[0] + length[arm]) + 1) * (length[arm] + 1);
  return size >> (arms - 1);
}

Star::Star(const Shape& shape, int lane_multiple) {
  const std::vector<std::vector<PerArm>> lists = steps_by_parities(shape);
  int used = 0, all = 0;
  for (std::size_t parities = 0; parities < lists.size(); ++parities) {
    const auto count = static_cast<int>(lists[parities].size());
    lanes_[parities] = (count + lane_multiple - 1) / lane_multiple * lane_multiple;
    used += count;
    all += lanes_[parities];
  }
  most_lanes_ = std::ranges::max(lanes_);
  waste_ = 256 * (all - used) / std::max(all, 1);

  int rows = 1;
  PerArm reach{};
  for (int arm = 1; arm < shape.arms; ++arm) {
    reach[arm] = shape.length[0] + shape.length[arm];
    stride_[arm] = rows;
    stride_[0] -= rows;
    origin_ += reach[arm] * rows;
    rows *= 2 * reach[arm] + 1;
  }
  parities_.resize(rows);
  embeddings_.resize(parities_.size() * most_lanes_);
  choices_.resize(lists.size() * most_lanes_);
  for (int row = 0; row < rows; ++row) {
    PerArm heights{};
    for (int arm = 1; arm < shape.arms; ++arm) {
      heights[arm] = row / stride_[arm] % (2 * reach[arm] + 1) - reach[arm];
    }
    parities_[row] = parities_of(heights, shape.arms);
    const std::vector<PerArm>& list = lists[parities_[row]];
    for (int index = 0, count = static_cast<int>(list.size()); index < count; ++index) {
      const auto [first, last] = lanes_of_choice(index, count, lanes_[parities_[row]]);
      embeddings_[row * most_lanes_ + first] = embeddings_[row * most_lanes_ + last] =
          star_embeddings(list[index], heights, shape.arms);
      std::uint32_t& ways = choices_[parities_[row] * most_lanes_ + first] = 1;
      for (int arm = 0; arm < shape.arms; ++arm) ways *= binomial[shape.length[arm]][list[index][arm]];
    }
  }
}

}  // namespace lce::blocks
