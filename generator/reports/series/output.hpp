#pragma once

#include <ostream>
#include <string>
#include <vector>

#include "generator/symbolic/caption.hpp"
#include "generator/symbolic/formula.hpp"

namespace lce {

enum class Format { text, json, csv, latex, mathematica, sympy };

/// "text", "json", ..., in the order of `Format`.
std::vector<std::string> format_names();
Format format_from_name(const std::string& name);

/// What a series of numbers may have besides its real parts.
struct NumberExtras {
  std::vector<std::string> imaginary = {};  ///< one for each coefficient; empty if all are real
  bool certified = true;
};

/// Prints a series of numbers such as "-244/45" or "1.69e0", given from order 0.
void print_numbers(std::ostream& out, Format format, const Caption& caption,
                   const std::vector<std::string>& coefficients, const NumberExtras& extras = {});

/// The layout that `print_formulas` expects for `format`.
Layout layout_of(Format format);

/// Prints a series whose coefficients, from order 0, are polynomials or closed forms.
void print_formulas(std::ostream& out, Format format, const Caption& caption,
                    const std::vector<Formula>& coefficients);

}  // namespace lce
