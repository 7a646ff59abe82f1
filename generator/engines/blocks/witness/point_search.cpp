#include "generator/engines/blocks/witness/point_search.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "runtime/system/context.hpp"

namespace lce::blocks {

// The complete graph is a ring with steps of every size.
std::optional<PointSearch> PointSearch::on(const Channel& channel) {
  PointSearch search;
  if (const auto* complete = std::get_if<CompleteGraph>(&channel.lattice)) {
    if (complete->sites > longest_period) return std::nullopt;
    search.periods_[search.axes_++] = static_cast<std::int8_t>(complete->sites);
    for (int step = 1; step < complete->sites; ++step)
      search.steps_.push_back({static_cast<std::int8_t>(step)});
    return search;
  }
  const auto* cubic = std::get_if<CubicLattice>(&channel.lattice);
  if (cubic == nullptr || cubic->infinite_axes + cubic->periods.size() > most_axes) return std::nullopt;
  search.axes_ = cubic->infinite_axes + static_cast<int>(cubic->periods.size());
  std::ranges::copy(cubic->periods, search.periods_.begin());
  for (int step = 0; step < (cubic->body_centred ? 8 : 2 * search.axes_); ++step) {
    Point& point = search.steps_.emplace_back();
    if (!cubic->body_centred) point[step / 2] = step % 2 == 0 ? 1 : -1;
    for (int axis = 0; cubic->body_centred && axis < 3; ++axis)
      point[axis] = (step >> axis & 1) == 0 ? 1 : -1;
  }
  search.squared_step_ = cubic->body_centred ? 3 : 1;
  return search;
}

// On a hypercubic lattice, C(d, k) 2^k C(r - 1, k - 1) points lie r steps away along k of the axes.
double PointSearch::most_ends(int length) const {
  if (squared_step_ == 3) return (length + 1) * (length + 1) * (length + 1);
  if (axes_ == 1 && periods_[0] != 0) return periods_[0];
  double points = length % 2 == 0 ? 1 : 0;
  for (int distance = length; distance > 0; distance -= 2) {
    for (int used = 1; used <= std::min(axes_, distance); ++used)
      points += std::ldexp(binomial[axes_][used], used) * binomial[distance - 1][used - 1];
  }
  return points;
}

void PointSearch::Walks::add(const Point& end, Count count) {
  const auto [number, is_new] = index.insert(hash_of(std::bit_cast<Unsigned128>(end)),
                                             [&](std::uint32_t other) { return ends[other] == end; });
  if (is_new) ends.push_back(end), counts.push_back(0);
  counts[number] += count;
}

Count PointSearch::Walks::to(const Point& end) const {
  const auto bits = std::bit_cast<Unsigned128>(end);
  const std::optional<std::uint32_t> number = index.find(
      hash_of(bits), [&](std::uint32_t other) { return std::bit_cast<Unsigned128>(ends[other]) == bits; });
  return number ? counts[*number] : 0;
}

PointSearch::Point PointSearch::moved(const Point& first, const Point& second, int sign) const {
  Point sum;
#pragma omp simd
  for (int axis = 0; axis < most_axes; ++axis) {
    const auto plain = static_cast<std::int8_t>(first[axis] + sign * second[axis]);
    const std::int8_t period = periods_[axis];
    sum[axis] = static_cast<std::int8_t>(plain + (plain < 0 ? period : 0) - (plain >= period ? period : 0));
  }
  return sum;
}

Count PointSearch::count(const std::vector<Placement>& order, int root, int marked) {
  if (walks_.empty()) walks_.emplace_back().add({}, 1);
  for (const Placement& step : order) {
    while (std::ssize(walks_) <= step.ties.back().length) {
      Walks longer;
      for (std::size_t end = 0; end < walks_.back().ends.size(); ++end) {
        for (const Point& one : steps_)
          longer.add(moved(walks_.back().ends[end], one, 1), walks_.back().counts[end]);
      }
      walks_.push_back(std::move(longer));
    }
  }
  point_[root] = {};
  return place(order, marked) / (marked < 0 ? 1 : squared_step_);
}

Count PointSearch::place(std::span<const Placement> order, int marked) {
  if (order.empty()) return 1;
  if (order.size() > 4) check_cancelled();
  const auto& [vertex, ties, is_free] = order.front();
  const Walks& proposals = walks_[ties.front().length];
  Count total = 0;
  for (std::size_t end = 0; end < proposals.ends.size(); ++end) {
    const Point point = moved(point_[ties.front().earlier], proposals.ends[end], 1);
    Count ways = proposals.counts[end];
    for (auto tie = ties.begin() + 1; tie != ties.end() && ways != 0; ++tie)
      ways *= walks_[tie->length].to(moved(point, point_[tie->earlier], -1));
    if (vertex == marked) ways *= std::inner_product(point.begin(), point.end(), point.begin(), 0);
    if (ways == 0) continue;
    point_[vertex] = point;
    total += is_free ? ways : ways * place(order.subspan(1), marked);
  }
  return is_free && total != 0 ? total * place(order.subspan(1), marked) : total;
}

}  // namespace lce::blocks
