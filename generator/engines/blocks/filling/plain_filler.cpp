#include "generator/engines/blocks/filling/plain_filler.hpp"

#include <algorithm>
#include <bit>

namespace lce::blocks {
namespace {

constexpr CircuitPolynomial no_factor{{1}, 1};

}  // namespace

PlainFiller::PlainFiller(const FillingTask& task, BlockTable& table, std::size_t memo_bytes)
    : task_(task),
      circuits_(task.vector ? memo_bytes : 0),
      table_(table),
      labelled_sums_(table),
      weights_(task.channels.size()) {
  if (task.labelled) labelled_.emplace(task);
  if (!task.labelled) embeddings_.emplace(task.channels, task.bounds);
  for (const Bundle& bundle : task.lines.bundles) {
    Unsigned128& repeats = repeats_of_.emplace_back(1);
    for (auto kind = bundle.kinds.begin(); kind != bundle.kinds.end(); ++kind) {
      repeats *= std::count(bundle.kinds.begin(), kind + 1, *kind);
    }
  }
}

void PlainFiller::add(const Family& family) {
  const BigInteger family_scale = remaining_scale(task_.order, family.symmetry, task_.order - 1);
  for (const Skeleton& skeleton : family.skeletons) {
    if (embeddings_) embeddings_->select(family.topology, skeleton);
    if (labelled_) labelled_->select(family.topology, skeleton);
    if (labelled_ && !labelled_->embeds()) continue;
    skeleton_scale_ = family_scale * skeleton.copies;
    if (labelled_) labelled_sums_.start_skeleton(skeleton_scale_);
    vertices_ = skeleton_vertices(family.topology, skeleton);
    plan(skeleton_edges(family.topology, skeleton));
    fill(0, task_.order - skeleton.edges * task_.lines.kinds.front().order, 1, 0);
  }
}

// Finishes next the vertex that has the fewest edges left, since parity prunes only at a finished vertex.
void PlainFiller::plan(const std::vector<Chain>& edges) {
  std::array<int, capacity> left{}, done{};
  for (const auto [from, to] : edges) ++left[from], ++left[to];
  steps_.clear();
  for (std::uint32_t planned = 0; steps_.size() < edges.size();) {
    const auto urgency = [&](int vertex) {
      return left[vertex] == 0 ? -2 * capacity : done[vertex] - 2 * left[vertex];
    };
    int next = 0;
    for (int vertex = 1; vertex < vertices_; ++vertex) {
      if (urgency(vertex) > urgency(next)) next = vertex;
    }
    for (int edge = 0; edge < std::ssize(edges); ++edge) {
      const auto [from, to] = edges[edge];
      if ((planned >> edge & 1) != 0 || (from != next && to != next)) continue;
      planned |= 1U << edge;
      ++done[from], ++done[to];
      steps_.push_back({edge, edges[edge], --left[from] == 0, --left[to] == 0});
    }
  }
}

// Once all its edges are filled, a vertex must hold each even component to an even power. The exception is
// the first component, along the field, where a leg can make up the parity.
void PlainFiller::fill(std::size_t step, int spare, Unsigned128 repeats, std::uint32_t odd) {
  if (step == steps_.size()) {
    record(repeats, odd);
    return;
  }
  const std::vector<Bundle>& bundles = task_.lines.bundles;
  const auto [edge, ends, closes_from, closes_to] = steps_[step];
  const int at_from = at_vertex_[ends.from], at_to = at_vertex_[ends.to];
  const int room = spare + task_.lines.kinds.front().order;
  for (int bundle = 1; bundle < std::ssize(bundles) && bundles[bundle].order <= room; ++bundle) {
    const std::uint32_t odd_from = closes_from ? bundles[at_from].odd ^ bundles[bundle].odd : 0;
    const std::uint32_t odd_to = closes_to ? bundles[at_to].odd ^ bundles[bundle].odd : 0;
    const std::uint32_t now_odd = odd | odd_from << ends.from | odd_to << ends.to;
    if ((odd_from | odd_to) > 1 || std::popcount(now_odd) > task_.legs) continue;
    on_edge_[edge] = bundle;
    at_vertex_[ends.from] = bundles[at_from].merged[bundle];
    at_vertex_[ends.to] = bundles[at_to].merged[bundle];
    fill(step + 1, room - bundles[bundle].order, repeats * repeats_of_[bundle], now_odd);
  }
  at_vertex_[ends.from] = at_from;
  at_vertex_[ends.to] = at_to;
}

void PlainFiller::record(Unsigned128 repeats, std::uint32_t odd) {
  filling_weight_ = static_cast<Count>(filling_scale[task_.order - 1] / repeats);
  for (int channel = 0; embeddings_ && channel < std::ssize(weights_); ++channel) {
    multiply(weights_[channel], skeleton_scale_, filling_weight_);
    multiply(weights_[channel], weights_[channel], embeddings_->sum(channel, odd, on_edge_));
  }
  odd_ = odd;
  if (task_.vector) {
    for (int vertex = 0; vertex < vertices_; ++vertex) passing_[vertex] = odd >> vertex & 1;
    record_vector(0, task_.legs - std::popcount(odd));
    return;
  }
  std::copy_n(at_vertex_.begin(), vertices_, types_.begin());
  add_block(no_factor);
}

/// Its vertices have the `types_`.
void PlainFiller::add_block(const CircuitPolynomial& factor) {
  if (labelled_) return add_labelled(*labelled_, factor);
  BlockVertices vertices;
  for (int vertex = 0; vertex < vertices_; ++vertex) vertices.insert(types_[vertex], vertex);
  const std::span<BigInteger> entries = table_.entries(vertices);
  for (std::size_t channel = 0; channel < weights_.size(); ++channel) {
    if (task_.vector) add_multiple(entries.subspan(channel * table_.powers()), weights_[channel], factor);
    if (!task_.vector) entries[channel] += weights_[channel];
  }
}

void PlainFiller::add_labelled(LabelledTerms& terms, const CircuitPolynomial& factor) {
  const auto add_with = [&](std::uint32_t marked) {
    terms.find(on_edge_, marked);
    labelled_sums_.add({std::span(types_).first(vertices_), filling_weight_, factor}, terms);
  };
  add_with(task_.lists_pairs() || task_.channels.back().spread ? odd_ : 0);
  for (int second = 1; task_.marks_any_pair && second < vertices_; ++second) {
    for (int first = 0; first < second; ++first) add_with(1U << first | 1U << second);
  }
}

// Adds the block, with its legs joined at one extra vertex. Then recurses with one more pair of legs through
// each vertex from `first_vertex` on.
void PlainFiller::record_vector(int first_vertex, int spare_legs) {
  LineGraph graph;
  while (graph.vertices <= vertices_) graph.add_vertex();
  for (const Step& step : steps_) {
    graph.join(step.ends.from, step.ends.to, task_.lines.bundles[on_edge_[step.edge]].order);
  }
  const std::array<std::uint8_t, capacity> degree = graph.degree;
  for (int vertex = 0; vertex < vertices_; ++vertex) {
    types_[vertex] = vector_vertex_type(degree[vertex], passing_[vertex]);
    graph.join(vertex, vertices_, passing_[vertex]);
  }
  const CircuitPolynomial factor = circuits_.over_n(graph);
  add_block(factor);
  for (int vertex = first_vertex; vertex < vertices_ && spare_legs >= 2; ++vertex) {
    if (passing_[vertex] + 2 > most_legs_at(degree[vertex], task_.legs)) continue;
    passing_[vertex] += 2;
    record_vector(vertex, spare_legs - 2);
    passing_[vertex] -= 2;
  }
}

}  // namespace lce::blocks
