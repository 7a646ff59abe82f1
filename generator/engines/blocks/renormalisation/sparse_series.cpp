#include "generator/engines/blocks/renormalisation/sparse_series.hpp"

#include <algorithm>
#include <bit>
#include <functional>

#include "runtime/system/context.hpp"

namespace lce::blocks {
namespace {

/// A look-up that meets another term costs a mispredicted branch, so most slots are kept vacant.
constexpr std::size_t slots_for_a_term = 4, fewest_slots = 16;

}  // namespace

// The next sum is likely to be about as long as the last.
void SeriesSum::clear() {
  const std::size_t wanted = std::bit_ceil(slots_for_a_term * terms_.size() + fewest_slots);
  slots_.assign(std::clamp(slots_.size(), fewest_slots, wanted), 0);
  shift_ = 64 - std::countr_zero(slots_.size());
  terms_.exponents.clear();
  terms_.values.clear();
}

/// The slot of the term, or the vacant one where it belongs.
inline std::size_t SeriesSum::place_of(Exponents exponents) const {
  const std::uint64_t hash = static_cast<std::uint64_t>(exponents) * 0x9e3779b97f4a7c15 +
                             static_cast<std::uint64_t>(exponents >> 64) * 0xd6e8feb86659fd93;
  std::size_t place = hash >> shift_;
  while (slots_[place] != 0 && terms_.exponents[slots_[place] - 1] != exponents)
    place = (place + 1) & (slots_.size() - 1);
  return place;
}

inline std::size_t SeriesSum::number_of(Exponents exponents) {
  const std::uint32_t slot = slots_[place_of(exponents)];
  return slot != 0 ? slot - 1 : add_term(exponents);
}

std::size_t SeriesSum::add_term(Exponents exponents) {
  if (slots_for_a_term * terms_.size() >= slots_.size()) {
    slots_.assign(4 * slots_.size(), 0);
    shift_ -= 2;
    for (std::uint32_t term = 0; term < terms_.size(); ++term)
      slots_[place_of(terms_.exponents[term])] = term + 1;
  }
  slots_[place_of(exponents)] = terms_.size() + 1;
  terms_.exponents.push_back(exponents);
  for (std::size_t lane = 0; lane < lanes_; ++lane) terms_.values.push_back(0);
  return terms_.size() - 1;
}

void SeriesSum::add(Exponents exponents, const Residue* lanes, Residue factor) {
  const std::size_t term = number_of(exponents);
  Residue* const sum = &terms_.values[term * lanes_];
  for (std::size_t lane = 0; lane < lanes_; ++lane) {
    sum[lane] = field_.plus(sum[lane], field_.times(lanes[lane], factor));
  }
}

template <bool HasOneLane>
void SeriesSum::add_products(const SparseSeries& first, const SparseSeries& second,
                             const Truncation& truncation) {
  constexpr std::size_t products_between_checks = 1 << 16;
  // Local copies cannot alias the sums.
  const PrimeField field = field_;
  const Truncation bounds = truncation;
  const std::size_t lanes = HasOneLane ? 1 : lanes_;
  const Exponents* const others = second.exponents.data();
  const Residue* const other_values = second.values.data();
  int lowest = bounds.order() + 1;
  for (const Exponents exponents : first.exponents) lowest = std::min(lowest, order_of(exponents));
  runs_.clear();
  for (std::uint32_t right = 0; right < second.size() && lowest + order_of(others[right]) <= bounds.order();
       ++right) {
    if (runs_.empty() || runs_.back().grade != grade_of(others[right]))
      runs_.push_back({static_cast<std::uint32_t>(grade_of(others[right])), right, right});
    ++runs_.back().end;
  }
  for (std::size_t left = 0; left < first.size(); ++left) {
    const Exponents own = first.exponents[left];
    const Residue* const factor = &first.values[left * lanes];
    for (const auto [grade, begin, end] : runs_) {
      if (order_of(own + grade) > bounds.order()) break;
      if (!bounds.keeps(own + grade)) continue;
      for (std::size_t right = begin; right < end; ++right) {
        const std::size_t term = number_of(own + others[right]);
        Residue* const sum = &terms_.values[term * lanes];
        for (std::size_t lane = 0; lane < lanes; ++lane)
          sum[lane] = field.plus(sum[lane], field.times(factor[lane], other_values[right * lanes + lane]));
      }
      unchecked_products_ += end - begin;
    }
    if (unchecked_products_ > products_between_checks) {
      unchecked_products_ = 0;
      check_cancelled();
    }
  }
}

void SeriesSum::add_product(const SparseSeries& first, const SparseSeries& second,
                            const Truncation& truncation) {
  lanes_ == 1 ? add_products<true>(first, second, truncation)
              : add_products<false>(first, second, truncation);
}

// Like powers side by side let a product pass them by all at once.
void SeriesSum::append_to(SparseSeries& series, Residue factor) const {
  for (int power = 0, highest = 0; power <= highest; ++power) {
    for (std::size_t term = 0; term < terms_.size(); ++term) {
      const std::span<const Residue> lanes(&terms_.values[term * lanes_], lanes_);
      highest = std::max(highest, field_of(terms_.exponents[term]));
      if (field_of(terms_.exponents[term]) != power || std::ranges::all_of(lanes, std::logical_not()))
        continue;
      series.exponents.push_back(terms_.exponents[term]);
      for (const Residue value : lanes) series.values.push_back(field_.times(value, factor));
    }
  }
}

}  // namespace lce::blocks
