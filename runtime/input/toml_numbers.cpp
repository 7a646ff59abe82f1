#include "runtime/input/toml_numbers.hpp"

#include <algorithm>

#include "runtime/input/number.hpp"
#include "runtime/input/text_file.hpp"

namespace lce {
namespace {

/// The position after the string that starts at `start`.
std::size_t end_of_string(const std::string& text, std::size_t start) {
  const char quote = text[start];
  const std::string fence(text.compare(start, 3, std::string(3, quote)) == 0 ? 3 : 1, quote);
  for (std::size_t i = start + fence.size(); i < text.size(); ++i) {
    if (quote == '"' && text[i] == '\\') {
      ++i;
    } else if (text.compare(i, fence.size(), fence) == 0) {
      return fence.size() == 1 ? i + 1 : text.find_first_not_of(quote, i);
    }
  }
  return text.size();
}

bool may_overflow(std::string word) {
  constexpr std::size_t safe_digits = 18;
  for (std::size_t i = 0; i < word.size(); ++i) {
    if (word[i] == '_' && (i == 0 || !is_digit(word[i - 1]) || !is_digit(word[i + 1]))) return false;
  }
  std::erase(word, '_');
  return word.find_first_not_of("0123456789+-.eE") == std::string::npos && is_number(word) &&
         (word.size() > safe_digits || word.find_first_of("eE") != std::string::npos);
}

}  // namespace

std::string with_long_numbers_masked(std::string text) {
  std::string brackets;  // those that are open, within a value
  bool in_value = false;
  for (std::size_t i = 0; i < text.size();) {
    const char c = text[i];
    std::size_t next = std::min(text.find_first_of(" \t\n,=[]{}#'\"", i), text.size());
    if (next > i) {
      if (in_value && may_overflow(text.substr(i, next - i)))
        text.replace(i, next - i, "0.0" + std::string(next - i - 3, ' '));
    } else if (c == '#') {
      next = text.find('\n', i);
    } else if (c == '"' || c == '\'') {
      next = end_of_string(text, i);
    } else {
      ++next;
      if (in_value && (c == '[' || c == '{')) brackets += c;
      if ((c == ']' || c == '}') && !brackets.empty()) brackets.pop_back();
      if (c == '=') in_value = true;
      if (c == '{' || c == ',') in_value = brackets.ends_with('[');
      if (c == '\n' && brackets.empty()) in_value = false;
    }
    i = next;
  }
  return text;
}

}  // namespace lce
