#include "runtime/analysis/simulation/header.hpp"

#include <algorithm>
#include <optional>

#include "runtime/analysis/simulation/column_name.hpp"
#include "runtime/analysis/simulation/header_names.hpp"

namespace lce::simulation {
namespace {

constexpr std::size_t header_reach = 60;  ///< in lines
constexpr std::size_t longest_header = 1 << 16;

/// A legend with a line for each column: `column 1: T`, `column 2: chi`.
Row legend_in(std::span<const DataLine> above, std::size_t width) {
  Row legend;
  for (const DataLine& line : above) {
    const std::optional<std::string> name = after_number(line.text, legend.cells.size() + 1);
    if (!name || legend.cells.size() == width) continue;
    if (legend.cells.empty()) legend.line = line.number;
    legend.cells.push_back(*name);
  }
  return legend.cells.size() == width ? legend : Row();
}

/// The names that the last lines of text make together, as pandas writes those of a mean and its error:
/// `,,chi,chi` above `,,mean,sem` above `L,T,,`.
Row stacked_names(std::span<const DataLine> above, const RowShape& shape) {
  constexpr std::size_t most_lines = 3;
  Row header{0, Names(shape.has_error.size())};
  for (const DataLine& line : above.last(std::min(above.size(), most_lines))) {
    const Names names = split_cells(line.text.substr(0, longest_header), shape.separator);
    if (line.comment || shape.separator == ' ' || names.size() > header.cells.size()) continue;
    if (header.line == 0 && !(names.size() == header.cells.size() && names.front().empty())) continue;
    header.line = line.number;
    for (std::size_t i = 0; i < names.size(); ++i)
      header.cells[i] += (header.cells[i].empty() || names[i].empty() ? "" : " ") + names[i];
  }
  return header;
}

/// How surely `names` are a header: most for chi and for what the user asked for, less for the other roles.
int known_among(const Names& names, const Names& asked_for) {
  int score = 0;
  bool has_chi = false;
  bool has_coupling = false;
  for (const std::string& typed : names) {
    using enum ColumnName::Quantity;
    if (typed.empty() || typed.starts_with('[') || typed.starts_with('(')) continue;  // units
    const ColumnName name = column_name(typed);
    if (std::ranges::count(asked_for, lower_case(typed)) > 0) score += 4;
    if (name.rank >= doubtful_rank) continue;
    if (name.is(size)) ++score;
    has_chi = has_chi || name.is(chi) || (name.is(unnamed) && name.size && has_coupling);
    has_coupling = has_coupling || name.is(coupling) || name.is(temperature);
  }
  return score + (has_chi ? 4 : 0) + (has_coupling ? 2 : 0);
}

/// Whether a line gives values to parameters, as `J = 1, h = 0` does.
bool is_setting(const Names& names) {
  return std::ranges::any_of(names, [](const std::string& name) {
    const std::size_t mark = name.find_first_of("=:");
    if (mark == std::string::npos || name.starts_with("Unnamed:")) return false;  // as pandas writes it
    const std::string_view value = trimmed(std::string_view(name).substr(mark + 1));
    return value.empty() || mark == 0 || (is_local_number(value) && sizes_in(name).empty());
  });
}

}  // namespace

Row find_header(std::span<const DataLine> above, const RowShape& shape, const Names& asked_for) {
  above = above.last(std::min(above.size(), header_reach));
  Row header = legend_in(above, shape.has_error.size());
  int best = 2 * known_among(header.cells, asked_for);
  if (best == 0) header = {};
  for (const DataLine& line : above) {
    const std::optional<Names> names =
        line.text.size() < longest_header ? names_in(line, shape) : std::nullopt;
    if (!names || is_setting(*names)) continue;
    const bool all_sizes = std::ranges::all_of(*names, [](const std::string& name) {
      return name.empty() || (column_name(name).is(ColumnName::Quantity::unnamed) && column_name(name).size);
    });
    // "Lattice size 16" and "Rows,2" are no headers, but "T,16,32" is.
    const auto numbers = std::ranges::count_if(*names, is_local_number);
    if (numbers > 0 &&
        (size_statement(words_of(line.text)) || (numbers == 1 && known_among(*names, asked_for) < 4)))
      continue;
    const int score = 2 * known_among(*names, asked_for) + (line.comment ? 0 : 1);
    if (score == 1 && sizes_in(line.text).size() == 1) continue;  // --- L = 16 ---
    const bool fits = names->size() == shape.has_error.size();
    if (score > 0 && (score > 1 || fits) && score >= best &&
        (!all_sizes || (fits && names->front().empty()))) {
      best = score;
      header = {line.number, *names};
    }
  }
  Row stacked = stacked_names(above, shape);
  return 2 * known_among(stacked.cells, asked_for) > best ? stacked : header;
}

long unfit_header(std::span<const DataLine> above) {
  constexpr int chi_and_coupling = 6;
  for (const DataLine& line : above.last(std::min(above.size(), header_reach))) {
    std::string text = line.text.substr(0, longest_header);
    std::ranges::replace_if(
        text, [](char c) { return c == ',' || c == ';' || c == '|'; }, ' ');
    const Names pieces = split_cells(text, ' ');
    if (!is_prose(pieces) && !is_setting(pieces) && known_among(pieces, {}) >= chi_and_coupling)
      return line.number;
  }
  return 0;
}

}  // namespace lce::simulation
