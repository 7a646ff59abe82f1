#include "generator/engines/stars/graphs/star.hpp"

#include <algorithm>
#include <array>

namespace lce::stars {
namespace {

/// Tarjan's search for the blocks of a connected graph.
class BlockSearch {
 public:
  explicit BlockSearch(const Star& graph) : graph_(graph) { visit(0, 1); }

  /// The vertices of each block that has a cycle.
  std::vector<Set> blocks;

 private:
  struct Subtree {
    int lowest_depth;  ///< that an edge from it reaches
    Set open;          ///< its vertices whose block is not yet closed
  };

  Subtree visit(int vertex, int depth) {
    depth_[vertex] = depth;
    Subtree own{depth, only(vertex)};
    for_each_in(graph_.neighbours[vertex], [&](int next) {
      const Subtree below = depth_[next] > 0 ? Subtree{depth_[next], 0} : visit(next, depth + 1);
      if (below.lowest_depth < depth) {
        own = {std::min(own.lowest_depth, below.lowest_depth), own.open | below.open};
      } else if (std::popcount(below.open) > 1) {
        blocks.push_back(below.open | only(vertex));
      }
    });
    return own;
  }

  const Star& graph_;
  std::array<int, 64> depth_{};
};

Star restricted(const Star& graph, Set kept) {
  Star part;
  part.neighbours.reserve(std::popcount(kept));
  part.classes.reserve(std::popcount(kept));
  for_each_in(kept, [&](int vertex) {
    const int place = part.add_vertex(graph.classes[vertex]);
    for_each_in(graph.neighbours[vertex] & kept & (only(vertex) - 1),
                [&](int other) { part.toggle(place, std::popcount(kept & (only(other) - 1))); });
  });
  return part;
}

}  // namespace

int Star::edges() const {
  int ends = 0;
  for (const Set row : neighbours) ends += std::popcount(row);
  return ends / 2;
}

int Star::odd_vertices() const {
  return static_cast<int>(std::ranges::count_if(neighbours, [](Set row) { return std::popcount(row) % 2; }));
}

int Star::add_vertex(int site_class) {
  neighbours.push_back(0);
  classes.push_back(site_class);
  return vertices() - 1;
}

// The number of vertices, the class of each, and the two ends of each edge.
std::string canonical_code(const Star& star, Labelling& labelling) {
  label_graph(star.neighbours, star.classes, labelling);
  std::string code(1, static_cast<char>(star.vertices()));
  code.reserve(1 + star.vertices() + 2 * star.edges());
  for (const int vertex : labelling.order) code += static_cast<char>(star.classes[vertex]);
  for (int vertex = 0; vertex < star.vertices(); ++vertex) {
    for_each_in(labelling.rows[vertex] & (only(vertex) - 1), [&](int other) {
      code += static_cast<char>(vertex);
      code += static_cast<char>(other);
    });
  }
  return code;
}

Star star_of_code(std::string_view code) {
  const std::size_t vertices = static_cast<unsigned char>(code.front());
  Star star{std::vector<Set>(vertices), {code.begin() + 1, code.begin() + 1 + vertices}};
  for (std::size_t next = 1 + vertices; next < code.size(); next += 2)
    star.toggle(code[next], code[next + 1]);
  return star;
}

std::vector<Chain> chains_of(const Star& star) {
  Set ends = 0;
  for (int vertex = 0; vertex < star.vertices(); ++vertex)
    ends |= star.degree(vertex) == 2 ? 0 : only(vertex);
  if (ends == 0) ends = only(0) | only(1);
  std::vector<Chain> chains;
  for_each_in(ends, [&](int start) {
    for_each_in(star.neighbours[start], [&](int second) {
      Chain chain = {start, second};
      while ((ends & only(chain.back())) == 0)
        chain.push_back(std::countr_zero(star.neighbours[chain.back()] ^ only(chain[chain.size() - 2])));
      if (start < chain.back()) chains.push_back(std::move(chain));
    });
  });
  return chains;
}

std::vector<Star> stars_without(const Star& star, const Chain& chain) {
  Star rest = star;
  rest.toggle(chain[0], chain[1]);
  std::vector<Star> parts;
  for (const BlockSearch search(rest); const Set block : search.blocks)
    parts.push_back(restricted(rest, block));
  return parts;
}

std::vector<int> distances_from(const Star& star, int start, Set through) {
  std::vector<int> distances(star.vertices(), -1);
  Set seen = only(start);
  int distance = 0;
  for (Set front = seen; front != 0; ++distance) {
    Set next = 0;
    for_each_in(front, [&](int vertex) {
      distances[vertex] = distance;
      if (vertex == start || (through & only(vertex)) != 0) next |= star.neighbours[vertex];
    });
    front = next & ~seen;
    seen |= next;
  }
  return distances;
}

}  // namespace lce::stars
