#pragma once

#include "runtime/models/quadrature/local_integrand.hpp"

namespace lce::quadrature {

/// The integrals over a piece by one Gauss rule, or nothing if that would need too many nodes. Each radius is
/// about 2^-bits of the larger of the integral and its entry in `sizes`.
std::vector<Ball> gauss_integrals(const LocalIntegrand& integrand, const Piece& piece,
                                  const std::vector<Ball>& sizes, long bits);

/// The most bits that are added to the precision for a large action, or for terms of it that cancel.
constexpr long most_guard_bits = 4096;

}  // namespace lce::quadrature
