// A complex series must never pass for its real part, so these shapes are looked for before the others:
//
//   order,coefficient,imaginary        lce series, and the like with the headings re, real, im and imag
//   mu,a0,a1,im_a0,im_a1               lce scan

#include <algorithm>

#include "runtime/analysis/series_file/readers.hpp"
#include "runtime/input/separated.hpp"

namespace lce::series_file {
namespace {

/// The cells of a line, without quotes and comment signs.
Texts bare_cells(std::string_view line) {
  Texts cells(1);
  for (const char c : line) {
    if (std::string_view(" \t\r,;|#%\"").find(c) == std::string_view::npos) {
      cells.back() += c;
    } else if (!cells.back().empty()) {
      cells.emplace_back();
    }
  }
  if (cells.back().empty()) cells.pop_back();
  return cells;
}

/// The index of the first heading that is one of `names`.
std::optional<std::size_t> heading_among(const Texts& headings,
                                         std::initializer_list<std::string_view> names) {
  const auto found = std::ranges::find_if(
      headings, [&](const std::string& cell) { return is_one_of(lower_case(cell), names); });
  return found == headings.end() ? std::nullopt : std::optional<std::size_t>(found - headings.begin());
}

using Lines = std::vector<std::string_view>;

/// The lines below `header` that are neither empty nor comments, with their numbers.
std::vector<std::pair<long, Texts>> rows_below(const Source& source, const Lines& lines, std::size_t header) {
  const std::size_t width = bare_cells(lines[header]).size();
  std::vector<std::pair<long, Texts>> rows;
  for (std::size_t i = header + 1; i < lines.size(); ++i) {
    Texts cells = bare_cells(lines[i]);
    if (cells.empty() || trimmed(lines[i]).starts_with('#')) continue;
    rows.emplace_back(i + 1, std::move(cells));
    if (rows.back().second.size() != width)
      source.refuse(rows.back().first, "this row of a complex series does not have a cell for each heading");
  }
  if (rows.empty()) source.refuse(static_cast<long>(header) + 1, "no coefficients follow these headings");
  return rows;
}

SeriesFile series_from_parts(const Source& source, const std::vector<Entry>& real,
                             const std::vector<Entry>& imaginary) {
  SeriesFile series = series_by_order(source, real, "real and imaginary parts");
  series.imaginary = series_by_order(source, imaginary, "").coefficients;
  return series;
}

SeriesFile series_in_complex_scan(const Source& source, const Lines& lines, std::size_t header) {
  const Texts headings = bare_cells(lines[header]);
  const auto rows = rows_below(source, lines, header);
  const auto& [line, cells] = rows.front();
  if (rows.size() > 1) source.refuse(rows[1].first, "this scan has several rows, but only one can be read");
  std::vector<Entry> real, imaginary;
  for (std::size_t c = 0; c < cells.size(); ++c) {
    const std::optional<IndexedName> name =
        indexed_name(headings[c].substr(headings[c].starts_with("im_") ? 3 : 0));
    if (name && name->stem == "a")
      (headings[c].starts_with("im_") ? imaginary : real).push_back({name->index, cells[c], line});
  }
  if (real.size() != imaginary.size()) source.refuse(line, "the real and imaginary parts differ in number");
  return series_from_parts(source, real, imaginary);
}

}  // namespace

std::optional<SeriesFile> complex_series_in(const Source& source, const std::string& text, bool is_own) {
  if (text.find(complex_series_remark) != std::string::npos) {
    source.refuse(
        0,
        "its coefficients have imaginary parts. @(analyze:) needs a real series, and @(verify:) reads a "
        "complex one as text, CSV or JSON");
  }
  if (!is_own && !source.choices.column.empty()) return std::nullopt;
  const Lines lines = lines_of(text);
  for (std::size_t header = 0; header < lines.size(); ++header) {
    if (lower_case(lines[header]).find("im") == std::string::npos) continue;
    const Texts headings = bare_cells(lines[header]);
    if (heading_among(headings, {"im_a0"}) && heading_among(headings, {"a0"}))
      return series_in_complex_scan(source, lines, header);
    const auto real_at = heading_among(headings, {"coefficient", "coefficients", "real", "re"});
    const auto imaginary_at = heading_among(headings, {"imaginary", "imag", "im"});
    const auto order_at = heading_among(headings, {"order", "n"});
    // A sentence about real and imaginary parts is no header.
    const std::size_t known = 2 + (order_at ? 1 : 0) + (heading_among(headings, {"certified"}) ? 1 : 0);
    if (!real_at || !imaginary_at || headings.size() != known) continue;
    std::vector<Entry> real, imaginary;
    for (const auto& [line, cells] : rows_below(source, lines, header)) {
      const std::string order = order_at ? cells[*order_at] : std::to_string(real.size());
      real.push_back({order, cells[*real_at], line});
      imaginary.push_back({order, cells[*imaginary_at], line});
    }
    return series_from_parts(source, real, imaginary);
  }
  return std::nullopt;
}

}  // namespace lce::series_file
