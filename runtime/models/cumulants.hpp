#pragma once

#include <vector>

#include "runtime/algebra/real.hpp"
#include "runtime/algebra/symbols.hpp"
#include "runtime/models/model.hpp"

namespace lce {

/// The values of `symbols` (N, R, hopping strengths and cumulants) for a model that `is_concrete`: exact
/// where the model allows, and otherwise certified balls from moments with about `bits` bits. Throws
/// InputError for a missing cumulant, a negative weight, or an action that is not normalisable.
std::vector<Real> symbol_values(const Model& model, const std::vector<Symbol>& symbols, long bits);

struct SymbolParts {
  std::vector<Real> values;
  bool certified = true;  ///< false if the radii rest on an estimate of the error of an integral
};

/// The same for any weight: the part `parts[i]` of each `symbols[i]`, which may repeat.
SymbolParts symbol_parts(const Model& model, const std::vector<Symbol>& symbols,
                         const std::vector<Part>& parts, long bits);

/// Whether the model's cumulants and parameters are all known to be rational.
bool has_exact_values(const Model& model);

/// The values of a model with `has_exact_values`, each computed when it is first asked for.
SymbolValues exact_values(const Model& model);

}  // namespace lce
