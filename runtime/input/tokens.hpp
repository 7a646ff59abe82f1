#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lce {

struct Token {
  enum class Kind { number, name, sign, unknown, end };
  Kind kind = Kind::end;
  std::string text;         ///< in ASCII: `φ` is "phi", `**` is "^", and `²` is "^" and "2"
  std::size_t offset;       ///< of its first byte in the formula
  bool is_command = false;  ///< a name that was typed with a backslash
};

/// The tokens of a formula that has been through `plain_punctuation`. The last has the kind `end`.
std::vector<Token> tokens_of(std::string_view formula);

/// Whether `name` is that of a Greek letter, such as "lambda".
bool is_greek_name(std::string_view name);

}  // namespace lce
