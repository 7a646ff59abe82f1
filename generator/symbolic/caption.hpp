#pragma once

#include <lce/results.hpp>

#include <string>

// Names for a series, made from its Caption, whose lattice and model may hold any text.
namespace lce {

/// "chi2 on sc (ising)", on one line.
std::string title_of(const Caption& caption);

/// "K", "kappa", "tanh K" or "t".
std::string variable_text(const Caption& caption);

/// The observable and the lattice in letters and digits, with `separator` for anything else: "chi2_sc".
std::string slug_of(const Caption& caption, char separator);

}  // namespace lce
