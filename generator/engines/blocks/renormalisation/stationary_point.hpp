#pragma once

#include "generator/engines/blocks/renormalisation/functional.hpp"

namespace lce::blocks {

/// The free energy W in powers of K and H, from the block functional Phi.
///
/// Hanging blocks on blocks makes W the stationary value of
///
///   Phi[M] + exp(sum_i G_i O_i) W0(H) - sum_i G_i M_i
///
/// over the dressed vertices M_i and the self-fields G_i, where O_i is the operator of vertex type i. An
/// error in M and G enters W squared, so both are needed to half the order only.
SparseSeries stationary_free_energy(const PrimeField& field, const FillingTask& task, VertexAlgebra& algebra,
                                    const Functionals& functionals, const RowCoefficients& rows);

}  // namespace lce::blocks
