#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace lce::graphs {

/// With at most this many lines, a `SiteSet` fits one word and a graph's number of automorphisms 64 bits.
constexpr int most_lines = 20;

/// The multiple-lines that a graph may have. With dynamical links, a *multiple-line*, or *tie*, is a group of
/// n lines that must lie on the same link, and contributes the cumulant g_n (docs/dynamical-links.md).
enum class Ties {
  none,  ///< every line stands alone
  any,
  even,  ///< an even number of lines each, apart from `GraphClass::odd_ties` of them
};

/// Which connected graphs to enumerate. The filters on connectivity apply to the `Outline`.
struct GraphClass {
  int legs = 0;
  /// The graphs of the overlap: 4 legs in two pairs. The legs of a pair share a site, but not a replica.
  bool paired_legs = false;
  bool even = false;           ///< every vertex has an even number of lines and legs
  bool no_dead_ends = false;   ///< no vertex has exactly one line or leg
  bool bipartite = false;      ///< no cycle of odd length
  bool irreducible = false;    ///< one-particle irreducible: cutting one line leaves it connected
  bool two_connected = false;  ///< removing one site leaves it connected
  Ties ties = Ties::none;
  int odd_ties = 0;

  /// Whether the graphs are *plain*: each site of an `Outline` is a single vertex.
  bool plain() const { return ties == Ties::none && !paired_legs; }
  /// The legs that can be placed one by one, and so can supply a `shortfall`.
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

/// An *outline* is the part of a graph that its embedding number depends on. Vertices that ties or paired
/// legs force onto one lattice site are merged into one *site* of the outline. A plain graph is its own
/// outline, with ties of one line.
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

/// One graph of the expansion. `Enumerator` makes it from an outline, and `Weigher` finds its weight.
struct Graph {
  std::vector<int> legs;  ///< at each vertex
  std::vector<Bundle> bundles;
  int ties = 0;                                ///< 0 in a plain graph
  std::vector<std::pair<int, int>> leg_pairs;  ///< the vertices of each pair of legs
  std::uint64_t automorphisms = 1;             ///< permutations of the vertices, multiple-lines and leg pairs
  std::vector<int> sites = {};                 ///< of the outline, for each vertex; empty in a plain graph

  int vertices() const { return static_cast<int>(legs.size()); }
};

/// For each vertex, the least vertex of its *piece*: its connected component if only lines connect, and ties
/// do not. All spins of a piece belong to one replica.
std::vector<int> pieces(const Graph& graph);

}  // namespace lce::graphs
