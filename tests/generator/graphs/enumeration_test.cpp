#include <doctest/doctest.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "generator/canonical/maximal.hpp"
#include "generator/engines/graphs/canonical_form.hpp"
#include "generator/engines/graphs/weigher.hpp"

namespace lce::graphs {
namespace {

std::vector<Graph> graphs_of(const GraphClass& kind, int lines) {
  Task task = task_of({hypercubic_lattice(1), {}, {Spins::field, Links::fixed, false, {}}, lines});
  task.kind = kind;
  task.lattice.reset();
  WorkMeter meter;
  std::vector<Graph> found;
  Weigher(task, meter).for_each_graph(lines, [&](const Graph& graph, const Factors&) {
    found.push_back(graph);
  });
  return found;
}

IncidenceMatrix matrix_of(const Graph& graph) {
  IncidenceMatrix matrix(graph.vertices());
  for (int vertex = 0; vertex < graph.vertices(); ++vertex) matrix.set(vertex, vertex, graph.legs[vertex]);
  for (const Bundle& bundle : graph.bundles) matrix.set(bundle.from, bundle.to, bundle.lines);
  return matrix;
}

/// The parity of the walk by which each vertex is first reached, or -1, without the vertex `left_out`.
std::vector<int> parities(const IncidenceMatrix& matrix, int left_out = -1) {
  std::vector<int> parity(matrix.vertices(), -1);
  parity[left_out == 0 ? 1 : 0] = 0;
  for (int round = 0; round < matrix.vertices(); ++round) {
    for (int from = 0; from < matrix.vertices(); ++from) {
      for (int to = 0; to < matrix.vertices(); ++to) {
        if (to != left_out && parity[from] >= 0 && parity[to] < 0 && matrix(from, to) > 0)
          parity[to] = 1 - parity[from];
      }
    }
  }
  return parity;
}

bool passes_filters(const IncidenceMatrix& matrix, const GraphClass& kind) {
  const std::vector<int> parity = parities(matrix);
  for (int from = 0; from < matrix.vertices(); ++from) {
    const std::vector<int> row = matrix.rows()[from];
    const int degree = std::reduce(row.begin(), row.end());
    if ((kind.even && degree % 2 != 0) || (kind.no_dead_ends && degree == 1)) return false;
    if (kind.two_connected && std::ranges::count(parities(matrix, from), -1) > 1) return false;
    for (int to = 0; to < from; ++to) {
      if (row[to] == 0) continue;
      IncidenceMatrix cut = matrix;
      cut.set(from, to, row[to] - 1);
      if (kind.irreducible && std::ranges::count(parities(cut), -1) > 0) return false;
      if (kind.bipartite && parity[from] == parity[to]) return false;
    }
  }
  return true;
}

TEST_CASE("the connected and the 2-connected multigraphs have the counts of OEIS A076864 and A010357") {
  const std::vector<std::size_t> connected = {1, 2, 5, 12, 33, 103, 333, 1183, 4442, 17576, 72810};
  const std::vector<std::size_t> two_connected = {1, 1, 2, 3, 6, 14, 32, 90, 279, 942, 3468};
  for (int lines = 1; lines <= 11; ++lines) {
    CHECK(graphs_of({}, lines).size() == connected[lines - 1]);
    CHECK(graphs_of({.two_connected = true}, lines).size() == two_connected[lines - 1]);
  }
}

TEST_CASE("no graph comes twice, and its automorphisms are those of its incidence matrix") {
  std::set<IncidenceMatrix> seen;
  for (const Graph& graph : graphs_of({.legs = 3}, 6)) {
    const MaximalForm form = maximal_form(matrix_of(graph));
    REQUIRE(seen.insert(form.matrix).second);
    REQUIRE(to_string(form.symmetry) == std::to_string(graph.automorphisms));
  }
  CHECK(seen.size() > 1000);
}

TEST_CASE("every combination of filters keeps exactly the graphs that meet its definition") {
  for (const int legs : {0, 2}) {
    const std::vector<Graph> all = graphs_of({.legs = legs}, 6);
    for (int bits = 1; bits < 32; ++bits) {
      const auto bit = [&](int place) { return (bits >> place & 1) != 0; };
      const GraphClass kind{legs, false, bit(0), bit(1), bit(2), bit(3), bit(4)};
      const auto passes = [&](const Graph& graph) { return passes_filters(matrix_of(graph), kind); };
      const std::vector<Graph> filtered = graphs_of(kind, 6);
      CAPTURE(bits);
      CHECK(std::ssize(filtered) == std::ranges::count_if(all, passes));
      CHECK(std::ranges::all_of(filtered, passes));
    }
  }
}

TEST_CASE("the multiple-line graphs of two lines are the five of the paper's Fig. 3") {
  std::multiset<std::pair<int, int>> vertices_and_ties;
  for (const Graph& graph : graphs_of({.ties = Ties::any}, 2))
    vertices_and_ties.emplace(graph.vertices(), graph.ties);
  CHECK(vertices_and_ties == std::multiset<std::pair<int, int>>{{3, 2}, {2, 2}, {2, 1}, {3, 1}, {4, 1}});
}

TEST_CASE("no multiple-line graph comes twice, and renumbering never changes its canonical form") {
  std::set<std::string> seen;
  for (Graph graph : graphs_of({.legs = 1, .ties = Ties::any}, 5)) {
    const CanonicalForm form = canonical_form(graph);
    REQUIRE(seen.insert(form.code).second);
    REQUIRE(form.automorphisms == graph.automorphisms);
    std::ranges::reverse(graph.legs);
    std::ranges::reverse(graph.bundles);
    for (Bundle& bundle : graph.bundles) {
      const int last = graph.vertices() - 1;
      bundle = {last - bundle.to, last - bundle.from, bundle.lines, graph.ties - 1 - bundle.tie};
    }
    REQUIRE(canonical_form(graph).code == form.code);
  }
  CHECK(seen.size() > 1000);
}

}  // namespace
}  // namespace lce::graphs
