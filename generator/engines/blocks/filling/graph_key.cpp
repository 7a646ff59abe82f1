#include "generator/engines/blocks/filling/graph_key.hpp"

#include <bit>

namespace lce::blocks {
namespace {

using VertexList = std::array<std::uint8_t, capacity>;

constexpr std::uint16_t scrambled(std::uint32_t colour) {
  return (colour * colour + 0x6b43a9b5) * (colour + 0x9e3779b1) >> 13;
}

/// The vertices, all below `Lanes`, by a hash of their surroundings. The loops over all lanes have no
/// branches, and become vector instructions.
template <int Lanes>
VertexList sorted_vertices(const LineGraph& graph, std::uint32_t vertices) {
  using Colours = std::array<std::uint16_t, Lanes>;
  const auto for_each_vertex = [&](const auto& visit) {
    for (std::uint32_t rest = vertices; rest != 0; rest &= rest - 1) visit(std::countr_zero(rest));
  };
  const auto sum_over_lines = [&](const auto& colour_of) {
    Colours sums{};
    for_each_vertex([&](int vertex) {
      const std::uint16_t own =
          scrambled(colour_of(vertex) * capacity + std::popcount(graph.neighbours[vertex]));
#pragma GCC unroll 4
      for (int lane = 0; lane < Lanes; ++lane) sums[lane] += own * graph.lines[vertex][lane];
    });
    return sums;
  };
  const Colours first = sum_over_lines([&](int vertex) { return graph.degree[vertex]; });
  const Colours second = sum_over_lines([&](int vertex) { return first[vertex]; });
  std::array<std::int16_t, Lanes> colour, rank{};
  for (std::uint16_t lane = 0; lane < std::uint16_t{Lanes}; ++lane) {
    colour[lane] = ((first[lane] + second[lane]) & -capacity) | lane;
  }
  for_each_vertex([&](int vertex) {
    const std::int16_t own = colour[vertex];
#pragma GCC unroll 4
    for (int lane = 0; lane < Lanes; ++lane) rank[lane] += own < colour[lane] ? 1 : 0;
  });
  VertexList sorted;
  for_each_vertex([&](int vertex) { sorted[rank[vertex]] = vertex; });
  return sorted;
}

}  // namespace

GraphKey graph_key(const LineGraph& graph, std::uint32_t vertices) {
  const VertexList sorted = vertices >> capacity / 2 == 0 ? sorted_vertices<capacity / 2>(graph, vertices)
                                                          : sorted_vertices<capacity>(graph, vertices);
  const int count = std::popcount(vertices);
  const auto append_row = [&](std::uint64_t unary, int row) {
    const auto& lines = graph.lines[sorted[row]];
#pragma GCC unroll 8
    for (int column = 0; column < row; ++column) unary = (2 * unary + 1) << lines[sorted[column]];
    return unary;
  };
  constexpr int rows_in_a_word = 8;
  std::uint64_t first_rows = 0;
#pragma GCC unroll 8
  for (int row = 1; row < rows_in_a_word; ++row) {
    if (row < count) first_rows = append_row(first_rows, row);
  }
  Unsigned128 low = first_rows;
  std::uint64_t high = 0;
  for (int row = rows_in_a_word; row < count; ++row) {
    const std::uint64_t unary = append_row(0, row);
    const int bits = std::bit_width(unary);
    high = high << bits | static_cast<std::uint64_t>(low >> 64) >> (64 - bits);
    low = low << bits | unary;
  }
  return {static_cast<std::uint64_t>(low), static_cast<std::uint64_t>(low >> 64),
          static_cast<std::uint32_t>(high)};
}

}  // namespace lce::blocks
