#pragma once

#include <map>
#include <vector>

#include "runtime/models/model.hpp"

namespace lce {

/// The symbols of a series as formulas in the parameters that a model leaves open, all in one straight-line
/// program. Scans evaluate it in floating point, and generator/symbolic substitutes it into the polynomials.
struct Formulas {
  Expression program;             ///< its last node has no special meaning
  std::map<Symbol, int> results;  ///< the node that holds each symbol's value
  std::vector<int> nonnegative;   ///< the model is defined only where none of these nodes is negative
};

/// Closed forms for those of `symbols` (N, R, hopping strengths and cumulants) that have one. Left out of the
/// results are d, an open N or R, and the cumulants of a measure that is open, is an integral, or has phases.
/// Throws InputError for a cumulant that a list lacks.
Formulas closed_forms(const Model& model, const std::vector<Symbol>& symbols);

}  // namespace lce
