#pragma once

#include "generator/engines/blocks/renormalisation/functional.hpp"

namespace lce::blocks {

/// The free energy W in powers of K and H, by vertex renormalisation of the sum of blocks Phi.
///
/// The sum W over all connected graphs is the stationary value of
///
///   Phi[M] + exp(sum_i G_i O_i) W0(H) - sum_i G_i M_i
///
/// with respect to M and G. W0 is ln Z of a single site, and O_i the derivative that gives a vertex of type
/// i. The *dressed vertex* M_i is that vertex with all graphs that can be attached to it, and G_i = dPhi/dM_i
/// is the *self-field*. An error in M and G enters W squared, so both are needed to half the order only.
SparseSeries stationary_free_energy(const PrimeField& field, const FillingTask& task, VertexAlgebra& algebra,
                                    const Functionals& functionals, const RowCoefficients& rows);

}  // namespace lce::blocks
