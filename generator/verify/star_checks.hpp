#pragma once

#include "generator/verify/verify.hpp"

namespace lce {

/// Checks a star table (runtime/algebra/disorder.hpp) against the other engines, which know nothing of stars,
/// and against the other star tables that are stored.
void run_star_checks(Audit& audit, const VerifyOptions& options);

}  // namespace lce
