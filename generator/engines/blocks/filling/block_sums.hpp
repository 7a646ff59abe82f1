#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "generator/engines/blocks/filling/filling_task.hpp"
#include "generator/engines/blocks/filling/polynomial_in_n.hpp"
#include "generator/engines/blocks/filling/vertex_packing.hpp"

namespace lce::blocks {

/// Names one running sum of `BlockSums`. Its terms share a monomial (`vertices`, packed by `VertexPacking`,
/// and `lines`) and the denominator symmetry * filling_scale[extra_lines].
struct SumKey {
  Unsigned128 vertices;
  std::uint64_t symmetry;
  std::uint32_t lines, extra_lines;
  bool operator==(const SumKey&) const = default;
};

/// Running sums of weight * O(N) factor in 128-bit integers, which `flush` adds to a `BlockTable`.
///
/// A weight below 2^104 is cut into halves, and a coefficient of an O(N) factor must be below 2^52. So a
/// product is below 2^104, and 2^24 of them fit 128 bits. Anything larger must go through `add_large`.
class BlockSums {
 public:
  static constexpr int half_bits = 52;

  BlockSums(const FillingTask& task, const VertexPacking& packing, BlockTable& table, std::size_t bytes);

  /// Finding the row of a key takes these three calls in turn. `expect` returns the key's hash, and both it
  /// and `fetch` prefetch the memory that the next call reads.
  std::uint32_t expect(const SumKey& key) const;
  void fetch(std::uint32_t hash) const;
  std::uint32_t row_of(const SumKey& key, std::uint32_t hash);

  /// Call before this many calls of `add`. It may flush, which invalidates all row numbers.
  void make_room(int additions);

  /// Adds weights[c] * factor to channel c of the row. `factor` holds the coefficients of N^0, N^1, ...
  void add(std::uint32_t row, std::span<const Unsigned128> weights, std::span<const std::uint64_t> factor);
  void add_large(const SumKey& key, std::span<const BigInteger> weights, const CircuitPolynomial& factor);

  /// Brings the table up to date.
  void flush();

 private:
  const BigInteger& scale_of(const SumKey& key);

  int order_;
  const VertexPacking& packing_;
  BlockTable& table_;
  std::size_t powers_, width_, most_sums_;
  std::uint32_t additions_ = 0;
  HashIndex index_;
  std::vector<SumKey> keys_;
  std::vector<Unsigned128> low_, high_;
  std::map<std::pair<std::uint64_t, int>, BigInteger> scales_;
};

}  // namespace lce::blocks
