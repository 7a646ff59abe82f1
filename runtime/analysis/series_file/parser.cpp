#include "runtime/analysis/series_file/parser.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "runtime/analysis/series_file/calls.hpp"
#include "runtime/analysis/series_file/comma_groups.hpp"
#include "runtime/input/number.hpp"
#include "runtime/input/text_file.hpp"
#include "runtime/system/suggest.hpp"

namespace lce::series_file {
namespace {

constexpr int deepest_series_nesting = 100;

class SeriesParser {
 public:
  SeriesParser(Arithmetic& arithmetic, const std::vector<Lexeme>& lexemes, std::size_t first, std::size_t end)
      : arithmetic_(arithmetic), lexemes_(lexemes), at_(first), end_(end) {
    past_end_.line = lexemes[end - 1].line;
  }

  ParsedExpression whole() {
    Parsed value = sum();
    while (take("~") || take(".") || take(",") || take("'")) {  // a transpose, or the end of a sentence
    }
    if (at_ < end_) refuse_next();
    if (!comma_numbers_.empty() && (!has_sure_commas_ || (value.is_list() && comma_numbers_.size() == 1))) {
      refuse(fmt::format(
          "the comma in {} may group digits{} or be a decimal mark: take it out{} or write a point",
          in_quotes(comma_numbers_[0]), value.is_list() ? ", separate two numbers" : "",
          value.is_list() ? ", put a blank after it" : ""));
    }
    return {std::move(value), variable_};
  }

 private:
  using Kind = Lexeme::Kind;

  const Lexeme& peek(std::size_t ahead = 0) const {
    return at_ + ahead < end_ ? lexemes_[at_ + ahead] : past_end_;
  }
  bool take(std::string_view symbol) { return peek().is(symbol) && (++at_, true); }
  [[noreturn]] void refuse(const std::string& cause) const {
    arithmetic_.source().refuse(peek().line, cause);
  }

  [[noreturn]] void refuse_next() const {
    if (at_ >= end_) refuse("the series ends too early: is the file cut off?");
    if (peek().is("...") || peek().is("<<")) {
      refuse(
          fmt::format("{} stands for coefficients that are left out: save all of them, in NumPy with "
                      "savetxt or tolist()",
                      peek().text));
    }
    if (peek().kind == Kind::number && at_ > 0 && lexemes_[at_ - 1].kind == Kind::number) {
      refuse(fmt::format("{} lacks a comma, or has a blank inside a number",
                         in_quotes(fmt::format("{} {}", lexemes_[at_ - 1].text, peek().text))));
    }
    refuse(in_quotes(peek().text) + " cannot stand here in a list of numbers or in a polynomial");
  }

  /// In [1 -6 30] a blank starts an entry, unless it stands on both sides of an operator.
  bool starts_entry() const {
    if (!blanks_separate_ || !peek().after_blank) return false;
    const bool is_sign = peek().is("+") || peek().is("-");
    return is_sign ? !peek(1).after_blank : peek().kind != Kind::symbol || peek().opens();
  }

  Parsed sum() {
    Parsed total = product();
    while (!starts_entry() && (peek().is("+") || peek().is("-"))) {
      if (peek(1).is("...") && !peek(2).is("+") && !peek(2).is("-")) {  // further terms, which are not known
        at_ += 2;
        break;
      }
      arithmetic_.add(total, product());
    }
    return total;
  }

  Parsed product() {
    Parsed total = factor();
    while (!starts_entry()) {
      if (take("/") || take("//")) {
        total = arithmetic_.product(std::move(total), arithmetic_.raised(factor(), -1));
      } else if (take("*") || peek().kind == Kind::name || peek().is("(")) {
        // 1.25(3) is a number with its error, and no product.
        if (peek().is("(") && peek(1).kind == Kind::number && peek(2).is(")") && !lexemes_[at_ - 1].is("*"))
          refuse_next();
        total = arithmetic_.product(std::move(total), factor());
      } else {
        break;
      }
    }
    return total;
  }

  Parsed factor() {
    if (++depth_ > deepest_series_nesting)
      refuse(fmt::format("brackets are nested more than {} deep", deepest_series_nesting));
    bool is_negative = false;
    while (peek().is("+") || peek().is("-")) is_negative ^= lexemes_[at_++].is("-");
    Parsed value = atom();
    if (take("^") || take("**")) value = arithmetic_.raised(std::move(value), arithmetic_.whole(factor()));
    if (is_negative) arithmetic_.negate(value);
    --depth_;
    return value;
  }

  Parsed atom() {
    const Lexeme& next = peek();
    if (next.opens()) return bracket(nullptr);
    if (next.kind == Kind::symbol) refuse_next();
    ++at_;
    if (next.kind == Kind::name) return named(next);
    std::string text(next.text);
    if (next.kind == Kind::string && !is_number(text))
      return {.kind = Parsed::Kind::string, .line = next.line, .text = text};
    if (next.kind == Kind::number) take_groups(text, next.line);
    return arithmetic_.number(std::move(text), next.line);
  }

  /// Appends the further groups of digits in 1 769 686 or 1,769,686.
  void take_groups(std::string& text, int line) {
    const auto is_group = [&] {
      return !blanks_separate_ && peek().kind == Kind::number && peek().line == line &&
             peek().text.size() == 3 && peek().text.find_first_not_of("0123456789") == std::string_view::npos;
    };
    const bool may_group =
        text.size() <= 3 && text.find_first_of(".eE") == std::string::npos && text[0] != '0';
    if (text.find_first_of(".eE/") == std::string::npos && text.size() > (has_groups_ ? 3 : 4))
      has_long_ = true;
    for (; may_group && is_group(); has_groups_ = true) text += lexemes_[at_++].text;
    int commas = 0;
    for (; commas_group_ && at_ + 1 < end_ && is_tight_comma(lexemes_, at_); at_ += 2, ++commas) {
      const std::string pair = fmt::format("{},{}", lexemes_[at_ - 1].text, peek(1).text);
      if (!may_group_digits(lexemes_, at_))
        refuse(in_quotes(pair) + " is no number: write decimals with a point, and put a list in brackets");
      if (commas == 0) comma_numbers_.push_back(pair);
      text += peek(1).text;
      has_groups_ = true;
    }
    has_sure_commas_ = has_sure_commas_ || commas > 1 || (commas > 0 && text.find('.') != std::string::npos);
    if (has_groups_ && has_long_)
      refuse("some numbers here have grouped digits and others do not: is a comma missing?");
  }

  /// Julia puts the type of the entries before a list: BigInt[1, 6] or Rational{Int64}[1//2].
  bool take_entry_type(const std::string& name) {
    if (peek().after_blank) return false;
    if (peek().is("{") && peek().partner > 0) {
      const std::size_t length = static_cast<std::size_t>(peek().partner) + 1 - at_;
      if (!peek(length).is("[")) return false;
      at_ += length;
      return true;
    }
    const Texts types = {"Any", "BigFloat", "BigInt", "Float32", "Float64",
                         "Int", "Int32",    "Int64",  "Int128"};
    return peek().is("[") && std::ranges::count(types, name) > 0;
  }

  Parsed variable(const std::string& name, long line) {
    if (variable_.empty()) variable_ = name;
    if (name != variable_) {
      arithmetic_.source().refuse(line,
                                  fmt::format("{} and {} both occur, but a series has one variable, and "
                                              "numbers as its coefficients",
                                              in_quotes(variable_), in_quotes(name)));
    }
    return arithmetic_.monomial(1, line);
  }

  Parsed named(const Lexeme& lexeme) {
    const std::string name(lexeme.text.substr(lexeme.text.rfind('.') + 1));
    if (peek().opens() && take_entry_type(name)) return bracket(nullptr);
    const bool is_call = (peek().is("(") || peek().is("[")) && !peek().after_blank;
    if (is_call && peek(2).closes() && (lower_case(name) == "tanh" || name == "Symbol") &&
        peek(1).kind != Kind::number) {
      const std::string argument(peek(1).text);
      at_ += 3;
      return variable(name == "Symbol" ? argument : "tanh " + argument, lexeme.line);
    }
    if (is_call && is_known_function(name)) {
      Call call{name, lexeme.line};
      call.arguments = bracket(&call).items;
      return value_of_call(arithmetic_, std::move(call));
    }
    if (name == "O" && peek().is("("))
      return value_of_call(arithmetic_, {name, lexeme.line, {bracket(nullptr)}});
    if (is_call && (name.size() > 1 || peek().is("[")) && name != variable_)
      refuse(fmt::format("lce cannot evaluate {}: save the coefficients as numbers", in_quotes(name)));
    return variable(name, lexeme.line);
  }

  /// Takes `name=value` up to the next comma. Maple's x = 0 is one too.
  void take_keyword(Call& call) {
    std::string& value = call.keywords[std::string(peek().text)];
    at_ += 2;
    for (long depth = 0; at_ < end_ && (depth > 0 || !(peek().is(",") || peek().closes())); ++at_) {
      depth += peek().opens() ? 1 : peek().closes() ? -1 : 0;
      value += peek().text.substr(0, peek().text.size() - peek().text.ends_with('.'));
    }
  }

  Parsed entry() {
    Parsed key = sum();
    if (!take(":") && !take("->") && !take("=>") && !take("=")) return key;
    Parsed pair{.kind = Parsed::Kind::list, .line = key.line};
    pair.items.push_back(std::move(key));
    pair.items.push_back(sum());
    return pair;
  }

  /// A list, the arguments of `call`, or a sum in parentheses. Semicolons end the rows of a matrix.
  Parsed bracket(Call* call) {
    const Lexeme& open = peek();
    if (open.partner < 0) refuse(in_quotes(open.text) + " is never closed: is the file cut off?");
    const std::size_t close = open.partner;
    const bool outer = std::exchange(blanks_separate_, !open.has_comma && open.is("[") && call == nullptr);
    const bool has_groups = call == nullptr && commas_group_digits(lexemes_, at_);
    const bool outer_commas = std::exchange(commas_group_, has_groups);
    Parsed list{.kind = Parsed::Kind::list, .line = open.line}, matrix = list;
    for (++at_; at_ < close;) {
      if (call != nullptr && peek().kind == Kind::name && peek(1).is("=")) {
        take_keyword(*call);
      } else if (peek().is("...") && at_ + 1 == close) {
        ++at_;
      } else {
        list.items.push_back(entry());
      }
      if (take(";")) {
        matrix.items.push_back(std::exchange(list, {.kind = Parsed::Kind::list, .line = peek().line}));
      } else if (at_ < close && !take(",") && !starts_entry() && peek().line == lexemes_[at_ - 1].line) {
        refuse_next();
      }
    }
    at_ = close + 1;
    blanks_separate_ = outer;
    commas_group_ = outer_commas;
    if (!matrix.items.empty()) {
      if (!list.items.empty()) matrix.items.push_back(std::move(list));
      return matrix;
    }
    const bool only_groups =
        call == nullptr && open.is("(") && (!open.has_comma || has_groups) && list.items.size() == 1;
    return only_groups ? std::move(list.items[0]) : std::move(list);
  }

  Arithmetic& arithmetic_;
  const std::vector<Lexeme>& lexemes_;
  std::size_t at_, end_;
  Lexeme past_end_;
  std::string variable_;
  int depth_ = 0;
  bool blanks_separate_ = false;
  bool has_groups_ = false, has_long_ = false;  ///< numbers such as 3 510, and such as 16710
  bool commas_group_ = true;                    ///< here a comma between digits does not separate entries
  Texts comma_numbers_;                         ///< such as 3,510
  bool has_sure_commas_ = false;                ///< as in 1,769,686 and 3,510.5, which are no decimal marks
};

}  // namespace

ParsedExpression parse_lexemes(Arithmetic& arithmetic, const std::vector<Lexeme>& lexemes, std::size_t first,
                               std::size_t end) {
  return SeriesParser(arithmetic, lexemes, first, end).whole();
}

}  // namespace lce::series_file
