#pragma once

#include <map>

#include "generator/engines/blocks/filling/filling_task.hpp"
#include "generator/engines/blocks/joint/recorded_series.hpp"
#include "generator/engines/blocks/joint/vertex_types.hpp"

namespace lce::blocks {

/// Vertex renormalisation for joint spins, recorded as a program. W is the stationary value of
///
///     Phi[M] + exp(sum_i G_i O_i) W0(H) - sum_i G_i M_i,
///
/// as in renormalisation/stationary_point.hpp. This holds all of it but Phi[M], the sum of blocks.
class Dressing {
 public:
  /// `gradient` holds dPhi/dM_i for the blocks up to `known_order`, with a class for each type. `task` tells
  /// the classes of sites. All references must outlive this.
  Dressing(const VertexTypes& vertices, const FillingTask& task, std::map<int, VertexPolynomial> gradient,
           int known_order, const Grade& most, ProgramBuilder& builder);

  /// M_i for each type of each class of sites, as far as blocks need it.
  const std::vector<RecordedSeries>& vertices() const { return dressed_; }

  /// The last two terms of W.
  RecordedSeries other_terms();

  /// C_ij of renormalisation/block_chains.hpp.
  RecordedSeries joint(int site_class, int first, int second);

 private:
  /// One order in K of a sum of derivatives O_i, by type.
  using DerivativeSum = std::vector<std::pair<int, RecordedSeries>>;

  /// One class of sites.
  struct Site {
    std::vector<RecordedSeries> bare;
    std::vector<DerivativeSum> self_fields = {{}};                  ///< by order
    std::vector<DerivativeSum> exponential = {{{0, {{{}, {1}}}}}};  ///< by order
  };

  RecordedSeries bare_vertex(int type, const std::string& species);
  void extend_vertices(int order);
  void extend_self_fields(std::map<int, VertexPolynomial>& gradient, int order);
  void extend_exponential(Site& site, int order);

  const VertexTypes& vertices_;
  const FillingTask& task_;
  const MultiIndices& types_;
  std::vector<std::vector<std::uint16_t>> sums_;
  Grade most_;
  ProgramBuilder& builder_;
  std::vector<Site> sites_;
  std::vector<RecordedSeries> dressed_;
};

}  // namespace lce::blocks
