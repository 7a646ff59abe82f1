#pragma once

#include "runtime/models/quadrature/interval.hpp"

// The integrals of x^(n - 1) exp(-S(x)) up to infinity.
namespace lce::quadrature {

/// For which n the integral is known to be finite.
enum class Convergence { all, lowest, none, unknown, not_real };

Convergence convergence(const HalfLine& action, long lowest_n, long highest_n);

/// For each n, a lower bound on -log of the integral from `start` >= 16 on. It may be -infinity.
/// Throws NotReal as `action_over_logarithm` does.
std::vector<Ball> tail_actions(const HalfLine& action, const Ball& start, const std::vector<long>& ns);

}  // namespace lce::quadrature
