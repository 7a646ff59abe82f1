#include "generator/engines/blocks/renormalisation/sparse_series.hpp"

#include <algorithm>
#include <array>

#include "runtime/system/context.hpp"

namespace lce::blocks {

void SeriesSum::clear() {
  index_.clear();
  terms_.exponents.clear();
  terms_.values.clear();
}

inline Residue* SeriesSum::lanes_of(Exponents exponents, std::uint64_t hash) {
  const auto [term, is_new] =
      index_.insert(hash, [&](std::uint32_t other) { return terms_.exponents[other] == exponents; });
  if (is_new) {
    terms_.exponents.push_back(exponents);
    terms_.values.resize(terms_.values.size() + lanes_);
  }
  return &terms_.values[term * lanes_];
}

void SeriesSum::add(Exponents exponents, const Residue* lanes, Residue factor) {
  Residue* const sum = lanes_of(exponents, hash_of(exponents));
  for (std::size_t lane = 0; lane < lanes_; ++lane) {
    sum[lane] = field_.plus(sum[lane], field_.times(lanes[lane], factor));
  }
}

void SeriesSum::add_product(const SparseSeries& first, const SparseSeries& second,
                            const Truncation& truncation) {
  constexpr std::size_t products_between_checks = 1 << 14;
  std::array<Product, 32> batch;
  std::size_t waiting = 0;
  for (std::size_t left = 0; left < first.size(); ++left) {
    if ((unchecked_products_ += second.size()) > products_between_checks) {
      unchecked_products_ = 0;
      check_cancelled();
    }
    for (std::size_t right = 0; right < second.size(); ++right) {
      const Exponents exponents = first.exponents[left] + second.exponents[right];
      if (order_of(exponents) > truncation.order()) break;
      if (!truncation.keeps(exponents)) continue;
      batch[waiting] = {exponents, hash_of(exponents), &first.values[left * lanes_],
                        &second.values[right * lanes_]};
      index_.prefetch(batch[waiting].hash);
      if (++waiting == batch.size()) add_products(std::span(batch).first(std::exchange(waiting, 0)));
    }
  }
  add_products(std::span(batch).first(waiting));
}

// A long sum does not fit the CPU cache, so the terms of a whole batch are fetched at the same time.
void SeriesSum::add_products(std::span<const Product> products) {
  constexpr std::size_t cached_values = 1 << 15;
  const PrimeField field = field_;  // a local copy cannot alias the sums
  const std::size_t lanes = lanes_;
  if (terms_.values.size() > cached_values) {
    for (const Product& product : products) {
      const std::uint32_t term = index_.guess(product.hash);
      __builtin_prefetch(&terms_.exponents[term]);
      __builtin_prefetch(&terms_.values[term * lanes]);
      __builtin_prefetch(&terms_.values[term * lanes + lanes - 1]);
    }
  }
  for (const auto& [exponents, hash, factor, other] : products) {
    Residue* const sum = lanes_of(exponents, hash);
    for (std::size_t lane = 0; lane < lanes; ++lane)
      sum[lane] = field.plus(sum[lane], field.times(factor[lane], other[lane]));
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
