#include <lce/error.hpp>

#include <algorithm>
#include <optional>
#include <utility>

#include "runtime/input/expression.hpp"
#include "runtime/input/number.hpp"
#include "runtime/input/text_file.hpp"
#include "runtime/input/tokens.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

constexpr std::size_t max_name_bytes = 64;
constexpr int largest_factorial = 20;  ///< that fits a long

std::vector<std::string> function_names() {
  std::vector<std::string> names;
  for (int code = static_cast<int>(Operation::abs); code <= static_cast<int>(Operation::tanh); ++code) {
    names.emplace_back(function_name(static_cast<Operation>(code)));
  }
  return names;
}

std::optional<Operation> function_named(const std::string& typed) {
  const std::string name = lower_case(typed);
  if (name == "ln") return Operation::log;
  if (name == "arctan") return Operation::atan;
  const std::vector<std::string> names = function_names();
  const auto found = std::find(names.begin(), names.end(), name);
  if (found == names.end()) return std::nullopt;
  return static_cast<Operation>(static_cast<int>(Operation::abs) + (found - names.begin()));
}

Node number_node(std::string_view text, const std::string& where) {
  return {Operation::number, -1, -1, "", nearest_double(text, where), parse_number(text, where)};
}

long count_letters(std::string_view text) {
  return std::ssize(text) - std::ranges::count_if(text, continues_letter);
}

/// Two lines: the formula around `offset`, and a caret under that place.
std::string pointer_at(std::string_view formula, std::size_t offset) {
  constexpr std::size_t context = 40;
  std::size_t from = offset - std::min(offset, context);
  std::size_t to = std::min(formula.size(), offset + context);
  while (from < offset && continues_letter(formula[from])) ++from;
  while (to > offset && to < formula.size() && continues_letter(formula[to])) --to;
  std::string shown = from > 0 ? "  ..." : "  ";
  const std::size_t column = shown.size() + count_letters(formula.substr(from, offset - from));
  shown += formula.substr(from, to - from);
  std::replace_if(
      shown.begin(), shown.end(), [](unsigned char c) { return c < ' ' || c == 0x7F; }, ' ');
  return "\n" + shown + (to < formula.size() ? "...\n" : "\n") + std::string(column, ' ') + "^";
}

///     sum     = product {("+" | "-") product}
///     product = signed {("*" | "/") signed | power}
///     signed  = {"+" | "-"} power
///     power   = atom ["^" {"+" | "-"} atom]
///     atom    = number ["!"] | name | function bracket | bracket | "|" sum "|" | "\frac" bracket bracket
class Parser {
 public:
  Parser(std::string_view formula, const std::string& where)
      : formula_(formula), where_(where), tokens_(tokens_of(formula)) {}

  Expression parse() {
    sum();
    if (next().kind != Token::Kind::end) refuse_leftover("");
    return std::move(result_);
  }

 private:
  const Token& next() const { return tokens_[position_]; }
  bool at(std::string_view sign) const { return next().kind == Token::Kind::sign && next().text == sign; }
  bool at_bracket() const { return at("(") || at("[") || at("{"); }
  bool take(std::string_view sign) {
    if (!at(sign)) return false;
    ++position_;
    return true;
  }

  [[noreturn]] void refuse(const std::string& cause, const Token& token) const {
    const long column = 1 + count_letters(formula_.substr(0, token.offset));
    throw InputError(where_ + ": at character " + std::to_string(column) + ", " + cause +
                     pointer_at(formula_, token.offset));
  }

  [[noreturn]] void refuse_leftover(const std::string& closing) const {
    const Token& token = next();
    if (token.kind == Token::Kind::number) refuse("expected an operator before this number", token);
    if (token.text == ",") refuse("unexpected ',': the decimal mark is a point", token);
    if (at("!")) refuse_factorial();
    if (closing.empty() || token.kind == Token::Kind::unknown)
      refuse("unexpected " + in_quotes(token.text), token);
    refuse("expected '" + closing + "' to close the bracket", token);
  }

  [[noreturn]] void refuse_factorial() const {
    refuse("! needs a whole number up to " + std::to_string(largest_factorial) + " before it", next());
  }

  int add(Node node) {
    result_.nodes.push_back(std::move(node));
    return static_cast<int>(result_.nodes.size()) - 1;
  }
  int add(Operation operation, int left = -1, int right = -1) { return add({operation, left, right, "", 0}); }

  int sum() {
    int left = product();
    while (at("+") || at("-")) {
      const Operation operation = tokens_[position_++].text == "+" ? Operation::add : Operation::subtract;
      left = add(operation, left, product());
    }
    return left;
  }

  int product() {
    int left = signed_power();
    for (bool after_division = false;;) {
      if (at("*") || at("/")) {
        after_division = tokens_[position_++].text == "/";
        left = add(after_division ? Operation::divide : Operation::multiply, left, signed_power());
      } else if (next().kind == Token::Kind::name || at_bracket() || at("\\frac") ||
                 (at("|") && !inside_bars_)) {
        if (after_division) refuse("a/b c can be read in two ways: write a/b*c or a/(b*c)", next());
        left = add(Operation::multiply, left, power());
      } else {
        return left;
      }
    }
  }

  bool take_signs() {
    bool negative = false;
    while (at("+") || at("-")) negative ^= tokens_[position_++].text == "-";
    return negative;
  }

  int signed_power() {
    const bool negative = take_signs();
    const int operand = power();
    return negative ? add(Operation::negate, operand) : operand;
  }

  int power() {
    const int base = atom();
    if (!take("^")) return base;
    const bool negative = take_signs();
    const int exponent = negative ? add(Operation::negate, atom()) : atom();
    if (at("^")) refuse("a^b^c can be read in two ways: write (a^b)^c or a^(b^c)", next());
    return add(Operation::power, base, exponent);
  }

  int bracket() {
    if (++depth_ > max_expression_depth) {
      refuse("brackets nest deeper than the limit of " + std::to_string(max_expression_depth), next());
    }
    const std::string closing = at("(") ? ")" : at("[") ? "]" : at("{") ? "}" : "|";
    ++position_;
    const bool outer_bars = std::exchange(inside_bars_, closing == "|");
    const int inside = sum();
    if (!take(closing)) refuse_leftover(closing);
    inside_bars_ = outer_bars;
    --depth_;
    return inside;
  }

  int atom() {
    if (at_bracket()) return bracket();
    if (at("|")) return add(Operation::abs, bracket());
    if (take("\\frac")) {
      const int numerator = part_of_fraction();
      return add(Operation::divide, numerator, part_of_fraction());
    }
    const Token& token = next();
    if (token.kind == Token::Kind::end)
      refuse("the formula ends where a number or a name should follow", token);
    ++position_;
    if (token.kind == Token::Kind::name) return name(token);
    if (token.kind != Token::Kind::number)
      refuse("expected a number or a name, not " + in_quotes(token.text), token);
    return number(token);
  }

  int part_of_fraction() {
    if (!at("{")) refuse("a fraction is written \\frac{a}{b}", next());
    return bracket();
  }

  int number(const Token& token) {
    if (!is_number(token.text)) refuse(in_quotes(token.text) + " is not a number", token);
    Node node = number_node(token.text, where_);
    if (at("!")) {
      if (node.value > largest_factorial || node.exact < 0 || !node.exact.is_integer()) refuse_factorial();
      long factorial = 1;
      for (int k = 2; k <= node.value; ++k) factorial *= k;
      node = number_node(std::to_string(factorial), where_);
      ++position_;
    }
    digits_ += to_string(node.exact).size();
    if (digits_ > max_number_digits) {
      refuse("the numbers have more than the limit of " + std::to_string(max_number_digits) + " digits",
             token);
    }
    return add(std::move(node));
  }

  int name(const Token& token) {
    if (token.text.size() > max_name_bytes) {
      refuse("the name is longer than the limit of " + std::to_string(max_name_bytes) + " letters", token);
    }
    if (const std::optional<Operation> function = function_named(token.text)) {
      if (!at_bracket()) refuse("a function needs brackets, as in " + token.text + "(x)^2", next());
      return add(*function, bracket());
    }
    if (token.text == "pi" || token.text == "Pi") return add(Operation::pi);
    const bool is_factor = token.text.size() == 1 || is_greek_name(token.text);
    if (at_bracket() && !is_factor && formula_[next().offset - 1] != ' ') {
      refuse(unknown_name("function", token.text, function_names()) + ". A product needs a *", token);
    }
    return add({Operation::symbol, -1, -1, token.text, 0});
  }

  std::string_view formula_;
  const std::string& where_;
  std::vector<Token> tokens_;
  std::size_t position_ = 0;
  std::size_t digits_ = 0;
  int depth_ = 0;
  bool inside_bars_ = false;
  Expression result_;
};

}  // namespace

Expression parse_expression(std::string_view text, const std::string& where) {
  if (is_number(text)) return {{number_node(text, where)}};
  if (trimmed(text).empty()) throw InputError(where + ": the value is empty");
  if (text.size() > max_expression_bytes) {
    throw InputError(where + ": the formula is longer than the limit of " +
                     std::to_string(max_expression_bytes) + " bytes");
  }
  return Parser(plain_punctuation(text), where).parse();
}

Expression FormulaReader::parse(std::string_view text, const std::string& where) {
  Expression formula = parse_expression(text, where);
  for (const Node& node : formula.nodes)
    digits_ += node.operation == Operation::number ? to_string(node.exact).size() : 0;
  if (digits_ > max_digits) {
    throw InputError(where + ": the numbers have more than the limit of " + std::to_string(max_digits) +
                     " digits in all");
  }
  return formula;
}

}  // namespace lce
