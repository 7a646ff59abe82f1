#pragma once

#include <ostream>
#include <string>
#include <vector>

#include "generator/reports/series/output.hpp"

// The output formats that treat a number like any other formula.
namespace lce {

/// The sentences that a comment or a caption adds for the `extras`.
std::vector<std::string> remarks_on(const NumberExtras& extras);

/// A table that compiles alone, and that a paper can \input.
void print_latex(std::ostream& out, const Caption& caption, const std::vector<Formula>& coefficients,
                 const NumberExtras& extras = {});

/// Scripts that define `coefficients`, a list from order 0, and `series`, their sum.
void print_mathematica(std::ostream& out, const Caption& caption, const std::vector<Formula>& coefficients,
                       const NumberExtras& extras = {});
void print_sympy(std::ostream& out, const Caption& caption, const std::vector<Formula>& coefficients,
                 const NumberExtras& extras = {});

}  // namespace lce
