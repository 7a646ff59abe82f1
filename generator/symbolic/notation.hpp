#pragma once

#include <string>

#include "generator/symbolic/formula.hpp"

namespace lce {

/// Ways to write a formula on one line. `plain` is what lce itself reads.
enum class Notation { plain, mathematica, sympy };

std::string formula_text(const Formula& formula, Notation notation);

/// What LaTeX puts before the bracket of a function: "\arctan" for "atan".
std::string latex_function_name(const std::string& name);

/// The base alone, without its exponent: "v2", "(N + 2)", "exp(-delta)".
std::string base_text(const Power& power, Notation notation);

/// The base as a variable of a polynomial: its symbol, or else a parameter with its plain text for a name.
Symbol base_symbol(const Power& power);

/// A symbol under a name to which the notation gives no other meaning. Different symbols stay different.
std::string symbol_text(const Symbol& symbol, Notation notation);

/// The text of a formula, broken between terms into lines that start with `indent` spaces after the first.
std::string wrapped(const std::string& text, std::size_t indent);

/// Any text as one line of a comment: control characters become spaces.
std::string comment_text(std::string text);

}  // namespace lce
