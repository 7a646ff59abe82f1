#pragma once

#include <cstdint>
#include <cstring>
#include <span>

#include "generator/engines/blocks/embedding/star_cover.hpp"

namespace lce::blocks {

using LaneVector [[gnu::vector_size(StarCover::vector_lanes * sizeof(std::uint32_t))]] = std::uint32_t;

enum class Write { assign, add };

namespace outer {

template <Write write, int Factors>
void multiply_by_few(const std::uint32_t* factors, const LaneVector* terms, int size, LaneVector* products) {
  std::array<std::uint32_t, Factors> held;
  std::memcpy(held.data(), factors, sizeof held);
  for (int index = 0; index < size; ++index) {
    const LaneVector term = terms[index];
#pragma GCC unroll 8
    for (int factor = 0; factor < Factors; ++factor) {
      LaneVector& product = products[factor * size + index];
      product = write == Write::add ? product + held[factor] * term : held[factor] * term;
    }
  }
}

/// Writes each factor times all `terms`, one after another. `terms` may be the start of `products`.
template <Write write>
inline void multiply(Star::Row factors, const LaneVector* terms, int size, LaneVector* products) {
  constexpr int few = 6;
  auto count = static_cast<int>(factors.size());
  for (; count > few; count -= few) {
    multiply_by_few<write, few>(&factors[count - few], terms, size, products + (count - few) * size);
  }
  switch (count) {
    case 1:
      return multiply_by_few<write, 1>(factors.data(), terms, size, products);
    case 2:
      return multiply_by_few<write, 2>(factors.data(), terms, size, products);
    case 3:
      return multiply_by_few<write, 3>(factors.data(), terms, size, products);
    case 4:
      return multiply_by_few<write, 4>(factors.data(), terms, size, products);
    case 5:
      return multiply_by_few<write, 5>(factors.data(), terms, size, products);
    default:
      return multiply_by_few<write, few>(factors.data(), terms, size, products);
  }
}

}  // namespace outer

/// Writes `ways` times the outer product of the rows `row_of(0)`, ..., `row_of(stars - 1)` to `products`,
/// with the index of the first running fastest. Requires stars >= 2. Returns the number of vectors written;
/// the scratch space `partial` needs room for as many.
template <Write write, class RowOf>
int outer_product(int stars, const RowOf& row_of, std::uint32_t ways, LaneVector* partial,
                  LaneVector* products) {
  const Star::Row first = row_of(0), last = row_of(stars - 1);
  auto size = static_cast<int>(first.size() / StarCover::vector_lanes);
  for (int index = 0; index < size; ++index) {
    LaneVector lanes;
    std::memcpy(&lanes, &first[index * StarCover::vector_lanes], sizeof lanes);
    partial[index] = ways * lanes;
  }
  for (int star = 1; star + 1 < stars; ++star) {
    const Star::Row row = row_of(star);
    outer::multiply<Write::assign>(row, partial, size, partial);
    size *= static_cast<int>(row.size());
  }
  outer::multiply<write>(last, partial, size, products);
  return size * static_cast<int>(last.size());
}

}  // namespace lce::blocks
