#include "runtime/analysis/simulation/transposed.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <functional>

#include "runtime/analysis/simulation/column_name.hpp"
#include "runtime/analysis/simulation/value_error.hpp"
#include "runtime/input/cells.hpp"

namespace lce::simulation {
namespace {

using LineCells = std::vector<std::string>;

bool names_a_coupling(std::string_view text) {
  const ColumnName name = column_name(text);
  return name.is(ColumnName::Quantity::coupling) || name.is(ColumnName::Quantity::temperature);
}

/// The coupling that a corner such as `T` or `L\T` names, or "" for `L` and for an empty one.
std::optional<std::string> coupling_in_corner(const std::string& corner) {
  if (names_a_coupling(corner)) return corner;
  if (corner.empty() || column_name(corner).is(ColumnName::Quantity::size)) return "";
  const std::size_t mark = corner.find_first_of("\\/");
  if (mark == std::string::npos) return std::nullopt;
  for (const std::string& part : {corner.substr(mark + 1), corner.substr(0, mark)}) {
    if (names_a_coupling(part)) return part;
  }
  return std::nullopt;
}

/// The name of the coupling and its values, if `cells` are a corner and then `2.1` or `T=2.1`, sorted and not
/// all whole, as sizes would be.
std::optional<LineCells> couplings_along(LineCells cells) {
  constexpr std::size_t fewest_couplings = 5;
  const std::optional<std::string> name =
      cells.size() > fewest_couplings ? coupling_in_corner(cells.front()) : std::nullopt;
  if (!name) return std::nullopt;
  cells.front() = *name;
  std::vector<double> values;
  for (std::size_t i = 1; i < cells.size(); ++i) {
    if (const std::size_t mark = cells[i].find('='); mark != std::string::npos) {
      const std::string own(trimmed(cells[i].substr(0, mark)));
      if (!names_a_coupling(own) || (i > 1 && own != cells.front())) return std::nullopt;
      cells.front() = own;
      cells[i] = std::string(trimmed(cells[i].substr(mark + 1)));
    }
    if (!is_local_number(cells[i])) continue;
    std::string plain = cells[i];
    std::ranges::replace(plain, ',', '.');
    std::from_chars(plain.data(), plain.data() + plain.size(), values.emplace_back());
  }
  // One cell may be damaged, and is refused later.
  if (values.size() < std::max(fewest_couplings, cells.size() - 2)) return std::nullopt;
  const bool sorted = std::ranges::is_sorted(values) || std::ranges::is_sorted(values, std::greater());
  if (!sorted || std::ranges::all_of(values, [](double value) { return value == std::floor(value); }))
    return std::nullopt;
  return cells;
}

/// Adds the lines from `first` on to `table`. False if one has no label, or does not fit.
bool add_labelled_rows(const std::vector<DataLine>& lines, std::size_t first, char separator,
                       std::vector<LineCells>& table) {
  const std::size_t width = table.front().size();
  for (std::size_t i = first; i < lines.size(); ++i) {
    if (lines[i].comment) continue;
    LineCells cells = split_cells(with_errors_attached(lines[i].text), separator);
    if (cells.empty() || cells.front().empty() || cells.size() > width ||
        (separator == ' ' ? cells.size() < width : 2 * cells.size() < width))
      return false;
    cells.resize(width);
    table.push_back(std::move(cells));
  }
  return table.size() > 1;
}

/// Below a corner such as `L\T`, the label 16 means L=16.
void name_sizes(const std::string& corner, std::vector<LineCells>& table) {
  const ColumnName name = column_name(corner.substr(0, corner.find_first_of("\\/")));
  for (LineCells& row : table) {
    if (name.is(ColumnName::Quantity::size) && bare_size(row.front()))
      row.front().insert(0, name.symbol + '=');
  }
}

}  // namespace

std::optional<std::string> transposed_table(const std::vector<DataLine>& lines) {
  constexpr std::size_t most_lines = 300;
  if (lines.size() > most_lines) return std::nullopt;
  std::string text;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    for (const char separator : {'\t', ';', '|', ',', ' '}) {
      const std::optional<LineCells> couplings = couplings_along(split_cells(lines[i].text, separator));
      if (!couplings) continue;
      std::vector<LineCells> table = {*couplings};
      if (!add_labelled_rows(lines, i + 1, separator, table)) return std::nullopt;
      name_sizes(split_cells(lines[i].text, separator).front(), table);
      for (std::size_t column = 0; column < couplings->size(); ++column) {
        for (const LineCells& row : table) text.append(row[column]) += &row == &table.back() ? '\n' : ';';
      }
      return text;
    }
    // Only titles may stand above it.
    if (lines[i].is_row && std::ranges::count_if(words_of(lines[i].text), [](const Word& word) {
                             return word.kind == Word::Kind::letters;
                           }) == 0)
      return std::nullopt;
    text.append("# ").append(lines[i].text) += '\n';
  }
  return std::nullopt;
}

}  // namespace lce::simulation
