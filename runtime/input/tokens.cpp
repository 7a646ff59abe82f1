#include "runtime/input/tokens.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "runtime/input/expression.hpp"
#include "runtime/input/separated.hpp"
#include "runtime/input/text_file.hpp"

namespace lce {
namespace {

using Spelling = std::pair<std::string_view, std::string_view>;

constexpr auto greek = std::to_array<Spelling>({
    {"α", "alpha"}, {"β", "beta"},  {"γ", "gamma"}, {"δ", "delta"}, {"ε", "epsilon"}, {"ϵ", "epsilon"},
    {"ζ", "zeta"},  {"η", "eta"},   {"θ", "theta"}, {"ι", "iota"},  {"κ", "kappa"},   {"λ", "lambda"},
    {"μ", "mu"},    {"µ", "mu"},    {"ν", "nu"},    {"ξ", "xi"},    {"π", "pi"},      {"ρ", "rho"},
    {"σ", "sigma"}, {"τ", "tau"},   {"φ", "phi"},   {"ϕ", "phi"},   {"χ", "chi"},     {"ψ", "psi"},
    {"ω", "omega"}, {"Γ", "Gamma"}, {"Δ", "Delta"}, {"Θ", "Theta"}, {"Λ", "Lambda"},  {"Σ", "Sigma"},
    {"Φ", "Phi"},   {"Ψ", "Psi"},   {"Ω", "Omega"},
});

constexpr auto superscripts = std::to_array<Spelling>({
    {"⁰", "0"},
    {"¹", "1"},
    {"²", "2"},
    {"³", "3"},
    {"⁴", "4"},
    {"⁵", "5"},
    {"⁶", "6"},
    {"⁷", "7"},
    {"⁸", "8"},
    {"⁹", "9"},
});

constexpr auto subscripts = std::to_array<Spelling>({
    {"₀", "0"},
    {"₁", "1"},
    {"₂", "2"},
    {"₃", "3"},
    {"₄", "4"},
    {"₅", "5"},
    {"₆", "6"},
    {"₇", "7"},
    {"₈", "8"},
    {"₉", "9"},
});

constexpr auto fractions =
    std::to_array<Spelling>({{"½", "1/2"}, {"⅓", "1/3"}, {"¼", "1/4"}, {"⅙", "1/6"}, {"⅛", "1/8"}});

template <class Table>
std::optional<std::string_view> take_spelling(std::string_view& text, const Table& table) {
  for (const auto& [typed, plain] : table) {
    if (!text.starts_with(typed)) continue;
    text.remove_prefix(typed.size());
    return plain;
  }
  return std::nullopt;
}

template <class Table>
std::string take_spellings(std::string_view& text, const Table& table) {
  std::string plain;
  while (const auto next = take_spelling(text, table)) plain += *next;
  return plain;
}

template <class Predicate>
std::string take_while(std::string_view& text, Predicate predicate) {
  std::string taken(text.begin(), std::find_if_not(text.begin(), text.end(), predicate));
  text.remove_prefix(taken.size());
  return taken;
}

/// Fortran's exponent needs a point before it, since 2d-1 is also a formula in the dimension.
std::string take_number(std::string_view& text) {
  std::string number = take_while(text, [](char c) { return is_digit(c) || c == '.'; });
  const std::string_view marks = number.find('.') == std::string::npos ? "eE" : "eEdD";
  if (text.empty() || marks.find(text.front()) == std::string_view::npos) return number;
  const std::size_t digit = text.size() > 1 && (text[1] == '+' || text[1] == '-') ? 2 : 1;
  if (digit >= text.size() || !is_digit(text[digit])) return number;
  number += text.substr(0, digit);
  text.remove_prefix(digit);
  return number + take_while(text, is_digit);
}

/// A Greek letter is a name by itself, so that λφ is a product. Only an index continues it: λ1, λ_c.
std::string take_name(std::string_view& text) {
  std::string name(take_spelling(text, greek).value_or(""));
  if (name.empty() || (!text.empty() && !is_letter(text.front()))) name += take_while(text, is_name_letter);
  return name + take_spellings(text, subscripts);
}

/// Takes the module off np.exp or std::exp.
bool take_module(std::string_view& text) {
  for (const std::string_view module :
       {"np.", "numpy.", "math.", "sp.", "sympy.", "mp.", "mpmath.", "scipy.", "special.", "jnp.", "std::"}) {
    if (!text.starts_with(module) || text.size() == module.size() || !is_letter(text[module.size()]))
      continue;
    text.remove_prefix(module.size());
    return true;
  }
  return false;
}

/// Takes a name in braces, as after \mathrm.
std::optional<std::string> take_braced_name(std::string_view& text) {
  if (text.size() < 3 || text.front() != '{' || !is_letter(text[1])) return std::nullopt;
  std::string_view rest = text.substr(1);
  std::string name = take_name(rest);
  if (!rest.starts_with('}')) return std::nullopt;
  text = rest.substr(1);
  return name;
}

bool is_latex_layout(std::string_view command) {
  return is_one_of(command, {"left", "right", "big", "bigl", "bigr", "Big", "Bigl", "Bigr", "bigg", "biggl",
                             "biggr", "quad", "qquad", "displaystyle", "textstyle"});
}

/// After a backslash. Any command of LaTeX but these few is a name, as \lambda is.
void take_latex_command(std::string_view& text, std::size_t offset, std::vector<Token>& tokens) {
  std::string_view rest = text;
  const std::string command = take_while(rest, is_letter);
  if (command == "cdot" || command == "times") {
    tokens.push_back({Token::Kind::sign, "*", offset});
  } else if (is_one_of(command, {"frac", "dfrac", "tfrac"})) {
    tokens.push_back({Token::Kind::sign, "\\frac", offset});
  } else if (is_one_of(command, {"vert", "lvert", "rvert"})) {
    tokens.push_back({Token::Kind::sign, "|", offset});
  } else if (const auto name = is_one_of(command, {"mathrm", "operatorname", "text"}) ? take_braced_name(rest)
                                                                                      : std::nullopt) {
    tokens.push_back({Token::Kind::name, *name, offset});
  } else if (command == "varphi") {
    tokens.push_back({Token::Kind::name, "phi", offset});
  } else if (!is_latex_layout(command)) {
    return tokens.push_back({Token::Kind::name, take_name(text), offset, true});
  }
  text = rest;
}

}  // namespace

std::vector<Token> tokens_of(std::string_view formula) {
  std::vector<Token> tokens;
  for (std::string_view rest = formula;;) {
    take_while(rest, [](char c) { return c == ' ' || c == '\t' || c == '\n' || c == '\r'; });
    const std::size_t offset = formula.size() - rest.size();
    const auto add = [&](Token::Kind kind, std::string text) {
      tokens.push_back({kind, std::move(text), offset});
    };
    if (rest.empty()) {
      add(Token::Kind::end, "");
      return tokens;
    }
    std::string_view probe = rest;
    if (rest.size() > 1 && rest.front() == '\\' && is_letter(rest[1])) {
      rest.remove_prefix(1);
      take_latex_command(rest, offset, tokens);
    } else if (is_one_of(rest.substr(0, 2), {"\\,", "\\;", "\\:", "\\!", "\\ "})) {
      rest.remove_prefix(2);
    } else if (is_one_of(rest.substr(0, 2), {"\\{", "\\}"})) {
      add(Token::Kind::sign, {rest[1]});
      rest.remove_prefix(2);
    } else if (take_module(rest)) {
      continue;
    } else if (is_digit(rest.front()) || rest.front() == '.') {
      add(Token::Kind::number, take_number(rest));
    } else if (const auto fraction = take_spelling(rest, fractions)) {
      add(Token::Kind::number, std::string(*fraction));
    } else if (is_letter(rest.front()) || take_spelling(probe, greek)) {
      add(Token::Kind::name, take_name(rest));
    } else if (const std::string power = take_spellings(rest, superscripts); !power.empty()) {
      add(Token::Kind::sign, "^");
      add(Token::Kind::number, power);
    } else if (rest.starts_with("**")) {
      add(Token::Kind::sign, "^");
      rest.remove_prefix(2);
    } else {
      std::string letter(1, rest.front());
      rest.remove_prefix(1);
      letter += take_while(rest, continues_letter);
      const bool known = std::string_view("+-*/^!()[]{}|").find(letter) != std::string_view::npos;
      add(known ? Token::Kind::sign : Token::Kind::unknown, letter);
    }
  }
}

bool is_greek_name(std::string_view name) {
  return std::any_of(greek.begin(), greek.end(),
                     [&](const Spelling& letter) { return letter.second == name; });
}

std::string ascii_name(std::string_view name) {
  std::string_view rest = trimmed(name);
  const bool is_command = rest.size() > 1 && rest.front() == '\\' && is_letter(rest[1]);
  if (is_command) rest.remove_prefix(1);
  const std::string plain = take_name(rest);
  if (!rest.empty()) return std::string(name);
  return is_command && plain == "varphi" ? "phi" : plain;
}

}  // namespace lce
