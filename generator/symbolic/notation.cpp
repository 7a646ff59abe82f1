#include "generator/symbolic/notation.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <map>
#include <set>
#include <utility>

#include "runtime/algebra/symbols.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

constexpr std::size_t line_width = 100;
/// Python's compiler recurses once for each `+`, and SymPy's time for them is quadratic.
constexpr std::size_t longest_python_sum = 20;

std::string mathematica_symbol(const Symbol& symbol) {
  if (symbol.indices.size() > 1) {
    return fmt::format("{}{}[{}]", cumulant_letter(symbol.kind),
                       symbol.species.empty() ? "" : '$' + symbol.species, fmt::join(symbol.indices, ","));
  }
  std::string name = symbol.name();
  // Built-in names start with a capital, and `_` would make a pattern.
  const bool built_in = std::isupper(static_cast<unsigned char>(name.front())) != 0 &&
                        (name.size() > 1 || name.find_first_of("CDEIO") == 0);
  std::replace(name.begin(), name.end(), '_', '$');
  const bool taken = name == "coefficients" || name == "series" || name.ends_with('$');
  return built_in || taken ? name + '$' : name;
}

std::string python_symbol(const std::string& name) {
  static const std::set<std::string> taken = {
      "False", "None",     "True",     "and",    "as",    "assert",       "async",  "await",    "break",
      "class", "continue", "def",      "del",    "elif",  "else",         "except", "finally",  "for",
      "from",  "global",   "if",       "import", "in",    "is",           "lambda", "nonlocal", "not",
      "or",    "pass",     "raise",    "return", "try",   "while",        "with",   "yield",    "Add",
      "Float", "Integer",  "Rational", "Symbol", "sympy", "coefficients", "series", "enumerate"};
  return taken.contains(name) || name.ends_with('_') ? name + '_' : name;
}

/// What stands before the argument of a function. For LaTeX, that is without the bracket.
struct FunctionSpelling {
  std::string sympy, mathematica, latex;
};

FunctionSpelling spelling_of(const std::string& name) {
  static const std::map<std::string, FunctionSpelling> irregular = {
      {"abs", {"Abs(", "Abs[", "\\mathrm{abs}"}},
      {"asin", {"asin(", "ArcSin[", "\\arcsin"}},
      {"acos", {"acos(", "ArcCos[", "\\arccos"}},
      {"atan", {"atan(", "ArcTan[", "\\arctan"}},
      {"asinh", {"asinh(", "ArcSinh[", "\\,\\mathrm{arsinh}"}},
      {"acosh", {"acosh(", "ArcCosh[", "\\,\\mathrm{arcosh}"}},
      {"atanh", {"atanh(", "ArcTanh[", "\\,\\mathrm{artanh}"}},
      {"erf", {"erf(", "Erf[", "\\,\\mathrm{erf}"}},
      {"erfc", {"erfc(", "Erfc[", "\\,\\mathrm{erfc}"}},
      {"sign", {"sign(", "Sign[", "\\,\\mathrm{sgn}"}},
      {"Gamma", {"gamma(", "Gamma[", "\\Gamma"}},
      {"I0", {"besseli(0, ", "BesselI[0,", "{I_0}"}},
      {"I1", {"besseli(1, ", "BesselI[1,", "{I_1}"}},
  };
  if (const auto found = irregular.find(name); found != irregular.end()) return found->second;
  return {name + "(", static_cast<char>(std::toupper(name.front())) + name.substr(1) + "[", "\\" + name};
}

std::string function_text(const Power& call, Notation notation) {
  const std::string first = formula_text(call.operands.front(), notation);
  if (call.name == "pow") {
    return fmt::format("(({}){}({}))", first, notation == Notation::sympy ? "**" : "^",
                       formula_text(call.operands.back(), notation));
  }
  if (notation == Notation::plain) return fmt::format("{}({})", call.name, first);
  const FunctionSpelling spelling = spelling_of(call.name);
  return notation == Notation::sympy ? "sympy." + spelling.sympy + first + ")"
                                     : spelling.mathematica + first + "]";
}

std::string decimal_text(const NumberParts& number, Notation notation) {
  if (notation == Notation::plain) return number.numerator + "e" + number.exponent;
  const auto digits = std::count_if(number.numerator.begin(), number.numerator.end(), ::isdigit);
  if (notation == Notation::sympy) {
    return fmt::format("Float(\"{}e{}\", {})", number.numerator, number.exponent, digits);
  }
  if (number.numerator == "0") return fmt::format("0``{}", -std::stol(number.exponent));
  return fmt::format("{}`{}*^{}", number.numerator, digits, std::stol(number.exponent));
}

/// The number without its sign. In Python, 1/2 would be a float.
std::string magnitude_text(const NumberParts& number, bool alone, Notation notation) {
  if (!number.exponent.empty()) return decimal_text(number, notation);
  const bool python = notation == Notation::sympy;
  if (number.denominator.empty()) {
    return python && alone ? "Integer(" + number.numerator + ")" : number.numerator;
  }
  if (python) return fmt::format("Rational({}, {})", number.numerator, number.denominator);
  return number.numerator + "/" + number.denominator;
}

std::string unsigned_product_text(const Product& product, Notation notation) {
  NumberParts number = number_parts(product.coefficient);
  std::vector<std::string> above, below;
  for (const Power& factor : product.factors) {
    std::string& text = (factor.exponent > 0 ? above : below).emplace_back(base_text(factor, notation));
    const int exponent = std::abs(factor.exponent);
    if (exponent > 1) text += (notation == Notation::sympy ? "**" : "^") + std::to_string(exponent);
  }
  if (!below.empty() && !number.denominator.empty()) {
    below.insert(below.begin(), std::exchange(number.denominator, ""));
  }
  const std::string magnitude = magnitude_text(number, product.factors.empty(), notation);
  if (magnitude != "1" || above.empty()) above.insert(above.begin(), magnitude);
  if (below.empty()) return joined(above, "*");
  return joined(above, "*") + "/" + (below.size() == 1 ? below.front() : "(" + joined(below, "*") + ")");
}

}  // namespace

std::string symbol_text(const Symbol& symbol, Notation notation) {
  if (notation == Notation::plain) return symbol.name();
  return notation == Notation::sympy ? python_symbol(symbol.name()) : mathematica_symbol(symbol);
}

std::string latex_function_name(const std::string& name) {
  return spelling_of(name).latex;
}

std::string base_text(const Power& power, Notation notation) {
  switch (power.base) {
    case Power::Base::symbol:
      return notation == Notation::plain ? power.name : symbol_text(power.symbol, notation);
    case Power::Base::pi:
      return notation == Notation::plain ? "pi" : notation == Notation::sympy ? "sympy.pi" : "Pi";
    case Power::Base::function:
      return function_text(power, notation);
    case Power::Base::bracket:
      break;
  }
  return "(" + formula_text(power.operands.front(), notation) + ")";
}

Symbol base_symbol(const Power& power) {
  if (power.base == Power::Base::symbol) return power.symbol;
  return parameter_symbol(base_text(power, Notation::plain));
}

std::string formula_text(const Formula& formula, Notation notation) {
  if (formula.terms.empty()) return unsigned_product_text({"0"}, notation);
  const bool as_call = notation == Notation::sympy && formula.terms.size() > longest_python_sum;
  std::string text;
  for (const Product& term : formula.terms) {
    const bool negative = term.coefficient.starts_with('-');
    if (text.empty() || as_call) {
      text.append(text.empty() ? "" : ", ").append(negative ? "-" : "");
    } else {
      text += negative ? " - " : " + ";
    }
    text += unsigned_product_text(term, notation);
  }
  return as_call ? "Add(" + text + ")" : text;
}

std::string wrapped(const std::string& text, std::size_t indent) {
  std::string lines;
  std::size_t start = 0, best = 0;
  int depth = 0, best_depth = 0;
  for (std::size_t i = 1; i < text.size(); ++i) {
    depth += static_cast<int>(text[i - 1] == '(') - static_cast<int>(text[i - 1] == ')');
    const bool between_terms =
        text[i] == ' ' && (text[i - 1] == ',' || text[i + 1] == '+' || text[i + 1] == '-');
    if (between_terms && (best <= start || depth <= best_depth)) {
      best = i;
      best_depth = depth;
    }
    if (indent + i - start >= line_width && best > start) {
      lines.append(text, start, best - start).append("\n").append(indent, ' ');
      start = i = best + 1;
      depth = best_depth;
    }
  }
  return lines.append(text, start);
}

std::string comment_text(std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](unsigned char c) { return std::iscntrl(c) != 0; }, ' ');
  return text;
}

}  // namespace lce
