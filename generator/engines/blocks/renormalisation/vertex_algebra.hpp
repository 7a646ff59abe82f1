#pragma once

#include <map>
#include <memory>
#include <span>

#include "generator/engines/blocks/renormalisation/sparse_series.hpp"
#include "generator/engines/blocks/renormalisation/weights.hpp"

namespace lce::blocks {

/// The operator O_i of a vertex type (stationary_point.hpp), as the coefficient of each derivative of W0.
using VertexOperator = std::map<Derivative, Lanes>;

/// The part of vertex renormalisation that depends on the kind of spin: `vector_algebra` for O(N) vectors,
/// and `bundle_algebra` for all others.
class VertexAlgebra {
 public:
  virtual ~VertexAlgebra() = default;

  virtual VertexOperator vertex_operator(int type) const = 0;

  /// What a self-loop of this order in K does to a vertex.
  virtual VertexOperator self_loop(int order) const = 0;

  /// That derivative of W0(H) - W0(0), the free energy of a single site.
  virtual SparseSeries bare_vertex(const Derivative& derivative) = 0;

  /// Supplies the factors that the table omits for a block with these vertex types. It multiplies `lanes` by
  /// the numbers (`Weights::lines`, and the normalisation of O(N) legs), and returns the powers of K and the
  /// g_n.
  virtual Exponents weigh_block(std::span<const std::uint16_t> types, std::span<Residue> lanes) const = 0;
};

std::unique_ptr<VertexAlgebra> vector_algebra(const PrimeField& field, const FillingTask& task,
                                              const Weights& weights, const std::string& species);
std::unique_ptr<VertexAlgebra> bundle_algebra(const PrimeField& field, const FillingTask& task,
                                              const Weights& weights, const std::string& species);

}  // namespace lce::blocks
