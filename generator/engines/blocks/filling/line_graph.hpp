#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "generator/engines/blocks/integers.hpp"

namespace lce::blocks {

/// A multigraph without self-loops, which `Circuits` takes apart: lines[a][b] lines join the vertices a and
/// b. Only the first `vertices` rows of `lines` are initialised, and only those are copied.
class LineGraph {
 public:
  LineGraph() = default;
  LineGraph(const LineGraph& other) { *this = other; }
  LineGraph& operator=(const LineGraph& other) {
    if (this == &other) return *this;
    vertices = other.vertices;
    degree = other.degree;
    neighbours = other.neighbours;
    std::copy_n(other.lines.begin(), vertices, lines.begin());
    return *this;
  }
  ~LineGraph() = default;

  int add_vertex() {
    lines[vertices].fill(0);
    return vertices++;
  }

  std::uint32_t all_vertices() const {
    return static_cast<std::uint32_t>((std::uint64_t{1} << vertices) - 1);
  }

  /// Adds lines between two different vertices; a negative `count` takes some away.
  void join(int first, int second, int count) {
    lines[first][second] = lines[second][first] += count;
    degree[first] += count;
    degree[second] += count;
    const std::uint32_t joined = lines[first][second] != 0 ? 1 : 0;
    neighbours[first] = (neighbours[first] & ~(1U << second)) | joined << second;
    neighbours[second] = (neighbours[second] & ~(1U << first)) | joined << first;
  }

  int vertices = 0;
  std::array<std::uint8_t, capacity> degree{};
  std::array<std::uint32_t, capacity> neighbours{};
  std::array<std::array<std::uint8_t, capacity>, capacity> lines;
};

}  // namespace lce::blocks
