#include "generator/reports/drawing/caption.hpp"

#include <algorithm>
#include <array>
#include <sstream>

namespace lce {
namespace {

constexpr const char* digits = "0123456789";
constexpr const char* letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

enum class Role { word, subscript, superscript, other };

/// Calls `put(role, piece)` for the pieces of a formula. The indices of v2_0 come as "2,0".
template <class Put>
void scan(const std::string& text, Put put) {
  const auto run = [&](std::size_t start, const std::string& characters) {
    return text.substr(start, text.find_first_not_of(characters, start) - start);
  };
  for (std::size_t at = 0; at < text.size();) {
    if (const std::string word = run(at, letters); !word.empty()) {
      put(Role::word, word);
      at += word.size();
      if (run(at, digits).empty()) continue;
      std::string indices = run(at, std::string(digits) + '_');
      std::ranges::replace(indices, '_', ',');
      put(Role::subscript, indices);
      at += indices.size();
    } else if (const std::string power = run(at + 1, digits); text[at] == '^' && !power.empty()) {
      put(Role::superscript, power);
      at += 1 + power.size();
    } else {
      put(Role::other, text.substr(at++, 1));
    }
  }
}

}  // namespace

std::string unicode_formula(const std::string& text) {
  constexpr std::array low = {"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"};
  constexpr std::array high = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  std::string result;
  scan(text, [&](Role role, const std::string& piece) {
    if (role == Role::word || role == Role::other) {
      result += piece == "-" ? "−" : piece;
      return;
    }
    for (const char digit : piece)
      result += digit == ',' ? "," : (role == Role::subscript ? low : high)[digit - '0'];
  });
  return result;
}

std::string latex_formula(const std::string& text) {
  std::string result;
  bool after_word = false;
  scan(text, [&](Role role, const std::string& piece) {
    if (role == Role::word) {
      result += piece.size() > 1 ? "\\mathrm{" + piece + "}" : piece;
    } else if (role != Role::other) {
      result += (role == Role::subscript ? "_{" : "^{") + piece + "}";
    } else if (piece == " ") {
      result += after_word ? "\\ " : "\\,";
    } else if (piece.find_first_of("#$%&_{}") != std::string::npos) {
      result += "\\" + piece;
    } else {
      result += piece == "\\" ? "\\backslash " : piece == "^" ? "\\wedge " : piece;
    }
    after_word = role == Role::word && piece.size() > 1;
  });
  return result;
}

int character_count(const std::string& text) {
  return static_cast<int>(std::ranges::count_if(text, [](char byte) { return (byte & 0xc0) != 0x80; }));
}

std::vector<std::string> wrapped_rows(const std::string& text, int width) {
  std::vector<std::string> rows;
  std::istringstream words(text);
  for (std::string word; words >> word;) {
    if (rows.empty() || character_count(rows.back()) + 1 + character_count(word) > width) {
      rows.push_back(word);
    } else {
      rows.back() += ' ' + word;
    }
  }
  return rows;
}

}  // namespace lce
