#pragma once

#include <optional>
#include <vector>

#include "runtime/analysis/approximants.hpp"

namespace lce {

/// The relative distance within which the roots of two approximants are one point.
constexpr double same_place = 0.03;
/// Only the approximants of an almost exact equation agree so well on a place and its exponent.
constexpr double sharp_scatter = 1e-5;

/// A point near which more than half of some approximants have a root. The Root holds their medians.
struct SharedRoot : Root {
  double spread = 0;  ///< the median over all the approximants of the distance to their root, over |place|
  double exponent_scatter = 0;

  bool is_sharp() const { return spread < sharp_scatter && exponent_scatter < sharp_scatter; }
  /// Whether the approximants agree better than they do on spurious roots.
  bool is_well_defined() const { return spread < 1e-4 && exponent_scatter < 0.02; }
};

/// The root of `approximant` that is nearest to `place`, if it is within the relative distance `within`. A
/// real place has only real roots near it, and a complex place only complex ones.
std::optional<Root> root_near(const Approximant& approximant, Complex place, double within = same_place);

/// The shared roots in the order of |place|. Of two complex conjugates, only the upper one is listed.
std::vector<SharedRoot> shared_roots(std::vector<Approximant> approximants);

/// Whether the exponent is within `tolerance` of -1, -2, ..., as that of a zero of the function is.
bool looks_like_zero(const Root& root, double tolerance);

/// Whether the exponent is within `tolerance` of 0, -1, -2, ... Without a logarithm, which the exponent does
/// not show, the solutions are then regular, and the singularity of the equation is only apparent.
bool may_be_apparent(const Root& root, double tolerance);

}  // namespace lce
