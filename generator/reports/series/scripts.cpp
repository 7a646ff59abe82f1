#include <algorithm>
#include <sstream>

#include "generator/reports/series/documents.hpp"
#include "generator/symbolic/notation.hpp"
#include "runtime/input/text_file.hpp"
#include "runtime/system/version.hpp"

namespace lce {
namespace {

constexpr std::size_t indent = 4;

/// " - 1/2*I", to follow the real part.
std::string imaginary_term(const std::string& number, Notation notation) {
  if (number == "0") return "";
  const bool is_negative = number.starts_with('-');
  return (is_negative ? " - " : " + ") +
         formula_text({{Product{number.substr(is_negative ? 1 : 0)}}}, notation) +
         (notation == Notation::sympy ? "*sympy.I" : "*I");
}

void print_list(std::ostream& out, const std::vector<Formula>& coefficients, const NumberExtras& extras,
                Notation notation) {
  for (std::size_t n = 0; n < coefficients.size(); ++n) {
    std::string text = formula_text(coefficients[n], notation);
    if (!extras.imaginary.empty()) text += imaginary_term(extras.imaginary.at(n), notation);
    out << std::string(indent, ' ') << wrapped(text, 2 * indent)
        << (n + 1 == coefficients.size() ? "\n" : ",\n");
  }
}

/// Python reads no integer of more than 4300 digits, unless it goes through a Decimal.
constexpr std::size_t most_literal_digits = 4300;
constexpr const char* long_integer_reader = R"(from decimal import Decimal as _Decimal


def _whole(digits):  # for integers that are too long for a literal
    return _Decimal(digits).as_integer_ratio()[0]


)";

std::string with_long_integers_quoted(std::string_view code) {
  std::string result;
  while (!code.empty()) {
    const std::size_t digits = std::ranges::find_if_not(code, is_digit) - code.begin();
    const bool in_float = result.ends_with('.') || result.ends_with('"');
    const std::string part(code.substr(0, std::max<std::size_t>(digits, 1)));
    result += digits > most_literal_digits && !in_float ? "_whole(\"" + part + "\")" : part;
    code.remove_prefix(part.size());
  }
  return result;
}

/// Mathematica's comments nest, so neither "(*" nor "*)" may stand in one.
std::string mathematica_comment(const std::string& text) {
  std::string safe;
  for (const char c : text) {
    if ((c == '*' && safe.ends_with('(')) || (c == ')' && safe.ends_with('*'))) safe += ' ';
    safe += c == '\\' ? '/' : c;
  }
  return "(* " + safe + " *)";
}

}  // namespace

void print_mathematica(std::ostream& out, const Caption& caption, const std::vector<Formula>& coefficients,
                       const NumberExtras& extras) {
  out << mathematica_comment(title_of(caption) + ", from lce " + std::string(version())) << '\n';
  for (const std::string& remark : remarks_on(extras)) out << mathematica_comment(remark) << '\n';
  out << "coefficients = {\n";
  print_list(out, coefficients, extras, Notation::mathematica);
  out << "};\nseries = coefficients . " << (caption.variable == "tanh" ? "Tanh[K]" : caption.variable)
      << "^Range[0, " << coefficients.size() - 1 << "];\n";
}

void print_sympy(std::ostream& out, const Caption& caption, const std::vector<Formula>& coefficients,
                 const NumberExtras& extras) {
  // The title comes after the first two lines, where Python looks for the name of an encoding.
  out << "import sympy\nfrom sympy import Add, Float, Integer, Rational, Symbol\n\n# " << title_of(caption)
      << ", from lce " << version() << '\n';
  for (const std::string& remark : remarks_on(extras)) out << "# " << remark << '\n';
  std::ostringstream list;
  print_list(list, coefficients, extras, Notation::sympy);
  const std::string entries = with_long_integers_quoted(list.view());
  if (entries.size() != list.view().size()) out << long_integer_reader;
  const std::string variable = caption.variable == "tanh" ? "K" : caption.variable;
  std::vector<Symbol> symbols = symbols_in(coefficients);
  symbols.insert(symbols.begin(), parameter_symbol(variable));
  for (const Symbol& symbol : symbols) {
    out << symbol_text(symbol, Notation::sympy) << " = Symbol(\"" << symbol.name() << "\")\n";
  }
  out << "\ncoefficients = [\n" << entries;
  out << "]\nseries = Add(*(_a * " << (caption.variable == "tanh" ? "sympy.tanh(K)" : variable)
      << "**_n for _n, _a in enumerate(coefficients)))\n";
}

}  // namespace lce
