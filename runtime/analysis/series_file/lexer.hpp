#pragma once

#include <string_view>
#include <vector>

#include "runtime/analysis/series_file/source.hpp"

namespace lce::series_file {

/// A number, name, string or symbol in what a program has printed.
struct Lexeme {
  enum class Kind { number, name, string, symbol };
  Kind kind = Kind::symbol;
  bool after_blank = false;
  bool has_comma = false;  ///< of an opening bracket: a comma stands in it, outside any inner brackets
  int line = 0;
  int partner = -1;       ///< of an opening bracket: the index of the closing one, if there is one
  std::string_view text;  ///< a part of the file's text; a string has no quotes

  bool is(std::string_view symbol) const { return kind == Kind::symbol && text == symbol; }
  bool opens() const { return is("(") || is("[") || is("{") || is("<|"); }
  bool closes() const { return is(")") || is("]") || is("}") || is("|>"); }
};

/// Without comments. Any letter that is nothing else is a symbol.
std::vector<Lexeme> lexemes_of(const Source& source, std::string_view text);

}  // namespace lce::series_file
