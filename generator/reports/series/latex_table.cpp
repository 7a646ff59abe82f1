#include <fmt/format.h>

#include <algorithm>

#include "generator/problem/observable.hpp"
#include "generator/reports/series/documents.hpp"
#include "generator/reports/series/latex_math.hpp"
#include "generator/reports/series/latex_words.hpp"
#include "generator/symbolic/notation.hpp"
#include "runtime/input/text_file.hpp"
#include "runtime/system/suggest.hpp"
#include "runtime/system/version.hpp"

namespace lce {
namespace {

/// In em of the \small font. With the first column it fits the text of a standard article at 10 to 12 pt.
constexpr double column_width = 32;
constexpr std::size_t longest_caption_text = 200;

/// \@nodocument is \relax once a document has begun.
constexpr const char* preamble =
    R"(% Compile this file as it is, or \input it in a paper that loads the package longtable.
\expandafter\ifx\csname @nodocument\endcsname\relax
\def\lceEnd{}
\else
\documentclass{article}
\usepackage{longtable}
\begin{document}
\def\lceEnd{\end{document}}
\fi
)";

std::string latex_text(std::string text) {
  if (text.size() > longest_caption_text) {
    std::size_t length = longest_caption_text;
    while (length > 0 && continues_letter(text[length])) --length;
    text = text.substr(0, length) + "...";
  }
  return latex_words(comment_text(std::move(text)));
}

/// Gives those whose fonts have the letters the text to put back.
std::string typed_title(const Caption& caption, const std::string& printed) {
  if (printed.find("[U+") == std::string::npos) return "";
  return "% The standard fonts lack some letters of: " + title_of(caption) + "\n";
}

std::string observable_symbol(const std::string& name) {
  if (name == "free-energy") return "W(K) - W(0)";
  if (name == "energy") return "\\mathrm{d}W/\\mathrm{d}K";
  if (name == "specific-heat") return "K^2\\,\\mathrm{d}^2W/\\mathrm{d}K^2";
  if (name.starts_with("correlation") || name.starts_with("structure-factor")) {
    const Observable observable = observable_from_text(name);
    std::vector<std::string> entries;
    std::ranges::transform(observable.vector, std::back_inserter(entries),
                           [](const Rational& entry) { return to_string(entry); });
    return fmt::format("{}{}({})", observable.kind == ObservableKind::correlation ? "G" : "S",
                       observable.from ? fmt::format("_{{{}}}", *observable.from + 1) : "",
                       joined(entries, ", "));
  }
  return name == "overlap" ? "\\chi_{\\mathrm{SG}}" : latex_symbol(parameter_symbol(name));
}

std::string caption_text(const Caption& caption) {
  const std::string variable =
      caption.variable == "tanh" ? "(\\tanh K)" : latex_symbol(parameter_symbol(caption.variable));
  return fmt::format("Coefficients of ${} = \\sum_n a_n {}^n$ on the {} lattice{}.",
                     observable_symbol(caption.observable), variable, latex_text(caption.lattice),
                     caption.model.empty() ? "" : " (" + latex_text(caption.model) + ")");
}

Formula with_imaginary_part(Formula formula, const std::string& imaginary) {
  if (imaginary == "0") return formula;
  std::erase_if(formula.terms, [](const Product& term) { return term.coefficient == "0"; });
  formula.terms.push_back({imaginary, {{Power::Base::symbol, "i", {}, 1, parameter_symbol("i")}}});
  return formula;
}

}  // namespace

void print_latex(std::ostream& out, const Caption& caption, const std::vector<Formula>& coefficients,
                 const NumberExtras& extras) {
  std::string rows, remarks;
  for (const std::string& remark : remarks_on(extras)) remarks += ' ' + remark;
  for (std::size_t n = 0; n < coefficients.size(); ++n) {
    const std::vector<std::string> lines =
        latex_lines(extras.imaginary.empty() ? coefficients[n]
                                             : with_imaginary_part(coefficients[n], extras.imaginary.at(n)),
                    column_width);
    for (const std::string& line : lines) {
      const bool tall = line.find("\\frac") != std::string::npos;
      rows += fmt::format("{} & {}$\\displaystyle {}$ \\\\\n",
                          &line == &lines.front() ? std::to_string(n) : "", tall ? "\\lceTall" : "", line);
    }
    if (lines.size() > 1) rows += "\\noalign{\\smallskip}\n";
  }
  const bool cut_numbers = rows.find("\\backslash") != std::string::npos;
  const char* const head = "\\hline\\hline\n$n$ & $a_n$ \\\\\n\\hline\\noalign{\\smallskip}\n";
  out << "% From lce " << version() << ".\n"
      << preamble << "\\begingroup\\small\\setlength{\\LTcapwidth}{\\linewidth}\n"
      << "\\renewcommand{\\arraystretch}{1.2}\\def\\lceTall{\\rule[-1.15em]{0pt}{2.9em}}\n"
      << typed_title(caption, caption_text(caption)) << "\\begin{longtable}{@{}r@{\\qquad}l@{}}\n\\caption{"
      << caption_text(caption) << remarks
      << (cut_numbers ? " A number that ends in $\\backslash$ continues on the next line." : "")
      << "}\n\\label{tab:" << slug_of(caption, '-') << "}\\\\\n"
      << head << "\\endfirsthead\n\\caption[]{(continued)}\\\\\n"
      << head << "\\endhead\n\\hline\n\\endfoot\n\\hline\\hline\n\\endlastfoot\n"
      << rows << "\\end{longtable}\n\\endgroup\n\\lceEnd\n";
}

}  // namespace lce
