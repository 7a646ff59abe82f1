#include "generator/engines/graphs/canonical_form.hpp"

#include <algorithm>

#include "generator/canonical/labelling.hpp"

namespace lce::graphs {
namespace {

/// A coloured simple graph with the same symmetries as a multiple-line graph. It has a node for each vertex,
/// bundle and pair of legs, and one for each end of a multiple-line that has several bundles.
struct Diagram {
  enum Role { tie_end, leg_pair, bundle, vertex };
  static constexpr int colours_per_role = 64;

  std::vector<int> colours;
  std::vector<std::pair<int, int>> edges;

  int add_node(Role role, int count, std::initializer_list<int> neighbours) {
    const int node = static_cast<int>(colours.size());
    colours.push_back(role * colours_per_role + count);
    for (const int neighbour : neighbours) edges.emplace_back(node, neighbour);
    return node;
  }

  void assign(const Graph& graph) {
    colours.clear();
    edges.clear();
    for (const int legs : graph.legs) add_node(vertex, legs, {});
    for (const auto& [first, second] : graph.leg_pairs) add_node(leg_pair, 0, {first, second});
    for (int tie = 0; tie < graph.ties; ++tie) {
      const bool several = std::ranges::count(graph.bundles, tie, &Bundle::tie) > 1;
      const int start = several ? add_node(tie_end, 0, {}) : 0;
      const int finish = several ? add_node(tie_end, 0, {}) : 0;
      for (const Bundle& lines : graph.bundles) {
        if (lines.tie != tie) continue;
        const int node = add_node(bundle, lines.lines, {lines.from, lines.to});
        if (several) {
          edges.insert(edges.end(), {{node, start}, {node, finish}, {lines.from, start}, {lines.to, finish}});
        }
      }
    }
  }
};

}  // namespace

CanonicalForm canonical_form(const Graph& graph) {
  thread_local Diagram diagram;
  thread_local Labelling labelling;
  diagram.assign(graph);
  const int nodes = static_cast<int>(diagram.colours.size());
  label_large_graph(nodes, diagram.edges, diagram.colours, labelling);

  CanonicalForm form{std::string(1, static_cast<char>(nodes)), labelling.group_order()};
  const int words = (nodes + 63) / 64;
  for (int node = 0; node < nodes; ++node) {
    form.code += static_cast<char>(diagram.colours[labelling.order[node]]);
    for (int bit = 0; bit < node; bit += 8) {
      form.code += static_cast<char>(labelling.rows[node * words + bit / 64] >> bit % 64);
    }
  }
  return form;
}

}  // namespace lce::graphs
