#pragma once

#include "runtime/algebra/expansion.hpp"
#include "runtime/algebra/variables.hpp"

namespace lce {

/// The series for the coupling K sum_a h_a Phi^a Phi'^a, from the one with all h_a = 1. A line of the
/// component a raises the index a of two cumulants, so each term gains h_a^((its sum of indices a) / 2),
/// where the `legs` do not count. Spins that are not joint have a single h.
Expansion with_hopping(const Expansion& series, const Variables& variables, int legs);

}  // namespace lce
