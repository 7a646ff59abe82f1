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

/// A *pattern* stands for all fillings of a chain, of any length, that give a block the same factor but for
/// its bare vertices (see `VertexPacking`).
///
/// Take an inner O(N) vertex without legs, with one line on one side and m on the other. Every pairing there
/// continues the single line and joins the other m - 1 lines to each other. So the vertex can be replaced by
/// a single line, times m!! and a factor N + shift for each of those (m - 1) / 2 loops. The *core* of the
/// chain is what remains once all such vertices are removed.
struct ChainPattern {
  Unsigned128 weight = 0;     ///< filling_scale[extra_lines] * prod m!! / prod_edges m_e!, for one filling
  Unsigned128 vertices = 0;   ///< the inner ones, as a monomial of `VertexPacking`
  std::uint32_t lengths = 0;  ///< a bit for each length of chain that can have it
  std::uint32_t first_count = 0;  ///< see `ChainCatalogue::counts`
  std::uint32_t core = 0;         ///< its number in the catalogue
  std::uint32_t odd = 0;          ///< a bit for each odd inner vertex, if the rules keep them
  /// For `ChainSymmetries`: a number that depends on the filling alone, and that of the reversed filling.
  std::array<std::uint32_t, 2> codes{};
  std::uint8_t extra_lines = 0;                     ///< beyond one on each edge
  std::uint8_t more_at_from = 0, more_at_to = 0;    ///< the extra lines on its first and on its last edge
  std::uint8_t loops_at_from = 0, loops_at_to = 0;  ///< loops at its ends; their shifts need the degree there
  std::uint8_t inner_legs = 0, inner_loops = 0;
  std::array<std::uint8_t, capacity / 2> shifts{};  ///< of the `inner_loops`
};

/// The patterns that agree in the parity of the lines at each end, and in the number of inner legs.
struct ChainClass {
  /// The number of a pattern, with what a search needs to pass it by.
  struct Entry {
    std::uint32_t pattern, lengths, first_count;
  };

  /// More extra lines than any block has.
  static constexpr std::uint8_t impossible = 2 * capacity;

  bool even_at_from = false, even_at_to = false;            ///< whether that edge has an even number of lines
  int legs = 0;                                             ///< through its inner vertices
  std::array<std::uint8_t, capacity> fewest_extra_lines{};  ///< by the length of the chain, or `impossible`
  /// By their extra lines, and then by ascending least length.
  std::array<std::vector<Entry>, capacity> entries;
  std::uint32_t extra_lines = 0;  ///< a bit for each of those lists that is not empty
};

/// The ways to fill a chain, listed once for all skeletons and threads.
class ChainCatalogue {
 public:
  /// Throws MemoryShortage if it needs more than `most_bytes`.
  ChainCatalogue(const ChainRules& rules, std::size_t most_bytes);

  const ChainRules& rules() const { return rules_; }
  const VertexPacking& packing() const { return packing_; }
  std::size_t bytes() const { return bytes_; }

  /// Core m, for m < `capacity`, is one edge with m lines. The others have inner vertices.
  const ChainShape& core(std::uint32_t number) const { return cores_[number - capacity]; }

  /// Entry l is the number of fillings with this pattern of a chain of length l. It can be read for any l,
  /// but means nothing if a block with that chain has no room for the extra lines.
  const std::uint64_t* counts(const ChainClass::Entry& entry) const { return &counts_[entry.first_count]; }
  const ChainPattern& pattern(std::size_t number) const { return patterns_[number]; }

  /// The classes that change the parity of a vertex or take legs.
  const std::vector<ChainClass>& classes() const { return classes_; }

  /// All other patterns but that of one line on each edge. If the measure is not even, there is no other
  /// class.
  const ChainClass& thickenings() const { return thickenings_; }

 private:
  class Listing;

  ChainRules rules_;
  VertexPacking packing_;
  std::size_t bytes_ = 0;
  std::vector<ChainShape> cores_;
  std::vector<ChainPattern> patterns_;
  std::vector<std::uint64_t> counts_;
  std::vector<ChainClass> classes_;
  ChainClass thickenings_;
};

}  // namespace lce::blocks
