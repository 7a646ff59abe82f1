#pragma once

#include <array>
#include <vector>

#include "runtime/evaluate/scan/panels.hpp"

namespace lce {

/// The weight at each node of the quadrature has 16 digits at best, and a running bound on its error. Sums
/// have 31 digits. The moments are thus those of a measure very near the true one, which the series tolerates
/// far better than independent errors in the moments: so the effect of the weights is measured, not bounded.
///
/// The nodes are dealt to `probe_count` probes in turn. A probe changes each of its weights by the bound,
/// with a pseudo-random sign.
constexpr int probe_count = 8;
/// The first-order change of a number under each probe.
using ProbeShifts = std::array<double, probe_count>;

/// Moments or cumulants.
struct Integrals {
  std::vector<WideBall> values;  ///< the bounds cover all errors but those of the weights
  std::vector<ProbeShifts> shifts;
  double weight_error = 0;  ///< the mean relative bound of a weight; not finite if one is too large to probe
};

/// The integrals of `problem`, up to a common factor, by Gauss-Legendre quadrature on `panels`. `constants`
/// is `action.evaluate` at the point of the scan.
Integrals integrate_moments(const NumericProgram& action, const std::vector<WideBall>& constants,
                            const MomentProblem& problem, const Panels& panels);

/// The cumulants of the first component, from those integrals. Entry k has order k `problem.stride()`.
Integrals cumulants_from(Integrals moments, const MomentProblem& problem);

}  // namespace lce
