#pragma once

#include <functional>
#include <optional>

#include "generator/engines/graphs/enumerator.hpp"
#include "generator/engines/graphs/internal_symmetry.hpp"
#include "generator/engines/graphs/labelled_embedding.hpp"
#include "generator/engines/graphs/task.hpp"
#include "generator/engines/graphs/weights.hpp"

namespace lce::graphs {

/// Lists and weighs graphs. Construct one for each thread.
class Weigher {
 public:
  using Visit = std::function<void(const Graph&, const Factors&)>;

  Weigher(const Task& task, WorkMeter& meter);

  Polynomial embedding(const Outline& outline);

  /// Visit the graphs with this outline, or all graphs with exactly `lines` lines, each as soon as it is
  /// found. Both leave out those whose embedding number or vertex factor is zero.
  void for_each_graph(const Outline& outline, const Visit& visit);
  void for_each_graph(int lines, const Visit& visit);

  bool has_labels() const { return labelled_embedder_.has_value(); }
  VertexFactors& numbering() { return vertex_factors_; }

 private:
  bool set_cumulants(const Graph& graph, const std::vector<LabelledCount>& counts, Factors& factors);

  const Task& task_;
  WorkMeter& meter_;
  Enumerator enumerator_;
  std::optional<Embedder> embedder_;
  std::optional<LabelledEmbedder> labelled_embedder_;  ///< in its place
  InternalSymmetry internal_symmetry_;
  VertexFactors vertex_factors_;
};

}  // namespace lce::graphs
