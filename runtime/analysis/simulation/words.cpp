#include "runtime/analysis/simulation/words.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "runtime/input/text_file.hpp"

namespace lce::simulation {
namespace {

constexpr std::size_t longest_worded_text = 500;

constexpr auto spellings = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"χ", " chi "},   {"Χ", " chi "},    {"𝜒", " chi "},     {"β", " beta "},   {"κ", " kappa "},
    {"σ", " sigma "}, {"δ", " delta "},  {"Δ", " Delta "},   {"λ", " lambda "}, {"μ", " mu "},
    {"Γ", " Gamma "}, {"±", " error "},  {"+/-", " error "}, {"+-", " error "}, {"\\pm", " error "},
    {"\\times", "x"}, {"²", "^2"},       {"³", "^3"},        {"₂", "2"},        {"⟨", " "},
    {"⟩", " "},       {"\\langle", " "}, {"\\rangle", " "},  {"\\mathrm", " "}, {"\\text", " "},
    {"\\rm", " "},    {"′", "'"},
});

std::string spelled_out(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    if (is_name_letter(text.front()) || text.front() == ',') {
      plain += text.front();
      text.remove_prefix(1);
      continue;
    }
    const auto* const found =
        std::ranges::find_if(spellings, [&](const auto& pair) { return text.starts_with(pair.first); });
    plain += found != spellings.end() ? found->second : text.substr(0, 1);
    text.remove_prefix(found != spellings.end() ? found->first.size() : 1);
  }
  return plain;
}

bool is_capital(char c) {
  return c >= 'A' && c <= 'Z';
}

/// Bytes beyond ASCII count as small letters, as in Suszeptibilität.
bool is_small(char c) {
  return (is_letter(c) && !is_capital(c)) || (c & 0x80) != 0;
}

/// The length of the word at the start of `text`: `Chi`, `chi`, or the `MC` of `MCSteps`.
std::size_t letters_length(std::string_view text) {
  const std::size_t capitals = std::ranges::find_if_not(text, is_capital) - text.begin();
  if (capitals > 1) return capitals < text.size() && is_small(text[capitals]) ? capitals - 1 : capitals;
  return std::find_if_not(text.begin() + capitals, text.end(), is_small) - text.begin();
}

std::size_t number_length(std::string_view text) {
  const auto digits_end = [&](std::size_t from) {
    return std::min(text.find_first_not_of("0123456789", from), text.size());
  };
  const std::size_t whole = digits_end(0);
  return whole + 1 < text.size() && text[whole] == '.' && is_digit(text[whole + 1]) ? digits_end(whole + 1)
                                                                                    : whole;
}

}  // namespace

std::vector<Word> words_of(std::string_view text) {
  const std::string plain = spelled_out(text.substr(0, longest_worded_text));
  std::vector<Word> words;
  int depth = 0;
  for (std::string_view rest = plain; !rest.empty();) {
    const char first = rest.front();
    const Word::Kind kind = is_digit(first)                        ? Word::Kind::number
                            : is_capital(first) || is_small(first) ? Word::Kind::letters
                                                                   : Word::Kind::sign;
    const std::size_t length = kind == Word::Kind::number    ? number_length(rest)
                               : kind == Word::Kind::letters ? letters_length(rest)
                                                             : 1;
    if (first == '(' || first == '[') {
      ++depth;
    } else if (first == ')' || first == ']') {
      depth = std::max(depth - 1, 0);
    } else if (std::string_view(" \t_\"$\\{}<>#").find(first) == std::string_view::npos) {
      words.push_back({kind, lower_case(rest.substr(0, length)), is_capital(first), depth > 0});
    }
    rest.remove_prefix(length);
  }
  return words;
}

}  // namespace lce::simulation
