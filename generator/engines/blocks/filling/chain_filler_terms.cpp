// The last part of the search of `ChainFiller`: pairs of legs, and the terms that a choice adds to the sums.

#include <algorithm>
#include <bit>

#include "generator/engines/blocks/filling/chain_filler.hpp"

namespace lce::blocks {

void ChainFiller::add_leg_pairs(int first_vertex, const Partial& partial, Candidates candidates) {
  record(partial, candidates);
  if (partial.spare_legs < 2 || !cores_) return;
  const VertexPacking& packing = catalogue_.packing();
  for (int vertex = first_vertex; vertex < topology_->vertices; ++vertex) {
    const int degree = degree_[vertex], passing = degree % 2 + 2 * leg_pairs_[vertex];
    if (passing + 2 > rules_.most_legs(degree)) continue;
    Partial next = partial;
    next.vertices += packing.unit(degree, passing + 2) - packing.unit(degree, passing);
    next.spare_legs -= 2;
    ++leg_pairs_[vertex], cores_->add_legs(vertex, 2);
    add_leg_pairs(vertex, next, candidates);
    --leg_pairs_[vertex], cores_->add_legs(vertex, -2);
  }
}

template <class Polynomial>
inline void ChainFiller::multiply_by_loops(Polynomial& factor, const Partial& partial) const {
  for (int loop = 0; loop < partial.inner_loops; ++loop) factor.multiply_by_n_plus(shifts_[loop]);
  for (std::uint32_t rest = partial.looped_vertices; rest != 0; rest &= rest - 1) {
    const int vertex = std::countr_zero(rest);
    const int ends = degree_[vertex] + degree_[vertex] % 2 + 2 * leg_pairs_[vertex];
    for (int loop = 1; loop <= loops_[vertex]; ++loop) factor.multiply_by_n_plus(ends - 2 * loop);
  }
}

void ChainFiller::record(const Partial& partial, Candidates candidates) {
  ShortPolynomial factor = cores_ ? cores_->factor() : ShortPolynomial::one();
  multiply_by_loops(factor, partial);
  if (rules_.keeps_odd_vertices) set_.set_odd_vertices(partial.odd, embeddings_);
  const int scaled_lines = std::max(partial.extra_lines, common_extra_lines_);
  const int added = scaled_lines - partial.extra_lines;
  const Unsigned128 weight = partial.weight * (rescaling[partial.extra_lines][added] *
                                               static_cast<std::uint64_t>(filling_scale[added]));
  while (!candidates.empty()) {
    const int spare = candidates.front().spare();
    std::size_t size = 0;
    Unsigned128 ways = 0, first_sum = 0;
    for (; size < candidates.size() && candidates[size].spare() == spare; ++size) {
      ways += candidates[size].ways();
      first_sum += candidates[size].ways() * set_.embeddings(candidates[size], 0);
    }
    const Candidates alike = candidates.first(size);
    candidates = candidates.subspan(size);
    weights_[0] = first_sum * weight;
    for (int channel = 1; channel < channels_; ++channel) {
      Unsigned128 sum = 0;
      for (const Candidate& candidate : alike) sum += candidate.ways() * set_.embeddings(candidate, channel);
      weights_[channel] = sum * weight;
    }
    weights_[channels_] = ways * weight;
    const SumKey key{partial.vertices, set_.symmetry(), static_cast<std::uint32_t>(rules_.order - spare),
                     static_cast<std::uint32_t>(scaled_lines)};
    const bool fits = bits_of(ways) + bits_of(weight) + set_.embedding_bits() <= 128;
    if (!fits || !sums_.add(key, std::span(weights_).first(columns_), factor))
      record_large(key, partial, alike);
  }
}

void ChainFiller::record_large(const SumKey& key, const Partial& partial, Candidates candidates) {
  CircuitPolynomial factor = cores_ ? cores_->exact_factor() : CircuitPolynomial{{1}, 1};
  multiply_by_loops(factor, partial);
  BigInteger weight = 0;
  add_product(weight,
              big(static_cast<Count>(filling_scale[key.extra_lines] / filling_scale[partial.extra_lines])),
              partial.weight);
  std::vector<BigInteger> weights(channels_ + 1);
  for (const Candidate& candidate : candidates) {
    for (int column = 0; column <= channels_; ++column) {
      add_product(weights[column], weight * candidate.ways(),
                  column < channels_ ? set_.embeddings(candidate, column) : 1);
    }
  }
  sums_.add_large(key, weights, factor);
}

}  // namespace lce::blocks
