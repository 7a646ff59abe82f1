#pragma once

#include <optional>
#include <vector>

#include "runtime/analysis/shared_roots.hpp"

namespace lce {

/// Where a ReducedSeries is singular, roughly: what the unbiased approximants of its last two orders share
/// and the series confirms.
struct Survey {
  Method method = Method::first_order;  ///< whose approximants these are
  std::optional<SharedRoot> positive;   ///< the nearest singularity on the positive axis
  /// The nearest singularity on the negative axis, if it rules the terms rather than `positive`: it is
  /// nearer, or as near and stronger.
  std::optional<SharedRoot> negative;
  std::optional<SharedRoot> pair;  ///< the nearest complex singularity, if it is nearer than `positive`
  std::vector<Root> zeros;         ///< the shared roots before `positive` at which g only vanishes
  /// The positive points before `positive` on which the approximants agree closely, and at which g could
  /// not be shown to be singular, though they are neither zeros nor plainly apparent.
  std::vector<SharedRoot> unconfirmed;
  std::vector<Root> beyond;  ///< the well-defined roots just past `positive`, but distinct from it
  /// `positive` as the approximants of the second and of the third order see it, if `best_survey` asked them.
  std::vector<SharedRoot> higher_orders;

  /// Whether the approximants agree on `positive` as only those of an almost exact equation do.
  bool is_sharp() const;
  /// Whether they agree to rounding.
  bool is_exact() const;
};

/// The first positive root that first-order approximants share, that the terms allow, and that is not plainly
/// a zero. This is quicker than a survey, and less strict.
std::optional<double> likely_place(const ReducedSeries& series);

/// By the approximants of one differential `method`.
Survey survey(UnbiasedFits& fits, Method method);

/// By first-order approximants, unless those of the second or third order are far sharper, as they are for
/// two or three powers at one point.
Survey best_survey(UnbiasedFits& fits);

/// With rounded terms, an equation of low degree that holds exactly shows best at the lowest orders that fix
/// it: later approximants spend their spare degrees on the rounding. If the higher orders of `found` hint at
/// one, this is the series cut where its approximants are sharp and confirm that hint.
std::optional<ReducedSeries> sharp_beginning(const ReducedSeries& series, const Survey& found);

}  // namespace lce
