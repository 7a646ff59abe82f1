#pragma once

#include <string>
#include <vector>

#include "runtime/analysis/series_file/lexer.hpp"

namespace lce::series_file {

/// A statement of a program, or a line of text: `label = expression`, where the label may be missing.
struct Statement {
  std::size_t first = 0, end = 0;  ///< the lexemes of the expression
  long line = 0;
  std::string label = {};    ///< "chi" or "a[3]"; empty for none, and for a prompt such as Out[3]
  long numbers = 0;          ///< in the expression
  bool may_be_text = false;  ///< it is a command, or has too many words for its numbers to be a series
};

/// A statement ends at a semicolon, or at the end of a line where no bracket or sum is open.
std::vector<Statement> statements_in(const std::vector<Lexeme>& lexemes);

}  // namespace lce::series_file
