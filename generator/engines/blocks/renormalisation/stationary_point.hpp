#pragma once

#include "generator/engines/blocks/renormalisation/block_chains.hpp"
#include "generator/engines/blocks/renormalisation/dressed_site.hpp"
#include "generator/engines/blocks/renormalisation/functional.hpp"

namespace lce::blocks {

/// The term H^legs of the free energy W, in powers of K, by vertex renormalisation of the sum of blocks Phi.
///
/// The sum W over all connected graphs is the stationary value of
///
///   Phi[M] + exp(sum_i G_i O_i) W0(H) - sum_i G_i M_i
///
/// with respect to M and G. W0 is ln Z of a single site, and O_i the derivative that gives a vertex of type
/// i. The *dressed vertex* M_i is that vertex with all graphs that can be attached to it, and G_i = dPhi/dM_i
/// is the *self-field*. An error in M and G enters W squared, so both are needed to half the order only:
/// G to L / 2 and M to (L - 1) / 2, since a product of two errors in M comes with a block.
///
/// With several classes of `sites`, each has its own M_i, G_i and W0, and the last two terms are averages.
SparseSeries stationary_free_energy(const PrimeField& field, const FillingTask& task,
                                    std::vector<DressedSite> sites, const Functionals& functionals,
                                    const RowCoefficients& rows);

/// The pair series (block_chains.hpp), where the terms of the orbit k have k times `orbit_unit` among their
/// exponents. It is not stationary in M and G, so it needs them to the full order, but only at H = 0.
SparseSeries stationary_correlations(const PrimeField& field, const FillingTask& task,
                                     std::vector<DressedSite> sites, const Functionals& functionals,
                                     const RowCoefficients& rows, const std::vector<ChainRoute>& routes,
                                     Exponents orbit_unit);

}  // namespace lce::blocks
