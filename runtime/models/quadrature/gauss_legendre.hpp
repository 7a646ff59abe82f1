#pragma once

#include <vector>

#include "runtime/algebra/real.hpp"

namespace lce::quadrature {

struct GaussNode {
  Ball position;  ///< in (0, 1); its negative is a node too
  Ball weight;
};

/// The least number of nodes, not below `wanted`, for which rules are kept: 2, 4, 6, 8, 12, 16, 24, ...
long gauss_legendre_size(double wanted);

/// The positive nodes of the rule with `size` nodes on [-1, 1]. Each thread keeps the rules that it has used,
/// and the reference holds until its next call.
///
/// If f is analytic with |f| <= M in the ellipse with foci -1 and 1 whose half axes add up to rho >= 2, the
/// rule's error is below 9 M / rho^(2 size) (Trefethen, SIAM Review 50 (2008) 67, theorem 4.5).
const std::vector<GaussNode>& gauss_legendre_rule(long size, long bits);

}  // namespace lce::quadrature
