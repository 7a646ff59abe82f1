#pragma once

#include <optional>

#include "generator/expansion/derive.hpp"
#include "runtime/models/model.hpp"
#include "runtime/models/series/variable.hpp"

// A model of Ising or Potts spins has two kinds of series: polynomials in the cumulants of any spin, from the
// block and graph engines, and those of the star engine. Each `problem` here has the variables of its model.
namespace lce {

/// Whether the options, the model or the variable rule out the other engines.
bool needs_stars(const Model& model, const DeriveOptions& options, SeriesVariable variable);

/// `problem` as the star engine sees it, or nothing if that engine does not apply or is ruled out. Throws
/// InputError, with the cause, if it is so although the task `needs_stars`.
std::optional<Problem> as_star_problem(const Problem& problem, const Model& model,
                                       const DeriveOptions& options,
                                       SeriesVariable variable = SeriesVariable::K);

/// Whichever of the two is stored, or else is derived sooner.
Problem on_quickest_route(const Problem& problem, const Model& model, const DeriveOptions& options,
                          SeriesVariable variable = SeriesVariable::K);

}  // namespace lce
