#include "generator/engines/blocks/embedding/axis_counts.hpp"

#include <algorithm>
#include <cstdlib>

#include "generator/engines/blocks/embedding/walks.hpp"

namespace lce::blocks {
namespace {

using Heights = std::array<int, capacity>;

/// The lowest and highest height of `vertex` that its chains to earlier vertices allow.
inline std::pair<int, int> height_range(const StepLayout& layout, int vertex, const Heights& height) {
  int low = -most_lines, high = most_lines;
  for (int index = layout.ties_of[vertex].first; index < layout.ties_of[vertex].end; ++index) {
    const auto [to, length] = layout.ties[index];
    low = std::max(low, height[to] - length);
    high = std::min(high, height[to] + length);
  }
  return {low, high};
}

/// The block and the leading digits of a table entry (see `StepLayout`), from the vertices placed so far.
struct Address {
  std::uint32_t sides = 0, index = 0;

  void append(int length, int distance) {
    index = index * StepLayout::digits(length, distance & 1) + (distance >> 1);
  }

  Address with(const StepLayout& layout, int vertex, int here, const Heights& height) const {
    Address next{sides ^ (here & 1) * layout.side_of[vertex], index};
    for (int tie = layout.ties_of[vertex].first_long; tie < layout.ties_of[vertex].end; ++tie) {
      next.append(layout.ties[tie].length, std::abs(here - height[layout.ties[tie].to]));
    }
    return next;
  }
};

// The searches on Z visit one of each two mirror images: while all heights are 0 (`flat`), none goes below.

std::uint32_t count_on_chain(const StepLayout& layout, int vertex, Heights& height, bool flat) {
  const auto [low, high] = height_range(layout, vertex, height);
  std::uint32_t total = 0;
  for (int here = flat ? low & 1 : low; here <= high; here += 2) {
    std::uint32_t ways = flat && here != 0 ? 2 : 1;
    for (int tie = layout.ties_of[vertex].first_long; tie < layout.ties_of[vertex].end; ++tie) {
      ways *= line_walks[layout.ties[tie].length][std::abs(here - height[layout.ties[tie].to])];
    }
    height[vertex] = here;
    if (vertex + 1 < layout.vertices) ways *= count_on_chain(layout, vertex + 1, height, flat && here == 0);
    total += ways;
  }
  return total;
}

/// Adds up n(t) on Z (see `count_steps`). Each placement visited counts twice, to include its mirror image.
void tally_on_line(const StepLayout& layout, int vertex, Heights& height, Address address, bool flat,
                   std::uint32_t* table) {
  const auto [low, high] = height_range(layout, vertex, height);
  const int last = layout.vertices - 1;
  for (int here = flat ? 0 : low; here <= high; ++here) {
    const Address next = address.with(layout, vertex, here, height);
    height[vertex] = here;
    if (vertex == last) {
      table[layout.offset[next.sides] + next.index] += 2;
    } else if (vertex + 1 < last || flat) {
      tally_on_line(layout, vertex + 1, height, next, flat && here == 0, table);
    } else {  // most of the time would go into calls for the last vertex
      const auto [last_low, last_high] = height_range(layout, last, height);
      for (int there = last_low; there <= last_high; ++there) {
        const Address end = next.with(layout, last, there, height);
        table[layout.offset[end.sides] + end.index] += 2;
      }
    }
  }
}

// The site opposite is reached both ways round. That factor 2 goes into the tally, so `walks_on` has half.
void tally_on_ring(const StepLayout& layout, int period, int vertex, Heights& height, Address address,
                   std::uint32_t ways, std::uint32_t* table) {
  if (vertex == layout.vertices) {
    table[layout.offset[address.sides] + address.index] += ways;
    return;
  }
  for (int here = 0; here < period; ++here) {
    Address next{address.sides ^ (here & 1) * layout.side_of[vertex], address.index};
    int tie = layout.ties_of[vertex].first, opposite = 0;
    for (; tie < layout.ties_of[vertex].end; ++tie) {
      const auto [to, length] = layout.ties[tie];
      const int apart = std::abs(here - height[to]), distance = std::min(apart, period - apart);
      if (distance > length) break;
      opposite += 2 * distance == period ? 1 : 0;
      next.append(length, distance);
    }
    if (tie < layout.ties_of[vertex].end) continue;
    height[vertex] = here;
    tally_on_ring(layout, period, vertex + 1, height, next, ways << opposite, table);
  }
}

/// sums += ways * terms, for each entry below `size` whose digit on an axis is 0.
template <class Number>
void add_slice(Number* sums, const Number* terms, std::uint32_t ways, std::size_t size, std::size_t stride,
               int digits) {
  constexpr std::size_t lanes = 4;
  const std::size_t period = stride * digits, in_lanes = stride / lanes * lanes;
  for (std::size_t start = 0; start < size && in_lanes > 0; start += period) {
    for (std::size_t first = start; first < start + in_lanes; first += lanes) {
#pragma omp simd
      for (std::size_t lane = 0; lane < lanes; ++lane) sums[first + lane] += ways * terms[first + lane];
    }
  }
  for (std::size_t inner = in_lanes; inner < stride; ++inner) {
    for (std::size_t entry = inner; entry < size; entry += period) sums[entry] += ways * terms[entry];
  }
}

/// In place, table(s) = sum_t table(t) prod_i walks[s_i][t_i]. With `transposed`, the sum is over s instead.
template <bool transposed, class Number>
void apply_walks(const StepLayout& layout, const Walks& walks, Number* table) {
  for (std::uint32_t sides = 0; sides < layout.blocks(); sides += layout.run) {
    Number* const run = table + layout.offset[sides];
    const std::uint32_t size = layout.offset[sides + layout.run] - layout.offset[sides];
    layout.for_each_axis(sides, [&](int, int parity, int digits, std::uint32_t stride) {
      for (int turn = 1; turn < digits; ++turn) {
        const int steps = transposed ? turn : digits - turn;
        for (int apart = 0; apart < steps; ++apart) {
          add_slice(run + (transposed ? apart : steps) * stride, run + (transposed ? steps : apart) * stride,
                    walks[2 * steps + parity][2 * apart + parity], size, stride, digits);
        }
      }
    });
  }
}

class SpreadSearch {
 public:
  SpreadSearch(const StepLayout& layout, const std::vector<Count>& weights, Spreads& products)
      : layout_(layout), weights_(weights), products_(products) {}

  /// Adds weight * h_a * h_b to the products, for vertex <= a <= b. Gives the total weight, and leaves the
  /// sums of weight * h_a in `first_moments_[vertex]`.
  Count gather(int vertex, Address address, bool flat) {
    const auto [low, high] = height_range(layout_, vertex, height_);
    auto& first = first_moments_[vertex];
    std::fill(first.begin() + vertex, first.begin() + layout_.vertices, 0);
    Count total = 0;
    for (int here = flat ? 0 : low; here <= high; ++here) {
      const Address next = address.with(layout_, vertex, here, height_);
      height_[vertex] = here;
      const Count weight = vertex + 1 == layout_.vertices ? weights_[layout_.offset[next.sides] + next.index]
                                                          : gather(vertex + 1, next, flat && here == 0);
      total += weight;
      first[vertex] += here * weight;
      products_[vertex][vertex] += here * here * weight;
      for (int later = vertex + 1; later < layout_.vertices; ++later) {
        first[later] += first_moments_[vertex + 1][later];
        products_[vertex][later] += here * first_moments_[vertex + 1][later];
      }
    }
    return total;
  }

 private:
  const StepLayout& layout_;
  const std::vector<Count>& weights_;
  Spreads& products_;
  Heights height_{};
  Spreads first_moments_;
};

}  // namespace

std::uint32_t chain_embeddings(const StepLayout& layout) {
  Heights height{};
  return count_on_chain(layout, 1, height, true);
}

void count_steps(const StepLayout& layout, int period, std::vector<std::uint32_t>& table) {
  table.assign(layout.size(), 0);
  Heights height{};
  if (period == 0) {
    tally_on_line(layout, 1, height, {}, true, table.data());
    --table[0];  // the flat embedding is its own image
    apply_walks<false>(layout, line_walks, table.data());
  } else {
    tally_on_ring(layout, period, 1, height, {}, 1, table.data());
    apply_walks<false>(layout, walks_on(period), table.data());
  }
}

void weighted_spreads(const StepLayout& layout, std::vector<Count>& weights, Spreads& spreads) {
  apply_walks<true>(layout, line_walks, weights.data());
  Spreads products;
  for (int vertex = 0; vertex < layout.vertices; ++vertex) {
    std::fill_n(products[vertex].begin(), layout.vertices, 0);
  }
  SpreadSearch(layout, weights, products).gather(1, {}, true);
  for (int first = 0; first < layout.vertices; ++first) {
    for (int second = first; second < layout.vertices; ++second) {
      const Count half = products[first][first] + products[second][second] - 2 * products[first][second];
      spreads[first][second] = spreads[second][first] = 2 * half;
    }
  }
}

}  // namespace lce::blocks
