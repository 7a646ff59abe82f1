#include "generator/engines/blocks/filling/block_sums.hpp"

#include <cmath>
#include <utility>

namespace lce::blocks {
namespace {

constexpr std::size_t fewest_rows = 64;

/// A symmetry factor is below 2^48: the largest is 2 * 15!, of 15 paths between two vertices.
std::uint64_t rest_of(const SumKey& key, int word) {
  return ((key.symmetry * capacity + key.lines) * capacity + key.extra_lines) * 2 + word;
}

SumKey key_of(Unsigned128 vertices, std::uint64_t rest) {
  return {vertices, rest / 2 / capacity / capacity,
          static_cast<std::uint32_t>(rest / 2 / capacity % capacity),
          static_cast<std::uint32_t>(rest / 2 % capacity)};
}

int shift_of(std::uint64_t rest) {
  return rest % 2 == 0 ? 0 : 64;
}

/// Bounds on the O(N) factor of the blocks with some vertices.
struct FactorBounds {
  double pairings = 1;  ///< its value at N = 1, which bounds each coefficient
  int loops = 1;
};

// Without its vertices of two ends, a graph has a loop for every two lines at most.
FactorBounds bounds_of(const BlockVertices& vertices) {
  FactorBounds bounds;
  int all_ends = 0, legs = 0;
  const auto pair_up = [&](int ends) {
    for (int choices = ends - 1; choices > 1; choices -= 2) bounds.pairings *= choices;
    all_ends += ends > 2 ? ends : 0;
  };
  for (const int type : vertices.listed()) {
    pair_up(type / leg_types + type % leg_types);
    legs += type % leg_types;
  }
  pair_up(legs);
  bounds.loops = all_ends / 4 + 1;
  return bounds;
}

}  // namespace

BlockSums::BlockSums(const ChainCatalogue& catalogue, BlockTables& tables, std::size_t bytes)
    : catalogue_(catalogue),
      tables_(tables),
      columns_(tables.columns()),
      most_bytes_(bytes / 2),
      rows_(fewest_rows) {}

inline BlockSums::Row& BlockSums::place_for(Unsigned128 vertices, std::uint64_t rest) {
  for (std::size_t place = quick_hash(vertices + (Unsigned128{rest} << 64));; ++place) {
    Row& row = rows_[place & (rows_.size() - 1)];
    if ((row.rest == rest && row.vertices == vertices) || row.rest == 0) return row;
  }
}

const BlockSums::Row& BlockSums::open_row(Unsigned128 vertices, std::uint64_t rest) {
  if (sums_.size() * sizeof(Unsigned128) + rows_.size() * sizeof(Row) > most_bytes_) flush();
  if (4 * ++row_count_ > rows_.size()) {
    for (const Row& row : std::exchange(rows_, std::vector<Row>(2 * rows_.size()))) {
      if (row.rest != 0) place_for(row.vertices, row.rest) = row;
    }
  }
  const FactorBounds bounds = catalogue_.rules().is_vector()
                                  ? bounds_of(catalogue_.packing().unpacked(vertices, key_of(0, rest).lines))
                                  : FactorBounds();
  const int powers = std::min(bounds.loops, tables_.lattices.powers());
  // One bit is left for the rounding of the bound.
  const bool fits =
      std::ilogb(bounds.pairings) + 1 < ShortPolynomial::exact_bits && powers <= ShortPolynomial::size;
  const Row& row = place_for(vertices, rest) = {vertices, rest, static_cast<std::uint32_t>(sums_.size()),
                                                static_cast<std::uint32_t>(fits ? powers : 0)};
  sums_.resize(sums_.size() + row.powers * columns_);
  return row;
}

inline bool BlockSums::add_word(const SumKey& key, int word, std::span<const Unsigned128> weights,
                                const ShortPolynomial& factor) {
  const std::uint64_t rest = rest_of(key, word);
  const Row* row = &place_for(key.vertices, rest);
  if (row->rest == 0) row = &open_row(key.vertices, rest);
  const std::size_t powers = row->powers;
  Unsigned128* sum = sums_.data() + row->first_sum;
  const auto add_to = [&](std::size_t column, std::size_t power, std::uint64_t weight,
                          std::uint64_t coefficient) {
    Unsigned128& own = sum[column * powers + power];
    if (__builtin_add_overflow(own, Unsigned128{weight} * coefficient, &own)) [[unlikely]]
      carry(*row, static_cast<int>(column), static_cast<int>(power));
  };
  const auto word_of = [&](std::size_t column) {
    return static_cast<std::uint64_t>(weights[column] >> 64 * word);
  };
  std::size_t column = 0;
  for (; column + 1 < weights.size(); column += 2) {
    const std::uint64_t first = word_of(column), second = word_of(column + 1);
    for (std::size_t power = 0; power < powers; ++power) {
      const std::uint64_t coefficient = factor[power];
      add_to(column, power, first, coefficient), add_to(column + 1, power, second, coefficient);
    }
  }
  for (std::size_t power = 0; column < weights.size() && power < powers; ++power)
    add_to(column, power, word_of(column), factor[power]);
  return powers != 0;
}

bool BlockSums::add(const SumKey& key, std::span<const Unsigned128> weights, const ShortPolynomial& factor) {
  Unsigned128 all_bits = 0;
  for (const Unsigned128 weight : weights) all_bits |= weight;
  if (all_bits >> 64 != 0) add_word(key, 1, weights, factor);
  return add_word(key, 0, weights, factor);
}

void BlockSums::carry(const Row& row, int column, int power) {
  const SumKey key = key_of(row.vertices, row.rest);
  tables_.row(catalogue_.packing().unpacked(key.vertices, key.lines)).column(column)[power] +=
      scale_of(key, shift_of(row.rest) + 128);
}

void BlockSums::add_large(const SumKey& key, std::span<const BigInteger> weights,
                          const CircuitPolynomial& factor) {
  const BlockTables::Row entries = tables_.row(catalogue_.packing().unpacked(key.vertices, key.lines));
  for (std::size_t column = 0; column < columns_; ++column)
    add_multiple(entries.column(column), weights[column] * scale_of(key, 0), factor);
}

void BlockSums::flush() {
  for (const Row& row : std::exchange(rows_, std::vector<Row>(fewest_rows))) {
    if (row.powers == 0) continue;
    const SumKey key = key_of(row.vertices, row.rest);
    const BigInteger scale = scale_of(key, shift_of(row.rest));
    const BlockTables::Row entries = tables_.row(catalogue_.packing().unpacked(key.vertices, key.lines));
    for (std::size_t place = 0; place < row.powers * columns_; ++place)
      add_product(entries.column(place / row.powers)[place % row.powers], scale,
                  sums_[row.first_sum + place]);
  }
  row_count_ = 0;
  sums_.clear();
}

BigInteger BlockSums::scale_of(const SumKey& key, int shift) {
  BigInteger& scale = scales_[{key.symmetry, key.extra_lines}];
  if (scale == 0)
    scale = remaining_scale(catalogue_.rules().order, key.symmetry, static_cast<int>(key.extra_lines));
  return scale << shift;
}

}  // namespace lce::blocks
