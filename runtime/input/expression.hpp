#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/algebra/rational.hpp"

namespace lce {

constexpr std::size_t max_expression_bytes = 20000;
constexpr int max_expression_depth = 200;

enum class Operation {
  // No operand.
  number,
  symbol,
  pi,
  // Two operands.
  add,
  subtract,
  multiply,
  divide,
  power,
  // One operand.
  negate,
  abs,
  sqrt,
  exp,
  log,
  sin,
  cos,
  tan,
  atan,
  sinh,
  cosh,
  tanh,
  asin,
  acos,
  asinh,
  acosh,
  atanh,
  erf,
  erfc,
  signum,
  gamma,
  zeta,
  bessel_i0,
  bessel_i1,
};

/// How a name was typed, where that suggests that it is no plain factor.
enum class Look {
  plain,
  before_bracket,  ///< f(x + 1)
  before_name,     ///< phi(x), phi[i]
  before_index,    ///< phi(1), phi[1]
  latex_command,   ///< \hbar; a Greek letter is plain
};

/// One operation of an Expression.
struct Node {
  Operation operation = Operation::number;
  int left = -1;          ///< the first or only operand: the index of an earlier node
  int right = -1;         ///< the second operand
  std::string text = {};  ///< a symbol's name, or that of a function which may be a factor: see `as_products`
  double value = 0;       ///< a number's value as the nearest double
  Rational exact = 0;     ///< a number's exact value
  Look look = Look::plain;
  bool operator==(const Node&) const = default;
};

/// A formula as a straight-line program: the operands of each node are earlier nodes, and the last node is
/// the value. So one loop over `nodes` evaluates it.
struct Expression {
  std::vector<Node> nodes;
  bool operator==(const Expression&) const = default;
};

/// Parses a formula by the rules in docs/input.md. Greek letters become their names (`phi`, `lambda`), so
/// a symbol is always an ASCII identifier. Throws an InputError that starts with `where` and shows the place.
Expression parse_expression(std::string_view text, const std::string& where);

/// Parses the formulas of one list or file, and limits the total digits of their numbers, written out in
/// full: 1e9999 counts as 10000.
class FormulaReader {
 public:
  static constexpr std::size_t max_digits = 2000000;
  Expression parse(std::string_view text, const std::string& where);

 private:
  std::size_t digits_ = 0;
};

/// `name` as the parser would spell that symbol: "λ" gives "lambda". Other text is left as it is.
std::string ascii_name(std::string_view name);

/// The number with the shortest decimal form that rounds to `value`: 0.1 gives 1/10.
Expression number_expression(double value);

/// Appends the nodes of `part` to `program`, and returns the index of its value there.
int append(Expression& program, const Expression& part);

/// The nodes that the node `result` needs, with that one last.
Expression pruned(const Expression& program, int result);

/// "phi^2 + lambda*(phi^2 - 1)^2", for a formula from the parser.
std::string expression_text(const Expression& expression);

/// The names of the symbols, sorted and without repeats.
std::vector<std::string> symbols_of(const Expression& expression);

/// With a formula in place of each symbol that `values` names.
Expression substituted(const Expression& expression, const std::map<std::string, Expression>& values);

/// Gamma(x) and zeta(x) are parsed as functions, but are products where these letters are parameters. This
/// reads them so for the `names`. Throws an InputError that starts with `where` for a/Gamma(x).
Expression as_products(const Expression& expression, const std::vector<std::string>& names,
                       const std::string& where);

/// The name of a function of one operand, such as "cosh".
std::string_view function_name(Operation operation);

}  // namespace lce
