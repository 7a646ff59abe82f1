#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "generator/engines/blocks/filling/vertex_packing.hpp"

namespace lce::blocks {

/// One filling of a chain: the number of lines on each edge, and of legs (legs.hpp) at each inner vertex.
struct ChainShape {
  std::string lines, legs;  ///< small numbers, not text
};

/// The fillings of a chain that differ only in their weights, merged into one entry for `ChainFiller`.
///
/// Take an inner vertex without legs, with one line on one side and m on the other. Every pairing there
/// continues the single line and joins the other m - 1 lines to each other. So the vertex can be replaced by
/// a single line, times m!! and a factor N + shift for each of those (m - 1) / 2 loops. The *core* of the
/// chain is what remains once all such vertices are removed. Many fillings of many lengths have the same
/// core.
struct ChainFilling {
  Unsigned128 weight = 0;    ///< filling_scale[extra_lines] * sum over fillings of prod m!! / prod_edges m_e!
  Unsigned128 vertices = 0;  ///< the inner ones, as a monomial of `VertexPacking`
  std::uint32_t core = 0;    ///< its number in the catalogue
  std::uint32_t odd = 0;     ///< a bit for each odd inner vertex, if the catalogue keeps them
  std::uint8_t extra_lines = 0;                     ///< beyond one on each edge
  std::uint8_t more_at_from = 0, more_at_to = 0;    ///< the extra lines on its first and on its last edge
  std::uint8_t loops_at_from = 0, loops_at_to = 0;  ///< loops at its ends; their shifts need the degree there
  std::uint8_t inner_loops = 0;
  std::array<std::uint8_t, capacity / 2> shifts{};  ///< of the `inner_loops`
};

/// The fillings of a chain that agree in the parity of the lines at each end, and in the number of inner
/// legs.
struct ChainClass {
  bool even_at_from, even_at_to;       ///< whether the first, or last, edge has an even number of lines
  int legs;                            ///< through its inner vertices
  int extra_lines;                     ///< the fewest of its fillings
  std::vector<ChainFilling> fillings;  ///< by ascending extra lines
};

/// The ways to fill a chain of each length, listed once for all skeletons and threads.
class ChainCatalogue {
 public:
  /// Throws MemoryShortage if it needs more than `most_bytes`.
  ChainCatalogue(int order, int legs, bool keep_odd_vertices, std::size_t most_bytes);

  const VertexPacking& packing() const { return packing_; }

  std::size_t bytes() const { return bytes_; }

  /// Core 0 is a single line.
  const ChainShape& core(std::uint32_t number) const { return cores_[number]; }

  /// The classes that change the parity of a vertex or take legs, by ascending extra lines.
  const std::vector<ChainClass>& classes(int length) const { return classes_[length]; }

  /// The fillings with an odd number of lines on every edge and no legs, by ascending extra lines. The *bare*
  /// chain, with one line on each edge, is left out.
  const std::vector<ChainFilling>& thickenings(int length) const { return thickenings_[length]; }

 private:
  class Listing;

  VertexPacking packing_;
  std::size_t bytes_ = 0;
  std::vector<ChainShape> cores_;
  std::array<std::vector<ChainClass>, capacity> classes_;
  std::array<std::vector<ChainFilling>, capacity> thickenings_;
};

}  // namespace lce::blocks
