#pragma once

#include <optional>
#include <string>

#include "runtime/algebra/disorder.hpp"
#include "runtime/models/quantity.hpp"

namespace lce {

/// The part of the model that only the star engine knows, such as "@(occupancy)", if there is one.
std::optional<std::string> part_that_needs_stars(const Model& model);

/// Why the spins are not Ising or Potts spins in zero field, with numbers as links, if they are not.
std::optional<std::string> why_not_potts(const Model& model);

/// The model as the star engine sees it, with the series in K unless its links are given by their moments.
/// Requires that there is no `why_not_potts`.
StarSeries star_series_of(const Model& model);

/// Whether the symbol is one of J, p, b, q and rho.
bool is_disorder_parameter(const Symbol& symbol);

/// The value of such a symbol in the calculator's model.
Quantity disorder_parameter(Calculator& calculator, const Symbol& symbol);

}  // namespace lce
