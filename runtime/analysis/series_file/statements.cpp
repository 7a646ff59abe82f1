#include "runtime/analysis/series_file/statements.hpp"

#include <algorithm>
#include <set>

#include "runtime/analysis/series_file/headings.hpp"
#include "runtime/analysis/series_file/readers.hpp"
#include "runtime/analysis/series_file/spelling.hpp"
#include "runtime/input/number.hpp"
#include "runtime/input/separated.hpp"

namespace lce::series_file {
namespace {

using Lexemes = std::vector<Lexeme>;

bool is_operator(const Lexeme& lexeme) {
  return lexeme.is("+") || lexeme.is("-") || lexeme.is("*") || lexeme.is("/") || lexeme.is("^") ||
         lexeme.is("**");
}

bool assigns(const Lexeme& lexeme) {
  return lexeme.is("=") || lexeme.is(":=") || lexeme.is("<-");
}

/// The index after the lexeme at `at`, and after all that it brackets.
std::size_t after(const Lexemes& lexemes, std::size_t at) {
  if (!lexemes[at].opens()) return at + 1;
  return lexemes[at].partner < 0 ? lexemes.size() : lexemes[at].partner + 1;
}

std::size_t statement_end(const Lexemes& lexemes, std::size_t first) {
  bool has_number = false, has_words = false, is_assigned = false;
  for (std::size_t at = first;;) {
    const Lexeme& lexeme = lexemes[at];
    if (lexeme.is(";")) return at;
    if (lexeme.is(":") && is_assigned) return at;  // Maple's silent end
    is_assigned = is_assigned || lexeme.is(":=");
    if (assigns(lexeme)) has_words = false;
    has_number = has_number || lexeme.kind == Lexeme::Kind::number || lexeme.opens();
    has_words = has_words || (at > first && lexeme.kind == Lexeme::Kind::name &&
                              lexemes[at - 1].kind == Lexeme::Kind::name);
    at = after(lexemes, at);
    if (at == lexemes.size()) return at;
    if (lexemes[at].line == lexemes[at - 1].line || is_operator(lexeme) || assigns(lexeme)) continue;
    if (!has_number || has_words || !is_operator(lexemes[at])) return at;
  }
}

Statement statement_at(const Lexemes& lexemes, std::size_t first, std::size_t end) {
  Statement statement{first, end, lexemes[first].line};
  if (lexemes[end - 1].is(":")) --statement.end;
  const bool is_prompt = lexemes[first].is(">>>") || lexemes[first].is(">") || lexemes[first].is("?");
  if (is_prompt) ++statement.first;
  std::set<std::string_view> words;
  std::size_t label_start = statement.first, last_item = first;
  for (std::size_t at = statement.first; at < statement.end; at = after(lexemes, at)) {
    const Lexeme& lexeme = lexemes[at];
    if (lexeme.kind == Lexeme::Kind::name && lexeme.text.size() > 1) words.insert(lexeme.text);
    last_item = at;
    if (!assigns(lexeme) && !lexeme.is(":")) continue;
    label_start = statement.first;
    statement.first = at + 1;
  }
  // Words before a list, with no sign between them.
  const auto is_word = [](const Lexeme& lexeme) { return lexeme.kind == Lexeme::Kind::name; };
  const bool follows_words = last_item > statement.first && lexemes[last_item].after_blank &&
                             (lexemes[last_item].is("[") || lexemes[last_item].is("{")) &&
                             std::all_of(&lexemes[statement.first], &lexemes[last_item], is_word);
  if (follows_words) {
    label_start = statement.first;
    statement.first = last_item;
  }
  for (std::size_t at = label_start; at + (follows_words ? 0 : 1) < statement.first; ++at) {
    if (at > label_start && is_word(lexemes[at]) && is_word(lexemes[at - 1])) statement.label.clear();
    statement.label += lexemes[at].text;
  }
  const bool is_command = is_prompt || statement.label.starts_with("In[") || statement.label == "sage";
  for (const std::string_view prompt : {"In[", "Out[", "%", "sage"}) {
    if (statement.label.starts_with(prompt)) statement.label.clear();
  }
  for (std::size_t at = statement.first; at < statement.end; ++at) {
    const Lexeme& lexeme = lexemes[at];
    statement.numbers +=
        lexeme.kind == Lexeme::Kind::number || (lexeme.kind == Lexeme::Kind::string && is_value(lexeme.text));
  }
  statement.may_be_text = is_command || (!words.empty() && statement.numbers <= 2 * std::ssize(words) + 1);
  return statement;
}

/// Whether a line that starts outside all brackets is a list, a polynomial, or such as a[3] = 150.
bool starts_program(std::string_view line) {
  const std::size_t equals = line.find('=');
  if (equals != std::string_view::npos && equals > 0) {
    const std::string_view label = trimmed(line.substr(0, equals - (line[equals - 1] == ':' ? 1 : 0)));
    if (indexed_name(label) && line.find(',') == std::string_view::npos) return true;
  }
  const std::size_t name_end =
      line.empty() || is_digit(line[0]) ? 0 : std::ranges::find_if_not(line, is_name_letter) - line.begin();
  const std::size_t digit = line.find_first_of("0123456789", name_end), open = line.find_first_of("([{<");
  const std::size_t close = line.find_first_of(")]}");
  if (open == 0 && close != std::string_view::npos && whole_value(line.substr(1, close - 1)) &&
      is_value(trimmed(line.substr(close + 1)).substr(0, 1))) {
    return false;  // R's [1] 1 6 30
  }
  if (close != std::string_view::npos && line.find_first_of("([{<=", close) == std::string_view::npos &&
      order_rule_in(std::string(line.substr(0, close + 1)))) {
    return false;  // a(2n) 1 6 30
  }
  // Brackets that close before a row of numbers belong to its name, as in `a(n) 1 6 30`.
  if (open < digit && (close > digit || line.find_first_of("([{<", close) != std::string_view::npos))
    return true;
  const bool is_sum = line.find_first_of("+-") != std::string_view::npos;
  if (open != std::string_view::npos && line.find('=') < open) return true;
  return is_sum && (line.find_first_of("^*") != std::string_view::npos ||
                    line.find("O(") != std::string_view::npos || line.find(" + ") != std::string_view::npos);
}

}  // namespace

std::vector<Statement> statements_in(const std::vector<Lexeme>& lexemes) {
  std::vector<Statement> statements;
  for (std::size_t first = 0; first < lexemes.size();) {
    const std::size_t end = statement_end(lexemes, first);
    if (end > first) statements.push_back(statement_at(lexemes, first, end));
    first = end + (end < lexemes.size() && (lexemes[end].is(";") || lexemes[end].is(":")) ? 1 : 0);
  }
  return statements;
}

bool is_program_text(const std::string& text) {
  long in_program = 0, elsewhere = 0, depth = 0;
  for (std::string_view line : lines_of(text)) {
    line = trimmed(before_comment(line));
    const long digits = std::ranges::count_if(line, is_digit);
    const auto is_in_word = [](char first, char second) { return is_letter(first) && is_letter(second); };
    const bool is_row = !line.empty() && is_digit(line[0]);
    if (depth > 0 || starts_program(line)) {
      in_program += digits;
    } else if (is_row || std::ranges::adjacent_find(line, is_in_word) == line.end() ||
               digits > std::ssize(line) / 3) {
      elsewhere += digits;
    }
    const bool was_open = depth > 0;
    for (const char c : line) {
      depth += std::string_view("([{").find(c) != std::string_view::npos ? 1 : 0;
      depth -= depth > 0 && std::string_view(")]}").find(c) != std::string_view::npos ? 1 : 0;
    }
    if (!was_open && !line.empty() && is_letter(line.back())) depth = 0;  // a title that lacks a bracket
  }
  return in_program > elsewhere;
}

}  // namespace lce::series_file
