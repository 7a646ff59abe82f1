#pragma once

#include <vector>

#include "runtime/analysis/shared_roots.hpp"

namespace lce {

/// Whether the terms to `last_order` that the differential `approximants` predict come to follow A
/// n^(exponent - 1) / place^n, with the same A for several of them. This shows a singularity at the positive
/// `root` that a stronger one further out hides in the known terms. Where g is regular, A is only the error
/// of each fit, and differs.
bool predicted_terms_follow(const ReducedSeries& series, std::vector<Approximant> approximants,
                            const Root& root, int last_order);

}  // namespace lce
