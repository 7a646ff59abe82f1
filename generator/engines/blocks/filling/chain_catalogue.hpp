#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "generator/engines/blocks/filling/vertex_packing.hpp"

namespace lce::blocks {

/// The lines on the edges of a chain, and the legs of the vertex between each two.
struct ChainShape {
  std::string lines, legs;  ///< small numbers, not text
};

/// Fillings of a chain that nothing tells apart.
///
/// Next to an edge with a single line, the lines of a vertex without legs can pair in only one way: one goes
/// on, and the rest close into loops. Removing all such vertices leaves the chain's core, which is the same
/// for many fillings of many lengths. What they leave behind is a number, and a factor N + shift a loop.
struct ChainFilling {
  Unsigned128 weight = 0;    ///< filling_scale[extra_lines] times the sum of that number over prod m_e!
  Unsigned128 vertices = 0;  ///< the inner ones, packed
  std::uint32_t core = 0;
  std::uint32_t odd = 0;         ///< a bit for each odd inner vertex, if the catalogue keeps them
  std::uint8_t extra_lines = 0;  ///< beyond one on each edge
  std::uint8_t more_at_from = 0, more_at_to = 0;    ///< the extra lines on its first and on its last edge
  std::uint8_t loops_at_from = 0, loops_at_to = 0;  ///< whose shifts depend on the other chains there
  std::uint8_t inner_loops = 0;
  std::array<std::uint8_t, capacity / 2> shifts{};
};

/// The fillings of a chain that have the same parities at its ends, and as many legs.
struct ChainClass {
  bool even_at_from, even_at_to;       ///< the lines on its first and on its last edge
  int legs;                            ///< through its inner vertices
  int extra_lines;                     ///< the fewest of its fillings
  std::vector<ChainFilling> fillings;  ///< by ascending extra lines
};

/// The ways to fill a chain of each length, listed once for all skeletons and threads.
class ChainCatalogue {
 public:
  /// Throws std::runtime_error if it needs more than `most_bytes`.
  ChainCatalogue(int order, int legs, bool keep_odd_vertices, std::size_t most_bytes);

  const VertexPacking& packing() const { return packing_; }

  /// Core 0 is a single line.
  const ChainShape& core(std::uint32_t number) const { return cores_[number]; }

  /// The classes that change the parity of a vertex or take legs, by ascending extra lines.
  const std::vector<ChainClass>& classes(int length) const { return classes_[length]; }

  /// The other fillings, but for the bare chain with one line on each edge: these only add pairs of lines.
  const std::vector<ChainFilling>& thickenings(int length) const { return thickenings_[length]; }

 private:
  class Listing;

  VertexPacking packing_;
  std::vector<ChainShape> cores_;
  std::array<std::vector<ChainClass>, capacity> classes_;
  std::array<std::vector<ChainFilling>, capacity> thickenings_;
};

}  // namespace lce::blocks
