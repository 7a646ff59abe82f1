#pragma once

#include "runtime/analysis/shared_roots.hpp"

// Tests of a root of the approximants against the series itself.
namespace lce {

/// The number of derivatives after which g diverges so strongly at `root` that a background matters little.
int derivatives_to_diverge(const Root& root);

/// Whether the terms fall no faster than a singularity at `root` requires.
bool terms_allow(const ReducedSeries& series, const Root& root);

/// Whether g is singular at `root`. A differential equation also has roots at the zeros of g, and where only
/// its other solutions are singular. Just before a singularity, the terms can imitate a weak one at a zero:
/// say so by `may_be_zero`.
bool is_singular(const ReducedSeries& series, const Root& root, bool may_be_zero);

/// Whether the terms grow no faster than `root` explains, so that no singularity is much nearer to 0.
bool explains_growth(const ReducedSeries& series, const Root& root);

/// Whether the last terms have one sign and grow steadily faster than the positive `root` allows, as they do
/// for a nearer singularity on the positive axis or close to it.
bool terms_outgrow(const ReducedSeries& series, const Root& root);

}  // namespace lce
