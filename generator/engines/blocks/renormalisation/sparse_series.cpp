#include "generator/engines/blocks/renormalisation/sparse_series.hpp"

#include <algorithm>

#include "runtime/system/context.hpp"

namespace lce::blocks {

void SeriesSum::clear() {
  index_.clear();
  terms_.exponents.clear();
  terms_.values.clear();
}

inline Residue* SeriesSum::lanes_of(Exponents exponents) {
  const auto [term, is_new] = index_.insert(
      hash_of(exponents), [&](std::uint32_t other) { return terms_.exponents[other] == exponents; });
  if (is_new) {
    terms_.exponents.push_back(exponents);
    terms_.values.resize(terms_.values.size() + lanes_);
  }
  return &terms_.values[term * lanes_];
}

void SeriesSum::add(Exponents exponents, const Residue* lanes, Residue factor) {
  Residue* const sum = lanes_of(exponents);
  for (std::size_t lane = 0; lane < lanes_; ++lane) {
    sum[lane] = field_.plus(sum[lane], field_.times(lanes[lane], factor));
  }
}

void SeriesSum::add_product(const SparseSeries& first, const SparseSeries& second,
                            const Truncation& truncation) {
  constexpr std::size_t products_between_checks = 1 << 14;
  const PrimeField field = field_;  // a local copy cannot alias the sums
  const std::size_t lanes = lanes_;
  for (std::size_t left = 0; left < first.size(); ++left) {
    if ((unchecked_products_ += second.size()) > products_between_checks) {
      unchecked_products_ = 0;
      check_cancelled();
    }
    for (std::size_t right = 0; right < second.size(); ++right) {
      const Exponents exponents = first.exponents[left] + second.exponents[right];
      if (order_of(exponents) > truncation.order()) break;
      if (!truncation.keeps(exponents)) continue;
      Residue* const sum = lanes_of(exponents);
      const Residue *const factor = &first.values[left * lanes], *const other = &second.values[right * lanes];
      for (std::size_t lane = 0; lane < lanes; ++lane) {
        sum[lane] = field.plus(sum[lane], field.times(factor[lane], other[lane]));
      }
    }
  }
}

void SeriesSum::append_to(SparseSeries& series, Residue factor) const {
  for (std::size_t term = 0; term < terms_.size(); ++term) {
    const std::span<const Residue> lanes(&terms_.values[term * lanes_], lanes_);
    if (std::ranges::all_of(lanes, [](Residue value) { return value == 0; })) continue;
    series.exponents.push_back(terms_.exponents[term]);
    for (const Residue value : lanes) series.values.push_back(field_.times(value, factor));
  }
}

}  // namespace lce::blocks
