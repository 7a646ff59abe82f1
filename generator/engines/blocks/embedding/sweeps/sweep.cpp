#include "generator/engines/blocks/embedding/sweeps/sweep.hpp"

#include <algorithm>
#include <bit>

#include "generator/engines/running/memory_shortage.hpp"
#include "runtime/system/context.hpp"

namespace lce::blocks {
namespace {

/// With their copies, they take about 4 GB.
constexpr std::size_t most_tallies = 100'000'000;

}  // namespace

void Sweep::select(std::span<const Chain> edges, int vertices) {
  placements_.bound_memory();
  planner_.select(edges, vertices);
}

/// `too_far` if two sites are farther apart than their vertices in the skeleton, so that no embedding
/// follows.
inline std::uint32_t Sweep::place_of(std::uint32_t placement, const SweepStep& step) {
  if (placement >= places_.size()) places_.resize(2 * std::size_t{placement} + 1, unseen);
  std::uint32_t& place = places_[placement];
  if (place != unseen) return place;
  if (placements_.is_within(std::popcount(step.shape.kept), placement, step.bounds)) {
    place = targets_.size();
    targets_.push_back(placement);
  } else {
    place = too_far;
    refused_.push_back(placement);
  }
  return place;
}

void Sweep::end_step() {
  for (const std::uint32_t placement : targets_) places_[placement] = unseen;
  for (const std::uint32_t placement : refused_) places_[placement] = unseen;
  sources_.swap(targets_);
  counts_.swap(next_counts_);
  targets_.clear(), refused_.clear(), next_counts_.clear();
}

Count Sweep::count() {
  sources_ = {0};
  counts_ = {1};
  for (const SweepStep& step : planner_.plan(-1, -1)) {
    Placements::Steps& steps = placements_.steps(step.shape);
    for (std::size_t source = 0; source < sources_.size(); ++source) {
      const Count count = counts_[source];
      for (const Placements::Move& move : placements_.moves(steps, sources_[source])) {
        const std::uint32_t place = place_of(move.target, step);
        if (place == too_far) continue;
        if (place == next_counts_.size()) next_counts_.push_back(0);
        next_counts_[place] += count * std::uint64_t{move.ways};
      }
    }
    end_step();
  }
  return counts_.empty() ? 0 : counts_.front();
}

std::span<const Sweep::Labelled> Sweep::count_by_labels(const LabelUnits& units) {
  sources_ = numbers_ = {0};
  counts_ = {1};
  ends_ = {0, 1};
  labels_ = {0};
  for (const SweepStep& step : planner_.plan(units.first, units.second)) {
    list_arrivals(step, units);
    add_arrivals();
    end_step();
  }
  tallies_.clear();
  for (std::size_t entry = 0; entry < counts_.size(); ++entry)
    tallies_.push_back({labels_[numbers_[entry]], counts_[entry]});
  return tallies_;
}

void Sweep::list_arrivals(const SweepStep& step, const LabelUnits& units) {
  Placements::Steps& steps = placements_.steps(step.shape);
  shifts_.clear();
  shift_of_sight_.clear();
  for (std::uint32_t source = 0; source < sources_.size(); ++source) {
    for (const Placements::Move& move : placements_.moves(steps, sources_[source])) {
      const std::uint32_t place = place_of(move.target, step);
      if (place == too_far) continue;
      if (move.sight >= shift_of_sight_.size()) shift_of_sight_.resize(steps.sights.size(), unseen);
      std::uint32_t& shift = shift_of_sight_[move.sight];
      if (shift == unseen) shift = shift_of(steps.sights[move.sight], step, units);
      if (place == arrivals_.size()) arrivals_.emplace_back();
      arrivals_[place].push_back({source, move.ways, shift});
    }
  }
}

std::uint32_t Sweep::shift_of(const Placements::Sight& sight, const SweepStep& step,
                              const LabelUnits& units) {
  Label shift = sight[0] * units.vertex_units[step.vertex] + sight[1] * units.pair_unit;
  for (std::size_t tie = 2; tie < sight.size(); ++tie) {
    const Label unit = units.edge_units[step.edges[tie - 2]];
    shift += unit != 0 ? sight[tie] * unit : units.shared_units[sight[tie]];
  }
  const auto number = std::ranges::find(shifts_, shift) - shifts_.begin();
  if (number == std::ssize(shifts_)) shifts_.push_back(shift);
  return number;
}

void Sweep::add_arrivals() {
  if (shifts_.size() * labels_.size() > 4 * most_tallies || counts_.size() > most_tallies)
    throw MemoryShortage("the embeddings of a block have too many labels for the memory");
  shifted_.assign(shifts_.size() * labels_.size(), unseen);
  label_index_.clear(labels_.size() * std::min<std::size_t>(shifts_.size(), 3));
  next_labels_.clear();
  next_numbers_.clear();
  next_ends_ = {0};
  for (std::size_t target = 0; target < targets_.size(); ++target) {
    if (target % 64 == 63) check_cancelled();
    for (const auto [source, ways, shift] : arrivals_[target]) {
      std::uint32_t* const shifted = &shifted_[shift * labels_.size()];
      for (std::uint32_t entry = ends_[source], end = ends_[source + 1]; entry < end; ++entry) {
        std::uint32_t& number = shifted[numbers_[entry]];
        if (number == unseen) number = number_of(labels_[numbers_[entry]] + shifts_[shift]);
        if (sums_[number] == 0) next_numbers_.push_back(number);
        sums_[number] += counts_[entry] * std::uint64_t{ways};
      }
    }
    arrivals_[target].clear();
    for (std::size_t entry = next_counts_.size(); entry < next_numbers_.size(); ++entry)
      next_counts_.push_back(std::exchange(sums_[next_numbers_[entry]], 0));
    next_ends_.push_back(next_numbers_.size());
  }
  ends_.swap(next_ends_);
  numbers_.swap(next_numbers_);
  labels_.swap(next_labels_);
}

std::uint32_t Sweep::number_of(Label label) {
  const auto [number, is_new] =
      label_index_.insert(hash_of(label), [&](std::uint32_t other) { return next_labels_[other] == label; });
  if (is_new) next_labels_.push_back(label);
  if (number == sums_.size()) sums_.push_back(0);
  return number;
}

}  // namespace lce::blocks
