#pragma once

#include <map>
#include <vector>

#include "generator/engines/blocks/joint/recorded_series.hpp"
#include "generator/engines/blocks/joint/vertex_types.hpp"

namespace lce::blocks {

/// Vertex renormalisation for joint spins, recorded as a program. W is the stationary value of
///
///     Phi[M] + exp(sum_i G_i O_i) W0(H) - sum_i G_i M_i,
///
/// as in renormalisation/stationary_point.hpp. This holds all of it but Phi[M], the sum of blocks.
struct Dressing {
  std::vector<RecordedSeries> vertices;  ///< M_i for each type, as far as blocks need it
  RecordedSeries other_terms;
};

/// `gradient` holds dPhi/dM_i for the blocks up to half of `most.order`, with a class for each type.
Dressing dress_vertices(const VertexTypes& vertices, std::map<int, VertexPolynomial> gradient,
                        const Grade& most, ProgramBuilder& builder);

}  // namespace lce::blocks
