#pragma once

#include "generator/engines/blocks/renormalisation/vertex_algebra.hpp"

namespace lce::blocks {

/// exp(G) W0 for one class of sites, where G = sum_i G_i O_i (stationary_point.hpp). It grows order by order.
class DressedSite {
 public:
  DressedSite(const PrimeField& field, const FillingTask& task, const Weights& weights,
              std::unique_ptr<VertexAlgebra> algebra);

  std::size_t lanes() const { return lanes_; }
  const VertexAlgebra& algebra() const { return *algebra_; }
  const VertexOperator& vertex_operator(int type);

  /// The next order of G, from 1, as the term of each G_i by its type.
  void extend_self_fields(const std::map<int, SparseSeries>& newest);
  /// The next order of exp(G), which takes the self-fields that are not given yet as 0.
  void extend_exponential();
  int known_order() const { return static_cast<int>(exponential_.size()) - 1; }

  /// Adds the term K^order of `applied` exp(G) W0 to `sum`.
  void add_dressed(SeriesSum& sum, const VertexOperator& applied, int order, const Truncation& truncation);

  /// The operator that leaves W0 as it is, and the product of two.
  VertexOperator identity() const { return {{Derivative(), Lanes(lanes_, field_.of(1))}}; }
  VertexOperator composed(const VertexOperator& first, const VertexOperator& second) const;

 private:
  /// One order of a series whose coefficients are derivatives.
  using OperatorOrder = std::map<Derivative, SparseSeries>;
  using OperatorSum = std::map<Derivative, SeriesSum>;

  SeriesSum& part(OperatorSum& sum, const Derivative& derivative) const;
  static OperatorOrder scaled(const OperatorSum& sum, Residue factor);
  const SparseSeries& bare(const Derivative& derivative);

  PrimeField field_;
  Truncation truncation_;
  std::size_t lanes_;
  bool has_self_loops_;  ///< they are one more term of G, which is known to all orders
  std::unique_ptr<VertexAlgebra> algebra_;
  std::map<int, VertexOperator> operators_;
  std::map<Derivative, SparseSeries> bare_;
  std::vector<OperatorOrder> exponent_ = {{}};  ///< K dG/dK
  std::vector<OperatorOrder> exponential_;
};

}  // namespace lce::blocks
