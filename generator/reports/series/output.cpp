#include "generator/reports/series/output.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>
#include <cctype>
#include <map>
#include <utility>

#include "generator/reports/series/documents.hpp"
#include "generator/symbolic/notation.hpp"
#include "runtime/algebra/symbols.hpp"
#include "runtime/analysis/series_file.hpp"
#include "runtime/input/text_file.hpp"
#include "runtime/system/json.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

void print_text_title(std::ostream& out, const Caption& caption) {
  out << "# " << title_of(caption) << ": coefficients of "
      << (caption.variable == "tanh" ? "tanh(K)" : caption.variable) << "^n\n";
}

void print_text(std::ostream& out, const Caption& caption, const std::vector<Formula>& coefficients) {
  print_text_title(out, caption);
  const std::size_t width = std::to_string(coefficients.size() - 1).size();
  for (std::size_t n = 0; n < coefficients.size(); ++n) {
    out << fmt::format("{:>{}}  {}\n", n, width,
                       wrapped(formula_text(coefficients[n], Notation::plain), width + 2));
  }
}

Json captioned_document(const std::string& name, const Caption& caption, std::size_t coefficients) {
  Json document = json_document(name, 1);
  document.set("observable", caption.observable).set("lattice", caption.lattice);
  if (!caption.model.empty()) document.set("model", caption.model);
  document.set("variable", caption.variable).set("order", coefficients - 1);
  return document;
}

void print_json_terms(std::ostream& out, const Caption& caption, const std::vector<Formula>& coefficients) {
  Json orders = Json::array();
  for (std::size_t n = 0; n < coefficients.size(); ++n) {
    Json terms = Json::array();
    for (const Product& term : coefficients[n].terms) {
      Json powers = Json::object();
      for (const Power& factor : term.factors)
        powers.set(base_text(factor, Notation::plain), factor.exponent);
      terms.push(Json::object().set("coefficient", term.coefficient).set("powers", std::move(powers)));
    }
    orders.push(Json::object().set("order", n).set("terms", std::move(terms)));
  }
  Json document = captioned_document("lce-polynomials", caption, coefficients.size());
  document.set("symbols", Json::array_of(names_of(symbols_in(coefficients))))
      .set("orders", std::move(orders));
  out << document.dump() << '\n';
}

/// A symbol that is called like one of the first two columns gains `_` until its name is its own. Some
/// programs ignore letter case in a header.
std::string column_name(const Symbol& symbol, const std::map<std::string, int>& bases) {
  std::string name = symbol.name();
  if (lower_case(name) != "order" && lower_case(name) != "coefficient") return name;
  while (bases.contains(name)) name += '_';
  return name;
}

/// A row for each term, and a column of exponents for each base (a symbol, a function value or a bracket). No
/// base holds a comma or a quote, or starts with a sign that a spreadsheet would take for a formula.
void print_csv_terms(std::ostream& out, const std::vector<Formula>& coefficients) {
  std::map<std::string, int> exponents;  // of the current term, by the text of the base
  std::map<Symbol, int*> columns;
  for (const Formula& formula : coefficients) {
    for (const Product& term : formula.terms) {
      for (const Power& factor : term.factors) {
        const auto [entry, is_new] = exponents.try_emplace(base_text(factor, Notation::plain));
        if (is_new) columns[base_symbol(factor)] = &entry->second;
      }
    }
  }
  out << "order,coefficient";
  for (const auto& column : columns) out << ',' << column_name(column.first, exponents);
  out << '\n';
  for (std::size_t n = 0; n < coefficients.size(); ++n) {
    for (const Product& term : coefficients[n].terms) {
      for (const Power& factor : term.factors)
        exponents[base_text(factor, Notation::plain)] = factor.exponent;
      out << n << ',' << term.coefficient;
      for (const auto& column : columns) out << ',' << std::exchange(*column.second, 0);
      out << '\n';
    }
  }
}

void print_text_numbers(std::ostream& out, const Caption& caption,
                        const std::vector<std::string>& coefficients, const NumberExtras& extras) {
  print_text_title(out, caption);
  for (const std::string& remark : remarks_on({{}, extras.certified})) out << "# " << remark << '\n';
  const bool is_complex = !extras.imaginary.empty();
  if (is_complex) out << "# order  real  imaginary\n";
  const std::size_t width = std::to_string(coefficients.size() - 1).size();
  std::size_t longest = 0;
  for (const std::string& text : coefficients) longest = std::max(longest, text.size());
  for (std::size_t n = 0; n < coefficients.size(); ++n) {
    out << fmt::format("{:>{}}  ", n, width)
        << (is_complex ? fmt::format("{:<{}}  {}", coefficients[n], longest, extras.imaginary.at(n))
                       : coefficients[n])
        << '\n';
  }
}

void print_json_numbers(std::ostream& out, const Caption& caption,
                        const std::vector<std::string>& coefficients, const NumberExtras& extras) {
  Json document = captioned_document("lce-series", caption, coefficients.size());
  if (!extras.certified) document.set("certified", false);
  document.set("coefficients", Json::array_of(coefficients));
  if (!extras.imaginary.empty()) document.set("imaginary", Json::array_of(extras.imaginary));
  out << document.dump() << '\n';
}

/// CSV has no comments, so a column says that the numbers are not certified.
void print_csv_numbers(std::ostream& out, const std::vector<std::string>& coefficients,
                       const NumberExtras& extras) {
  const bool is_complex = !extras.imaginary.empty();
  out << "order,coefficient" << (is_complex ? ",imaginary" : "")
      << (extras.certified ? "\n" : ",certified\n");
  for (std::size_t n = 0; n < coefficients.size(); ++n) {
    out << n << ',' << coefficients[n] << (is_complex ? ',' + extras.imaginary.at(n) : "")
        << (extras.certified ? "\n" : ",false\n");
  }
}

}  // namespace

std::vector<std::string> format_names() {
  return {"text", "json", "csv", "latex", "mathematica", "sympy"};
}

Format format_from_name(const std::string& name) {
  const std::vector<std::string> names = format_names();
  const auto found = std::find(names.begin(), names.end(), name);
  if (found == names.end()) throw InputError(unknown_name("format", name, names));
  return static_cast<Format>(found - names.begin());
}

Layout layout_of(Format format) {
  return format == Format::json || format == Format::csv ? Layout::expanded : Layout::collected;
}

void print_formulas(std::ostream& out, Format format, const Caption& caption,
                    const std::vector<Formula>& coefficients) {
  switch (format) {
    case Format::text:
      return print_text(out, caption, coefficients);
    case Format::json:
      return print_json_terms(out, caption, coefficients);
    case Format::csv:
      return print_csv_terms(out, coefficients);
    case Format::latex:
      return print_latex(out, caption, coefficients);
    case Format::mathematica:
      return print_mathematica(out, caption, coefficients);
    case Format::sympy:
      return print_sympy(out, caption, coefficients);
  }
}

std::vector<std::string> remarks_on(const NumberExtras& extras) {
  std::vector<std::string> remarks;
  if (!extras.imaginary.empty()) remarks.emplace_back(complex_series_remark);
  if (!extras.certified)
    remarks.emplace_back("Not certified: the digits rest on an estimate of the error of an integral.");
  return remarks;
}

void print_numbers(std::ostream& out, Format format, const Caption& caption,
                   const std::vector<std::string>& coefficients, const NumberExtras& extras) {
  std::vector<Formula> formulas;
  formulas.reserve(coefficients.size());
  for (const std::string& coefficient : coefficients) formulas.push_back({{Product{coefficient}}});
  switch (format) {
    case Format::text:
      return print_text_numbers(out, caption, coefficients, extras);
    case Format::json:
      return print_json_numbers(out, caption, coefficients, extras);
    case Format::csv:
      return print_csv_numbers(out, coefficients, extras);
    case Format::latex:
      return print_latex(out, caption, formulas, extras);
    case Format::mathematica:
      return print_mathematica(out, caption, formulas, extras);
    case Format::sympy:
      return print_sympy(out, caption, formulas, extras);
  }
}

}  // namespace lce
