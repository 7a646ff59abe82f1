#pragma once

#include "generator/engines/blocks/job.hpp"
#include "generator/engines/blocks/joint/recorded_series.hpp"

namespace lce::blocks {

/// The rows of a table of joint spins as polynomials in the dressed vertices, with their `LineFactors` put
/// in.
struct TableSums {
  VertexPolynomial phi;
  std::map<int, VertexPolynomial> gradient;  ///< of `phi`, if it is asked for
  std::map<RowLabel, VertexPolynomial>
      between_pairs;  ///< the rows with marked vertices, by all but their `lines`
};

/// The types get the numbers that they have with `types_in_class` in each class of sites.
TableSums table_sums(const Job& job, const BlockTable& table, int types_in_class, bool with_gradient,
                     ProgramBuilder& builder);

}  // namespace lce::blocks
