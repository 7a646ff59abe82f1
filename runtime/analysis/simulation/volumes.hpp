#pragma once

#include <vector>

#include "runtime/analysis/simulation/curves.hpp"

namespace lce::simulation {

/// Fills `simulation.volumes` from curves that each have one size. Runs at one size and coupling are
/// averaged, and rows in which chi vanishes are left out, both with a notice. Throws InputError for a
/// negative chi, and for too few or too many volumes.
void collect_volumes(const std::vector<ChiCurve>& curves, Simulation& simulation);

}  // namespace lce::simulation
