#pragma once

#include <vector>

#include "generator/symbolic/formula.hpp"
#include "runtime/algebra/expansion.hpp"
#include "runtime/models/formulas.hpp"

namespace lce {

/// The coefficients of `expansion` with the closed forms of `values` in place of the symbols that have one.
std::vector<Formula> closed_form_series(const Expansion& expansion, const Formulas& values, Layout layout);

/// Those closed forms of `values` that are rational numbers.
Substitutions rational_results(const Formulas& values);

/// Substitutes them. The other symbols stay open.
Expansion with_rational_values(const Expansion& expansion, const Formulas& values);

}  // namespace lce
