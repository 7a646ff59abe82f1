#include "generator/engines/blocks/embedding/star_embeddings.hpp"

#include <algorithm>
#include <bit>
#include <functional>

namespace lce::blocks {
namespace {

const std::uint32_t* lanes_of(const LaneVector* vectors) {
  return reinterpret_cast<const std::uint32_t*>(vectors);
}

}  // namespace

bool StarEmbeddings::select(const Topology& topology, const Skeleton& skeleton) {
  if (!cover_.select(topology, skeleton)) return false;
  vertices_ = skeleton_vertices(topology, skeleton);
  stride_ = 1;
  for (int star = 0; star < cover_.star_count; ++star) stride_ *= cover_.stars[star]->most_lanes();
  stride_ /= StarCover::vector_lanes;
  full_sides_ = 0;
  for (int vertex = 1; vertex < cover_.rim; ++vertex) {
    full_sides_ |= (cover_.distance[0][vertex] & 1U) << (vertex - 1);
  }
  sizes_.assign(std::size_t{1} << (cover_.rim - 1), 0);
  table_.resize(std::max(table_.size(), stride_ * sizes_.size()));
  partial_.resize(std::max(partial_.size(), stride_));
  choices_.resize(partial_.size());

  Placement origin{{}, cover_.distance[0], {}, 0};
  std::ranges::transform(origin.high, origin.low.begin(), std::negate());
  cover_.rim == 1 ? tally(origin, 1) : place(1, origin, true);
  return true;
}

Count StarEmbeddings::on_chain() const {
  return table_[full_sides_ * stride_ + sizes_[full_sides_] - 1][StarCover::vector_lanes - 1];
}

// f(s) <= 2^|s|, so f(s) f(l - s) fits 32 bits. With n vertices, C(l, s) f(s) <= 3^(n - 1), as it counts some
// of the embeddings in Z that may also stand still; and C(l, s) f(s) f(l - s) <= 4^(n - 1), the count on Z^2.
Count StarEmbeddings::on_hypercubic(int axes) {
  using std::uint32_t, std::uint64_t;
  if (axes == 3) {
    return vertices_ <= 20 ? sum_over_splits<uint32_t, uint64_t>(std::plus())
                           : sum_over_splits<uint64_t, Unsigned128>(std::plus());
  }
  return 2 * (vertices_ <= 16 ? sum_over_splits<uint32_t, uint64_t>(std::multiplies())
                              : sum_over_splits<uint64_t, Unsigned128>(std::multiplies()));
}

inline StarEmbeddings::Placement StarEmbeddings::with(const Placement& placement, int vertex,
                                                      int height) const {
  Placement next;
  const StarCover::Distances& distance = cover_.distance[vertex];
  for (int lane = 0; lane < StarCover::room; ++lane) {
    next.low[lane] = std::max(placement.low[lane], static_cast<std::int8_t>(height - distance[lane]));
    next.high[lane] = std::min(placement.high[lane], static_cast<std::int8_t>(height + distance[lane]));
    next.rows[lane] = static_cast<std::int16_t>(placement.rows[lane] + height * cover_.strides[vertex][lane]);
  }
  next.sides = placement.sides | (height & 1U) << (vertex - 1);
  return next;
}

// Visits one of each two mirror images: while all heights are 0 (`flat`), none goes below.
void StarEmbeddings::place(int vertex, const Placement& placement, bool flat) {
  for (int height = flat ? 0 : placement.low[vertex]; height <= placement.high[vertex]; ++height) {
    const Placement next = with(placement, vertex, height);
    const bool still_flat = flat && height == 0;
    vertex + 1 < cover_.rim ? place(vertex + 1, next, still_flat) : tally(next, still_flat ? 1 : 2);
  }
}

void StarEmbeddings::tally(const Placement& placement, std::uint32_t ways) {
  const auto row_of = [&](int star) { return cover_.stars[star]->embeddings(placement.rows[star]); };
  LaneVector* const block = &table_[placement.sides * stride_];
  int& size = sizes_[placement.sides];
  size = size == 0 ? outer_product<Write::assign>(cover_.star_count, row_of, ways, partial_.data(), block)
                   : outer_product<Write::add>(cover_.star_count, row_of, ways, partial_.data(), block);
}

// Sums C(l, s) f(s) f(l - s) split(f(s), f(l - s)), for one of each pair s and l - s. Every block is
// written, since heights of 0 and 1 always embed.
template <class Weight, class Sum, class Split>
Count StarEmbeddings::sum_over_splits(const Split& split) {
  Sum total = 0;
  for (std::uint32_t sides = 0; sides < sizes_.size(); ++sides) {
    if ((sides ^ full_sides_) < sides) continue;
    StarCover::Rows rows{};
    for (std::uint32_t odd = sides; odd != 0; odd &= odd - 1) {
      const StarCover::Rows& strides = cover_.strides[std::countr_zero(odd) + 1];
      for (int star = 0; star < StarCover::room; ++star) rows[star] += strides[star];
    }
    const auto row_of = [&](int star) { return cover_.stars[star]->choices(rows[star]); };
    const std::ptrdiff_t size =
        outer_product<Write::assign>(cover_.star_count, row_of, 1, partial_.data(), choices_.data()) *
        StarCover::vector_lanes;
    const std::uint32_t *ways = lanes_of(choices_.data()), *along = lanes_of(&table_[sides * stride_]),
                        *rest = lanes_of(&table_[(sides ^ full_sides_) * stride_]) + size - 1;
#pragma omp simd reduction(+ : total)
    for (std::ptrdiff_t lane = 0; lane < size; ++lane) {
      const Weight weight = Weight{ways[lane]} * split(along[lane], rest[-lane]);
      total += Sum{weight} * (along[lane] * rest[-lane]);
    }
  }
  return static_cast<Count>(full_sides_ == 0 ? total / 2 : total);
}

}  // namespace lce::blocks
