#include "generator/reports/series/output.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <sstream>

#include "generator/reports/series/latex_math.hpp"
#include "generator/reports/series/latex_words.hpp"
#include "generator/symbolic/notation.hpp"
#include "tests/support/run_lce.hpp"
#include "tests/support/symbols.hpp"

namespace lce::test {
namespace {

const Caption ising = {"chi2", "sc", "ising", "tanh"};

std::string numbers_as(Format format, const std::vector<std::string>& coefficients,
                       const Caption& caption = ising) {
  std::ostringstream out;
  print_numbers(out, format, caption, coefficients);
  return out.str();
}

/// v2 + K (6 v2^2 - (2 N / 3 + 4 / 3) v2 v4).
Expansion small_expansion() {
  ExpansionBuilder builder(1, test::symbols_named({"N", "v2", "v4"}));
  builder.add(0, 1, {{1, 1}});
  builder.add(1, 6, {{1, 2}});
  builder.add(1, rational_from_string("-2/3"), {{0, 1}, {1, 1}, {2, 1}});
  builder.add(1, rational_from_string("-4/3"), {{1, 1}, {2, 1}});
  return builder.finish();
}

std::string polynomials_as(Format format) {
  std::ostringstream out;
  print_formulas(out, format, {"chi2", "sc", ""}, polynomial_formulas(small_expansion(), layout_of(format)));
  return out.str();
}

/// The log of pdflatex, which must succeed.
std::string latex_log(const TemporaryFolder& folder, const std::string& file) {
  const ProgramResult result = run_program({"pdflatex", "-interaction=nonstopmode", "-halt-on-error", file},
                                           {.folder = folder.path()});
  REQUIRE_MESSAGE(result.status == 0, result.output);
  return result.output;
}

TEST_CASE("numbers keep their digits in every format") {
  const std::vector<std::string> numbers = {"1", "-244/45", "1.690e-3"};
  CHECK(numbers_as(Format::text, numbers) ==
        "# chi2 on sc (ising): coefficients of tanh(K)^n\n0  1\n1  -244/45\n2  1.690e-3\n");
  CHECK(numbers_as(Format::csv, numbers) == "order,coefficient\n0,1\n1,-244/45\n2,1.690e-3\n");
  CHECK(contains(numbers_as(Format::mathematica, numbers), "1,\n    -244/45,\n    1.690`4*^-3\n};"));
  CHECK(contains(numbers_as(Format::sympy, numbers), "-Rational(244, 45),\n    Float(\"1.690e-3\", 4)\n]"));
  CHECK(contains(numbers_as(Format::latex, numbers), "-\\frac{244}{45}"));
  CHECK(contains(numbers_as(Format::latex, numbers), "1.690\\times 10^{-3}"));
}

TEST_CASE("polynomials are collected for people and expanded for programs") {
  CHECK(contains(polynomials_as(Format::text), "1  6*v2^2 - 2/3*(N + 2)*v2*v4\n"));
  CHECK(contains(polynomials_as(Format::latex), "6v_{2}^{2} - \\frac{2}{3}(N + 2)v_{2}v_{4}"));
  CHECK(polynomials_as(Format::csv) ==
        "order,coefficient,N,v2,v4\n0,1,0,1,0\n1,-2/3,1,1,1\n1,6,0,2,0\n1,-4/3,0,1,1\n");
}

TEST_CASE("the JSON documents of version 1 are still what lce writes") {
  CHECK(numbers_as(Format::json, {"1", "6", "30"}) == read_bytes(source_path("tests/formats/series-1.json")));
  CHECK(polynomials_as(Format::json) == read_bytes(source_path("tests/formats/polynomials-1.json")));
}

TEST_CASE("a symbol never takes a name that has a meaning of its own") {
  CHECK(symbol_text(read_symbol("v2_0_1"), Notation::mathematica) == "v[2,0,1]");
  CHECK(symbol_text(read_symbol("a_1"), Notation::mathematica) == "a$1");
  CHECK(symbol_text(read_symbol("E"), Notation::mathematica) == "E$");
  CHECK(symbol_text(read_symbol("Quit"), Notation::mathematica) == "Quit$");
  CHECK(symbol_text(read_symbol("lambda"), Notation::sympy) == "lambda_");
  CHECK(symbol_text(read_symbol("lambda_"), Notation::sympy) == "lambda__");
  CHECK(latex_symbol(read_symbol("lambda2")) == "{\\lambda}_{2}");
  CHECK(latex_symbol(read_symbol("input")) == "\\,\\mathit{input}\\,");
}

TEST_CASE("a caption stays inside its comment") {
  const Caption odd = {"chi2", "a *) b\nc (*", ""};
  CHECK(numbers_as(Format::mathematica, {"1"}, odd).starts_with("(* chi2 on a * ) b c ( *, from lce"));
  CHECK(contains(numbers_as(Format::sympy, {"1"}, odd), "\n# chi2 on a *) b c (*, from lce"));
}

TEST_CASE("a name keeps its letters in LaTeX") {
  const std::string table = numbers_as(Format::latex, {"1"}, {"chi2", "kagomé α–Fe 籠目", ""});
  CHECK(contains(table, "on the kagom\\'{e} \\ensuremath{\\alpha}{--}Fe \\texttt{[U+7C60]}"));
  CHECK(contains(table, "kagomé α–Fe 籠目\n"));
  CHECK(latex_words("e\u0301ï") == "\\'{e}\\\"{\\i}");
  CHECK(latex_words("a--b") == "a-{}-b");
  CHECK(latex_words("\xE9") == "\\'{e}");
}

TEST_CASE("no name of a CSV column comes twice") {
  ExpansionBuilder builder(0, test::symbols_named({"coefficient", "order", "order_"}));
  builder.add(0, 5, {{0, 1}, {1, 2}, {2, 3}});
  std::ostringstream out;
  print_formulas(out, Format::csv, ising, polynomial_formulas(builder.finish(), Layout::expanded));
  CHECK(out.str() == "order,coefficient,coefficient_,order__,order_\n0,5,1,2,3\n");
}

TEST_CASE("breaking into lines loses nothing") {
  Formula sum;
  for (int n = 1; n <= 60; ++n)
    sum.terms.push_back({std::string(n, '7'), {{Power::Base::symbol, "v2", {}, n, site_cumulant({2})}}});
  const auto without = [](std::string text, const std::vector<std::string>& marks) {
    for (const std::string& mark : marks) {
      for (std::size_t at = 0; (at = text.find(mark, at)) != std::string::npos;) text.erase(at, mark.size());
    }
    return text;
  };
  const std::string line = formula_text(sum, Notation::plain), lines = wrapped(line, 4);
  CHECK(std::count(lines.begin(), lines.end(), '\n') > 15);
  CHECK(without(lines, {"\n   "}) == line);

  std::string glued;
  for (const std::string& part : latex_lines(sum, 20)) glued += part;
  CHECK(contains(glued, "\\backslash"));
  CHECK(without(glued, {"\\backslash", "\\quad\\times ", "{}"}) == latex_lines(sum, 1e6).front());
}

TEST_CASE("a LaTeX table compiles alone and inside a paper, with nothing in the margins") {
  const Caption odd = {"chi4", "my_lattice \\end{document} 100% $ & # ~ é α–Fe 籠目 ǎąßåŁ₂°×√½ά",
                       "S0 = phi^2 + {g}*phi^4", "kappa"};
  const std::string table = numbers_as(Format::latex,
                                       {"1", "-" + std::string(4000, '8') + "/" + std::string(300, '9'),
                                        "1." + std::string(999, '3') + "e-12"},
                                       odd);
  const TemporaryFolder folder;
  write_file(folder, "table.tex", table);
  write_file(folder, "paper.tex",
             "\\documentclass[12pt]{article}\\usepackage{longtable}\\begin{document}\n"
             "\\input{table}\\typeout{after the table}\\end{document}\n");
  const std::string alone = latex_log(folder, "table.tex"), inside = latex_log(folder, "paper.tex");
  CHECK(contains(alone, "[2]"));
  CHECK_FALSE(contains(alone + inside, "Overfull"));
  CHECK(contains(inside, "after the table"));
}

}  // namespace
}  // namespace lce::test
