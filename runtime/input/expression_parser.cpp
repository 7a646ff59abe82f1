#include <lce/error.hpp>

#include <algorithm>
#include <optional>
#include <utility>

#include "runtime/input/expression.hpp"
#include "runtime/input/expression_functions.hpp"
#include "runtime/input/number.hpp"
#include "runtime/input/separated.hpp"
#include "runtime/input/text_file.hpp"
#include "runtime/input/tokens.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

constexpr std::size_t max_name_bytes = 64;
constexpr int largest_factorial = 20;  ///< that fits a long

/// Functions such as max repeat their arguments. This bounds the text of a formula with them written out.
constexpr std::size_t max_written_size = 500000;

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
///     atom    = number ["!"] | name | call | bracket | "|" sum "|" | "\frac" bracket bracket
///     call    = function "(" sum {"," sum} ")"
class Parser {
 public:
  Parser(std::string_view formula, const std::string& where)
      : formula_(formula), where_(where), tokens_(tokens_of(formula)) {}

  Expression parse() {
    const int value = sum();
    if (next().kind != Token::Kind::end) refuse_leftover("");
    return pruned(result_, value);
  }

 private:
  const Token& next() const { return tokens_[position_]; }
  bool at(std::string_view sign) const { return next().kind == Token::Kind::sign && next().text == sign; }
  bool at_bracket() const { return at("(") || at("[") || at("{"); }
  bool starts_operand() const {
    return at_bracket() || next().kind == Token::Kind::name || next().kind == Token::Kind::number ||
           at("\\frac");
  }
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
    if (token.text == "." || token.text == "@")
      refuse("a formula has no vectors or dot products: the square of a spin's length is phi^2", token);
    if (token.kind == Token::Kind::number) refuse("expected an operator before this number", token);
    if (token.text == ",")
      refuse(std::string("unexpected ',': the decimal mark is a point") +
                 (closing.empty() ? "" : ", and only max, min, pow and besseli take several arguments"),
             token);
    if (at("!")) refuse_factorial();
    if (closing.empty() || token.kind == Token::Kind::unknown)
      refuse("unexpected " + in_quotes(token.text), token);
    refuse("expected '" + closing + "' to close the bracket", token);
  }

  [[noreturn]] void refuse_factorial() const {
    refuse("! needs a whole number up to " + std::to_string(largest_factorial) + " before it", next());
  }

  int add(Node node) {
    sizes_.push_back(1 +
                     (node.left < 0 ? node.text.size() + to_string(node.exact).size() : sizes_[node.left]) +
                     (node.right < 0 ? 0 : sizes_[node.right]));
    if (sizes_.back() > max_written_size) {
      refuse("with its functions written out, the formula is longer than the limit of " +
                 std::to_string(max_written_size) + " letters",
             next());
    }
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
    const int exponent = negative ? add(Operation::negate, atom(true)) : atom(true);
    if (at("^")) refuse("a^b^c can be read in two ways: write (a^b)^c or a^(b^c)", next());
    return add(Operation::power, base, exponent);
  }

  int bracket() { return list_in_bracket(false).front(); }

  std::vector<int> list_in_bracket(bool allows_commas) {
    if (++depth_ > max_expression_depth) {
      refuse("brackets nest deeper than the limit of " + std::to_string(max_expression_depth), next());
    }
    const std::string closing = at("(") ? ")" : at("[") ? "]" : at("{") ? "}" : "|";
    ++position_;
    const bool outer_bars = std::exchange(inside_bars_, closing == "|");
    std::vector<int> inside = {sum()};
    while (allows_commas && next().text == ",") {
      ++position_;
      inside.push_back(sum());
    }
    if (!take(closing)) refuse_leftover(closing);
    inside_bars_ = outer_bars;
    --depth_;
    return inside;
  }

  int atom(bool is_exponent = false) {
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
    if (token.kind == Token::Kind::name) return name(token, is_exponent);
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

  int name(const Token& token, bool is_exponent) {
    if (token.text.size() > max_name_bytes) {
      refuse("the name is longer than the limit of " + std::to_string(max_name_bytes) + " letters", token);
    }
    if (token.is_command && is_one_of(token.text, {"vec", "mathbf", "boldsymbol", "bm", "overrightarrow",
                                                   "sum", "prod", "nabla", "partial"})) {
      refuse("a formula has no vectors, sums or derivatives, so \\" + token.text +
                 " cannot be read. The square of a spin's length is phi^2",
             token);
    }
    const bool reserved = is_reserved_function(token.text);
    if (reserved && !at_bracket()) refuse("a function needs brackets, as in " + token.text + "(x)^2", next());
    if (token.text == "pi" || token.text == "Pi") return add(Operation::pi);
    const bool touches_bracket = at_bracket() && formula_[next().offset - 1] != ' ';
    const bool is_letter_name = token.text.size() == 1 || is_greek_name(token.text);
    if (reserved || (touches_bracket && !is_letter_name)) return call(token);
    if (touches_bracket && function_named(token.text) && !is_exponent && !bracket_holds_variable()) {
      const int value = call(token);
      result_.nodes[value].text = token.text;
      return value;
    }
    return add({Operation::symbol, -1, -1, token.text, 0, 0, look_of(token, touches_bracket)});
  }

  Look look_of(const Token& token, bool touches_bracket) const {
    const auto ahead = [&](std::size_t n) { return tokens_[std::min(position_ + n, tokens_.size() - 1)]; };
    if (at("^") && is_one_of(ahead(ahead(1).text == "{" ? 4 : 2).text, {"(", "["}))
      return Look::before_bracket;  // f^2(x)
    if (!at_bracket()) {
      const bool is_greek = is_greek_name(token.text.substr(0, token.text.find_first_of("_0123456789")));
      return token.is_command && !is_greek ? Look::latex_command : Look::plain;
    }
    const std::size_t inner = ahead(1).text == "[" ? 2 : 1;  // phi[[1]]
    if (!is_one_of(ahead(inner + 1).text, {")", "]", "}"}) || !(touches_bracket || at("[")))
      return Look::before_bracket;
    if (ahead(inner).kind == Token::Kind::name) return Look::before_name;
    return std::ranges::all_of(ahead(inner).text, is_digit) ? Look::before_index : Look::before_bracket;
  }

  /// lce cannot integrate over Gamma or zeta, so gamma(phi^2 - 1)^2 is a product.
  bool bracket_holds_variable() const {
    int depth = 0;
    for (std::size_t i = position_; i < tokens_.size(); ++i) {
      const std::string& text = tokens_[i].text;
      if (is_one_of(text, {"phi", "Phi", "u", "U"})) return true;
      depth += static_cast<int>(is_one_of(text, {"(", "[", "{"})) -
               static_cast<int>(is_one_of(text, {")", "]", "}"}));
      if (depth == 0) break;
    }
    return false;
  }

  [[noreturn]] void refuse_function(const Token& token) const {
    if (token.text.ends_with('_'))
      refuse("an index in brackets cannot be read: write lambda_1 for lambda_{1}", token);
    const std::string cause = unknown_name("function", token.text, function_names());
    refuse(cause + (cause.ends_with('?') ? "" : ".") + " A product needs a *", token);
  }

  int call(const Token& token) {
    if (!is_function_name(token.text)) refuse_function(token);
    const bool may_be_degree = token.text == "sqrt" && at("[");  // LaTeX's \sqrt[3]{x}
    const std::vector<int> arguments = list_in_bracket(true);
    const Definition definition = function_definition(token.text).value_or(Definition());
    const bool takes_two = is_bessel_name(token.text) || definition.arguments == 2;
    if (definition.takes_more ? arguments.size() < 2 : arguments.size() != (takes_two ? 2 : 1)) {
      refuse(token.text + " takes " +
                 (takes_two ? "two arguments" : "one argument, and the decimal mark is a point") +
                 (function_named(token.text) == Operation::log ? ". For a base b, write log(x)/log(b)" : ""),
             token);
    }
    if (may_be_degree && (at("{") || (token.is_command && starts_operand()))) {
      if (!at("{")) refuse("a root is written \\sqrt[3]{x}", next());
      return defined("x^(1/y)", bracket(), arguments[0]);
    }
    if (const std::optional<Operation> function = function_named(token.text))
      return add(*function, arguments[0]);
    if (is_bessel_name(token.text)) {
      const Node order = result_.nodes[arguments[0]];
      if (order.operation != Operation::number || (order.exact != 0 && order.exact != 1))
        refuse("of the Bessel functions, lce has I0(x) and I1(x) only", token);
      return add(order.exact == 0 ? Operation::bessel_i0 : Operation::bessel_i1, arguments[1]);
    }
    int value = defined(definition.formula, arguments[0], arguments[takes_two ? 1 : 0]);
    for (std::size_t i = 2; i < arguments.size(); ++i)
      value = defined(definition.formula, value, arguments[i]);
    return value;
  }

  int defined(std::string_view definition, int x, int y) {
    std::vector<int> places;
    for (Node node : Parser(definition, where_).parse().nodes) {
      if (node.left >= 0) node.left = places[node.left];
      if (node.right >= 0) node.right = places[node.right];
      if (node.operation == Operation::symbol) {
        places.push_back(node.text == "x" ? x : y);
      } else {
        node.text.clear();
        places.push_back(add(std::move(node)));
      }
    }
    return places.back();
  }

  std::string_view formula_;
  const std::string& where_;
  std::vector<Token> tokens_;
  std::size_t position_ = 0;
  std::size_t digits_ = 0;
  int depth_ = 0;
  bool inside_bars_ = false;
  Expression result_;
  std::vector<std::size_t> sizes_;  ///< of each node, written out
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
