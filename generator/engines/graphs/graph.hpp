#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace lce::graphs {

/// Keeps every set of sites within one word, and the symmetry of a star within 64 bits.
constexpr int most_lines = 20;

/// The multiple-lines that a graph may have.
enum class Ties {
  none,  ///< every line stands alone
  any,
  even,  ///< an even number of lines each, apart from `GraphClass::odd_ties` of them
};

/// A kind of connected graphs. The filters on connectivity apply to the outline.
struct GraphClass {
  int legs = 0;
  /// The graphs of the overlap: 4 legs in two pairs. The legs of a pair share a site, but not a replica.
  bool paired_legs = false;
  bool even = false;           ///< every vertex has an even number of lines and legs
  bool no_dead_ends = false;   ///< no vertex has just one
  bool bipartite = false;      ///< no cycle of odd length
  bool irreducible = false;    ///< one-particle irreducible: cutting one line leaves it connected
  bool two_connected = false;  ///< removing one site leaves it connected
  Ties ties = Ties::none;
  int odd_ties = 0;

  /// Whether each site is one vertex.
  bool plain() const { return ties == Ties::none && !paired_legs; }
  /// The legs that can make up for a missing line at a site.
  int single_legs() const { return paired_legs ? 0 : legs; }
  /// The legs that a vertex with `degree` lines needs at least.
  int shortfall(int degree) const {
    return even ? degree % 2 : static_cast<int>(no_dead_ends && degree == 1);
  }
};

struct OutlineEdge {
  int from = 0;
  int to = 0;
  std::span<const int> ties;  ///< the lines in each multiple-line between the two sites, descending
};

/// What is embedded in the lattice: a site is a group of vertices that ties force onto one lattice site.
/// A plain graph is its own outline, with ties of one line.
struct Outline {
  std::vector<int> legs;  ///< at each site
  std::vector<OutlineEdge> edges;
  std::uint64_t automorphisms = 1;  ///< permutations of the sites
};

/// Parallel lines that belong to one multiple-line, or in a plain graph all lines between two vertices.
struct Bundle {
  int from = 0;  ///< all bundles of a multiple-line start at the same site
  int to = 0;
  int lines = 0;
  int tie = 0;  ///< the number of the multiple-line
};

struct Graph {
  std::vector<int> legs;  ///< at each vertex
  std::vector<Bundle> bundles;
  int ties = 0;                                ///< 0 in a plain graph
  std::vector<std::pair<int, int>> leg_pairs;  ///< the vertices of each pair of legs
  std::uint64_t automorphisms = 1;             ///< permutations of the vertices, multiple-lines and leg pairs

  int vertices() const { return static_cast<int>(legs.size()); }
};

/// The least vertex of the piece that holds each vertex, when lines connect and ties do not.
std::vector<int> pieces(const Graph& graph);

}  // namespace lce::graphs
