#include "generator/engines/running/schedule.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <random>

namespace lce {
namespace {

constexpr double sampled_share = 0.05;
constexpr std::size_t smallest_sample = 32;

/// The class before counts as so many finished pieces, since a class's own first few scatter widely.
constexpr double weight_of_class_before = 3;

/// Beyond this share of a kind's cost, a higher cost is mostly an error of the formula, and adds no time.
constexpr double share_with_true_costs = 0.6;

}  // namespace

Schedule::Schedule(const std::vector<Piece>& pieces)
    : class_of_(pieces.size()), begun_at_(pieces.size(), -1) {
  std::map<int, std::map<int, std::vector<std::size_t>>> by_kind;
  for (std::size_t piece = 0; piece < pieces.size(); ++piece)
    by_kind[pieces[piece].kind][std::ilogb(pieces[piece].cost)].push_back(piece);
  std::minstd_rand generator(pieces.size());
  for (auto& [kind, by_exponent] : by_kind) {
    double total = 0, cheaper = 0, cost_before = 0;
    for (const auto& [exponent, members] : by_exponent)
      total += std::ldexp(static_cast<double>(members.size()), exponent);
    for (auto& [exponent, members] : by_exponent) {
      const double cost = std::ldexp(1.0, exponent);
      CostClass& added = classes_.emplace_back();
      if (cost_before > 0) added.step = cheaper < share_with_true_costs * total ? cost / cost_before : 1;
      added.pieces = static_cast<int>(members.size());
      for (const std::size_t piece : members) class_of_[piece] = classes_.size() - 1;
      std::ranges::shuffle(members, generator);
      added.unsampled = std::move(members);
      cheaper += cost * added.pieces;
      cost_before = cost;
    }
  }
}

std::vector<double> Schedule::seconds_per_piece() const {
  std::vector<double> all;
  double seconds = 0;
  for (const CostClass& one : classes_) {
    const double weight = one.step > 0 ? weight_of_class_before : 0;
    seconds = (one.seconds + weight * one.step * seconds) / std::max(1.0, one.finished + weight);
    all.push_back(seconds);
  }
  return all;
}

std::optional<std::size_t> Schedule::next_of_sample() {
  const std::vector<double> seconds = seconds_per_piece();
  std::optional<std::size_t> neediest;
  const auto spent_with_next = [&](std::size_t index) {
    return (classes_[index].begun + 1) * seconds[index];
  };
  for (std::size_t index = 0; index < classes_.size(); ++index) {
    if (!classes_[index].unsampled.empty() &&
        (!neediest || spent_with_next(index) < spent_with_next(*neediest)))
      neediest = index;
  }
  if (!neediest) return std::nullopt;
  const std::size_t piece = classes_[*neediest].unsampled.back();
  classes_[*neediest].unsampled.pop_back();
  return piece;
}

std::optional<std::size_t> Schedule::begin_next(double time) {
  is_sampling_ = is_sampling_ && (finished_ < smallest_sample || time < sampled_share * seconds_left());
  while (next_in_order_ < begun_at_.size() && begun_at_[next_in_order_] >= 0) ++next_in_order_;
  if (next_in_order_ == begun_at_.size()) return std::nullopt;
  const std::size_t piece = is_sampling_ ? next_of_sample().value_or(next_in_order_) : next_in_order_;
  begun_at_[piece] = time;
  ++classes_[class_of_[piece]].begun;
  workers_ = std::max(workers_, ++busy_);
  return piece;
}

void Schedule::finish(std::size_t piece, double time) {
  CostClass& its_class = classes_[class_of_[piece]];
  ++its_class.finished;
  its_class.seconds += time - begun_at_[piece];
  ++finished_;
  --busy_;
}

// A piece that is begun counts half.
double Schedule::seconds_left() const {
  const std::vector<double> seconds = seconds_per_piece();
  double left = 0;
  for (std::size_t index = 0; index < classes_.size(); ++index)
    left +=
        seconds[index] * (classes_[index].pieces - (classes_[index].begun + classes_[index].finished) / 2.0);
  return left / workers_;
}

}  // namespace lce
