#pragma once

#include <string>
#include <vector>

#include "runtime/analysis/series_file/lexer.hpp"
#include "runtime/analysis/series_file/value.hpp"

namespace lce::series_file {

struct ParsedExpression {
  Parsed value;
  std::string variable;  ///< the one name in it, or "tanh K"; empty if it has none
};

/// Reads lexemes[first, end) as one list or polynomial of Python, NumPy, SymPy, Mathematica, Maple, PARI or
/// Sage. The parser of formulas cannot serve: it has no lists, and a series is far longer than its limit.
ParsedExpression parse_lexemes(Arithmetic& arithmetic, const std::vector<Lexeme>& lexemes, std::size_t first,
                               std::size_t end);

}  // namespace lce::series_file
