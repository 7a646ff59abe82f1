#pragma once

#include "generator/verify/verify.hpp"
#include "runtime/models/model.hpp"
#include "runtime/models/series/variable.hpp"

namespace lce {

/// Checks the series of `model`, whose `variables` the problem has. That is `verify` of its quickest route,
/// unless the spins are joint and their polynomials take longer than `options.seconds`. The block engine's
/// program is then checked at several points, and each coefficient counts as one term.
Verification verify_model(Problem problem, const Model& model, const VerifyOptions& options,
                          SeriesVariable variable = SeriesVariable::K);

}  // namespace lce
