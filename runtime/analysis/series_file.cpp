// The kind of the whole file is decided first, and then one reader gets it:
//
//   JSON                                 json.cpp
//   real and imaginary parts             complex.cpp
//   an entry of the OEIS                 oeis.cpp
//   a LaTeX table                        latex.cpp, then as plain text
//   lists and polynomials of a program   program.cpp, with lexer.cpp and parser.cpp
//   lines such as `order 3: 150`         numbered_lines.cpp, then as plain text
//   one term in each line                term_lines.cpp, then as a polynomial
//   plain text                           plain_text.cpp
//
// Rows of numbers from any of them go to table.cpp, which decides between columns, rows and one list.

#include "runtime/analysis/series_file.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "runtime/analysis/series_file/readers.hpp"
#include "runtime/analysis/series_file/spelling.hpp"
#include "runtime/analysis/series_file/trend.hpp"
#include "runtime/input/number.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

SeriesFile series_of_any_kind(series_file::Source source, const std::string& typed) {
  using namespace series_file;
  if (std::optional<SeriesFile> series = series_in_json(source, typed)) return *series;
  const SeriesStatement stated = statement_in_caption(typed);
  std::string text = plain_punctuation(without_colours(typed));
  std::optional<SeriesFile> series = series_in_oeis_entry(source, text);
  if (series) return *series;
  series = complex_series_in(source, text, !stated.observable.empty());
  if (series) {
    series->may_be_cut_off = false;
  } else if (is_latex_table(text)) {
    series = series_in_plain_text(source, latex_table_as_text(text));
    series->may_be_cut_off = false;
  } else {
    text = with_plain_prompts(text);
    text = with_plain_numbers(without_block_comments(is_latex_formula(text) ? latex_as_text(text) : text));
    const std::optional<std::string> columns = numbered_lines_as_columns(text);
    const std::optional<std::string> sum = columns ? std::nullopt : term_lines_as_sum(source, text);
    const bool is_plain = columns || (!sum && !is_program_text(text));
    // lce's own text may be too short to show its shape.
    const bool is_own = !stated.observable.empty() && text.find("\n0  ") != std::string::npos;
    if (columns || (is_own && source.choices.shape == SeriesChoices::Shape::any))
      source.choices.shape = SeriesChoices::Shape::columns;
    text = columns.value_or(sum.value_or(text));
    series = is_plain ? series_in_plain_text(source, text) : series_in_program(source, text);
  }
  if (!stated.variable.empty()) series->stated = stated;
  return *series;
}

}  // namespace

SeriesFile read_series_text(const std::string& name, const std::string& text, const SeriesChoices& choices) {
  if (text.size() > most_series_bytes)
    throw InputError(fmt::format("{} is larger than the limit of {} MB", name, most_series_bytes >> 20));
  SeriesFile series = series_of_any_kind({name, choices}, text);
  if (const auto remark = series_file::remark_on_rounding(series.coefficients))
    series.remarks.push_back(*remark);
  if (const auto remark = series_file::remark_on_overflow(series.coefficients))
    series.remarks.push_back(*remark);
  // The zeros that lce itself has written are true.
  if (series.stated.observable.empty()) series.zeros_from = series_file::padding_in(series.coefficients);
  if (series.zeros_from) {
    series.may_be_cut_off = true;
    series.remarks.push_back(fmt::format(
        "the zeros from order {} on break the trend, and may only fill the file", *series.zeros_from));
  }
  return series;
}

SeriesFile read_series_file(const std::filesystem::path& path, const SeriesChoices& choices) {
  LineReader reader(path);
  const std::string name = reader.name();
  SeriesFile series = read_series_text(name, read_text(std::move(reader), most_series_bytes), choices);
  for (std::size_t n = 0; n < series.imaginary.size(); ++n) {
    if (parse_number(series.imaginary[n], name).is_zero()) continue;
    throw InputError(fmt::format(
        "{}: the coefficient of order {} has an imaginary part, but the analysis needs a real series: the "
        "singularities of a complex one need not lie on the real axis",
        name, n));
  }
  return series;
}

SeriesStatement statement_in(const std::string& text) {
  return series_file::statement_in_json(text).value_or(series_file::statement_in_caption(text));
}

std::string what_was_read(const std::filesystem::path& path, const SeriesFile& series) {
  constexpr long shown = 4;
  constexpr std::size_t longest_shown = 30;
  std::vector<std::string> first;
  const long size = std::ssize(series.coefficients);
  for (long n = series.first_order; n < std::min(size, series.first_order + shown); ++n) {
    const std::string& number = series.coefficients[n];
    const std::optional<long> whole = whole_value(number);
    first.push_back(whole                           ? std::to_string(*whole)
                    : number.size() > longest_shown ? number.substr(0, longest_shown) + "..."
                                                    : number);
  }
  std::string line = fmt::format("read {} as {}: orders {} to {}, starting {}",
                                 path == "-" ? "standard input" : in_quotes(path.filename().string()),
                                 series.shape, series.first_order, size - 1, joined(first, ", "));
  for (const std::string& remark : series.remarks) line.append("; ").append(remark);
  return line;
}

Rational last_place(std::string_view typed) {
  std::string number = plain_punctuation(typed);
  const std::size_t exponent = std::min(number.find_first_of("eEdD"), number.size());
  if (number.find_first_of(".eEdD") == std::string::npos || number.find('/') != std::string::npos) return 0;
  std::replace_if(number.begin(), number.begin() + static_cast<long>(exponent), is_digit, '0');
  number[number.rfind('0', exponent)] = '1';
  return abs(parse_number(number, "a coefficient"));
}

}  // namespace lce
