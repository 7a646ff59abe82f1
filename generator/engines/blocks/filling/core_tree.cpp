#include "generator/engines/blocks/filling/core_tree.hpp"

#include <bit>
#include <utility>

namespace lce::blocks {

void CoreTree::start(const Topology& topology) {
  topology_ = topology;
  bare_ = LineGraph();
  while (bare_.vertices < topology.vertices) bare_.add_vertex();
  for (const auto [from, to] : topology.chains()) bare_.join(from, to, 1);
  index_.clear();
  nodes_.clear();
  coefficients_.clear();
  moves_.clear();
  child(UINT32_MAX, {});
}

std::span<const CoreTree::Node> CoreTree::resolve() {
  for (const Move& move : moves_) __builtin_prefetch(nodes_.data() + index_.guess(move.to.hash));
  asked_.clear();
  posed_.clear();
  for (const Move& move : moves_) {
    const std::uint32_t depth = move.to.depth;
    if (move.change != question) {
      at_depth_[depth] = child(at_depth_[depth - 1], move);
      continue;
    }
    const Node node = asked_.emplace_back(at_depth_[depth]);
    if (nodes_[node].sum == 0) pose(node);
    __builtin_prefetch(coefficients_.data() + nodes_[node].first);
  }
  moves_.clear();
  for (std::size_t index = 0; index < posed_.size(); ++index) {
    const auto polynomial = circuits_.answer<WordPolynomial>(questions_[index]);
    Record& record = nodes_[posed_[index]];
    record.first = coefficients_.size();
    record.size = polynomial.size;
    coefficients_.insert(coefficients_.end(), polynomial.listed().begin(), polynomial.listed().end());
  }
  return asked_;
}

CircuitPolynomial CoreTree::any_factor(Node node) {
  LineGraph graph;
  draw(node, graph);
  return circuits_.over_n(graph);
}

inline CoreTree::Node CoreTree::child(Node parent, const Move& move) {
  const auto [node, is_new] = index_.insert(move.to.hash, [&](Node other) {
    return nodes_[other].parent == parent && nodes_[other].change == move.change;
  });
  if (is_new) nodes_.push_back({parent, move.change});
  return node;
}

void CoreTree::pose(Node node) {
  if (questions_.size() == posed_.size()) questions_.emplace_back();
  Circuits::Question& posed = questions_[posed_.size()];
  draw(node, posed.graph);
  nodes_[node].sum = all_pairings(posed.graph, posed.graph.all_vertices());
  if (nodes_[node].sum >= 0x1p63) return;
  circuits_.pose(posed);
  posed_.push_back(node);
}

void CoreTree::draw(Node node, LineGraph& graph) const {
  graph = bare_;
  const int outside = graph.add_vertex();
  for (; node != root; node = nodes_[node].parent) {
    const std::uint32_t core = nodes_[node].change / capacity;
    const int place = static_cast<int>(nodes_[node].change % capacity);
    if (core == 0) {
      graph.join(place, outside, 2);
      continue;
    }
    const auto [from, to] = topology_.chain[place];
    const auto& [lines, legs] = catalogue_.core(core);
    if (legs.empty()) {
      graph.join(from, to, lines.front() - 1);
      continue;
    }
    graph.join(from, to, -1);
    int last = from;
    for (std::size_t inner = 0; inner < legs.size(); ++inner) {
      const int vertex = graph.add_vertex();
      graph.join(std::exchange(last, vertex), vertex, lines[inner]);
      if (legs[inner] != 0) graph.join(vertex, outside, legs[inner]);
    }
    graph.join(last, to, lines.back());
  }
  std::uint32_t odd = 0;
  for (int vertex = 0; vertex < outside; ++vertex) odd |= (graph.degree[vertex] & 1U) << vertex;
  for (; odd != 0; odd &= odd - 1) graph.join(std::countr_zero(odd), outside, 1);
}

}  // namespace lce::blocks
