#include "generator/engines/blocks/filling/filling_queue.hpp"

#include <bit>

namespace lce::blocks {
namespace {

/// The memory of a node of `CoreTree`, with its coefficients, its place in the index, and room to grow.
constexpr std::size_t core_bytes = 128;

int bits_of(Unsigned128 value) {
  const auto high = static_cast<std::uint64_t>(value >> 64);
  return static_cast<int>(high != 0 ? 64 + std::bit_width(high)
                                    : std::bit_width(static_cast<std::uint64_t>(value)));
}

}  // namespace

FillingQueue::FillingQueue(const FillingTask& task, const ChainCatalogue& catalogue, BlockTable& table,
                           std::size_t memo_bytes, std::size_t scratch_bytes)
    : most_cores_(scratch_bytes / 2 / core_bytes),
      cores_(catalogue, memo_bytes),
      sums_(task, catalogue.packing(), table, scratch_bytes / 2),
      embeddings_(room * task.channels.size()),
      weights_(task.channels.size()) {}

void FillingQueue::select(const Topology& topology) {
  if (cores_.size() <= most_cores_ && cores_.topology() == topology) return;
  drain();
  cores_.start(topology);
}

void FillingQueue::push(CoreTree::Path cores) {
  hashes_[size_] = sums_.expect(fillings_[size_].key);
  cores_.ask_for(cores);
  if (++size_ == room) drain();
}

void FillingQueue::flush() {
  drain();
  sums_.flush();
}

void FillingQueue::drain() {
  sums_.make_room(size_);
  for (int index = 0; index < size_; ++index) sums_.fetch(hashes_[index]);
  const std::span<const CoreTree::Node> nodes = cores_.resolve();
  for (int index = 0; index < size_; ++index)
    rows_[index] = sums_.row_of(fillings_[index].key, hashes_[index]);
  for (int index = 0; index < size_; ++index) add(index, nodes[index]);
  size_ = 0;
}

inline void FillingQueue::add(int index, CoreTree::Node node) {
  const Filling& filling = fillings_[index];
  const std::span<const Count> embeddings(&embeddings_[index * weights_.size()], weights_.size());
  auto [sum, coefficients] = cores_.factor(node);
  WordPolynomial factor;
  for (int loop = 0; loop < filling.loops; ++loop) {
    factor.assign_times_n_plus(coefficients, filling.shifts[loop]);
    coefficients = factor.listed();
    sum *= filling.shifts[loop] + 1;
  }
  bool small = sum < 0x1p51;  // half the limit, which covers the rounding of `sum`
  for (std::size_t channel = 0; channel < weights_.size(); ++channel) {
    weights_[channel] = filling.weight * embeddings[channel];
    small = small && bits_of(filling.weight) + bits_of(embeddings[channel]) <= 2 * BlockSums::half_bits;
  }
  if (small) {
    sums_.add(rows_[index], weights_, coefficients);
    return;
  }
  CircuitPolynomial large_factor = cores_.any_factor(node);
  for (int loop = 0; loop < filling.loops; ++loop) large_factor.multiply_by_n_plus(filling.shifts[loop]);
  std::vector<BigInteger> large_weights(weights_.size());
  for (std::size_t channel = 0; channel < weights_.size(); ++channel) {
    add_product(large_weights[channel], big(embeddings[channel]), filling.weight);
  }
  sums_.add_large(filling.key, large_weights, large_factor);
}

}  // namespace lce::blocks
