#pragma once

#include <string>
#include <vector>

#include "generator/symbolic/formula.hpp"

namespace lce {

/// A formula in LaTeX's math mode, as lines of about `width` em at most. A line ends between terms if it can,
/// else between factors, and within a number only if that is longer than a line.
std::vector<std::string> latex_lines(const Formula& formula, double width);

/// In math mode: "v_{2,0}", "\lambda".
std::string latex_symbol(const Symbol& symbol);

}  // namespace lce
