#pragma once

#include <vector>

#include "runtime/evaluate/scan/panels.hpp"

namespace lce {

/// Gauss-Legendre quadrature on `panels`, each cut into `parts`. `constants` is `action.evaluate` at the
/// point of the scan.
///
/// Gives the moments of `problem` for x^0, x^2, ... x^highest, or for every power if `both_signs`, up to a
/// common factor. Weights have 16 digits and sums 31: the results are then the exact moments of a measure
/// very near the true one, which the series tolerates far better than rounded moments.
std::vector<DoubleDouble> integrate_moments(const NumericProgram& action,
                                            const std::vector<DoubleDouble>& constants,
                                            const MomentProblem& problem, const Panels& panels, int parts,
                                            Pass pass);

}  // namespace lce
