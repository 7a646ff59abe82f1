// The titles that lce writes above a series:
//
//   text      # chi2 on sc (ising): coefficients of tanh(K)^n
//   scripts   # chi2 on sc (ising), from lce 0.1.0          and the variable in the line `series = ...`
//   LaTeX     Coefficients of ${\chi}_{2} = \sum_n a_n K^n$ on the sc lattice (ising).

#include <algorithm>

#include "runtime/analysis/series_file/readers.hpp"
#include "runtime/input/number.hpp"
#include "runtime/input/separated.hpp"

namespace lce::series_file {
namespace {

/// The text between the first `start` and the next `end` in the same line.
std::optional<std::string> between(std::string_view text, std::string_view start, std::string_view end) {
  const std::size_t at = text.find(start);
  if (at == std::string_view::npos) return std::nullopt;
  text.remove_prefix(at + start.size());
  const std::size_t length = text.substr(0, text.find('\n')).find(end);
  if (length == std::string_view::npos) return std::nullopt;
  return std::string(text.substr(0, length));
}

std::string variable_named(const std::string& typed) {
  if (typed == "K" || typed == "t") return typed;
  if (typed == "kappa" || typed == "{\\kappa}") return "kappa";
  const Texts tanh = {"tanh(K)", "Tanh[K]", "sympy.tanh(K)", "(\\tanh K)"};
  return std::ranges::count(tanh, typed) > 0 ? "tanh" : "";
}

/// From "chi2 on sc (ising)".
SeriesStatement statement_in_title(std::string_view title, const std::string& variable) {
  const std::size_t on = title.find(" on ");
  if (variable.empty() || on == std::string_view::npos || title.find(' ') < on) return {};
  SeriesStatement stated{std::string(title.substr(0, on)), "", "", variable};
  title.remove_prefix(on + 4);
  const std::size_t open = title.ends_with(')') ? title.find(" (") : std::string_view::npos;
  stated.lattice = title.substr(0, open);
  if (open != std::string_view::npos) stated.model = title.substr(open + 2, title.size() - open - 3);
  return stated;
}

/// Undoes the escapes of a caption. Empty if that loses or leaves anything.
std::string unescaped(std::string_view latex) {
  std::string text;
  while (!latex.empty()) {
    const auto code =
        latex.starts_with("\\texttt{\\char") ? between(latex.substr(0, 20), "char", "}") : std::nullopt;
    if (code) text += static_cast<char>(whole_value(*code).value_or('?'));
    const bool is_command = code || latex.starts_with("\\allowbreak{}");
    if (!is_command) text += latex.front();
    latex.remove_prefix(is_command ? latex.find('}') + 1 : 1);
  }
  return text.find_first_of("\\?{") != std::string::npos || text.ends_with("...") ? "" : text;
}

std::string observable_named(std::string symbol) {
  if (symbol == "W(K) - W(0)") return "free-energy";
  if (symbol.starts_with("\\mathrm{d}W")) return "energy";
  if (symbol.starts_with("K^2")) return "specific-heat";
  if (symbol.find("SG") != std::string::npos) return "overlap";
  if (const auto name = between(symbol, "\\mathit{", "}")) return *name;
  std::erase_if(symbol, [](char c) { return !is_letter(c) && !is_digit(c); });
  return symbol;
}

SeriesStatement statement_in_latex(const std::string& text) {
  const auto symbol = between(text, "\\caption{Coefficients of $", " = \\sum_n a_n ");
  const auto variable = between(text, " = \\sum_n a_n ", "^n$");
  const auto lattice = between(text, "^n$ on the ", " lattice");
  if (!symbol || !variable || !lattice || text.find("% From lce ") == std::string::npos) return {};
  return {observable_named(*symbol), unescaped(*lattice),
          unescaped(between(text, " lattice (", ").").value_or("")), variable_named(*variable)};
}

}  // namespace

SeriesStatement statement_in_caption(const std::string& text) {
  for (std::string_view line : lines_of(std::string_view(text).substr(0, 100'000))) {
    line = trimmed(line);
    if (!line.starts_with("# ") && !line.starts_with("(* ")) continue;
    line.remove_prefix(line.find(' ') + 1);
    if (const auto variable = between(line, ": coefficients of ", "^n"))
      return statement_in_title(line.substr(0, line.find(": coefficients of ")), variable_named(*variable));
    if (const std::size_t end = line.find(", from lce "); end != std::string_view::npos) {
      const std::string variable = between(text, "series = coefficients . ", "^Range[0,")
                                       .value_or(between(text, "series = Add(*(_a * ", "**_n").value_or(""));
      return statement_in_title(line.substr(0, end), variable_named(variable));
    }
  }
  return statement_in_latex(text);
}

}  // namespace lce::series_file
