// Matrices that list only their entries other than 0.

#include <fmt/format.h>

#include <algorithm>
#include <lce/error.hpp>
#include <set>

#include "generator/canonical/files/shapes.hpp"
#include "runtime/input/number.hpp"
#include "runtime/input/separated.hpp"
#include "runtime/input/text_file.hpp"

namespace lce::graph_files {
namespace {

struct SparseEntry {
  long row, column;
  std::string value;
};

/// The numbers in `text`, whatever stands between them.
std::vector<std::string> numbers_in(std::string_view text, std::size_t most = -1) {
  std::vector<std::string> numbers;
  while (!text.empty() && numbers.size() < most) {
    const std::string_view word = text.substr(0, text.find_first_of(" \t\n,;()[]{}=*"));
    if (is_number(word)) numbers.emplace_back(word);
    text.remove_prefix(std::min(text.size(), word.size() + 1));
  }
  return numbers;
}

/// `first` is the number of the first row. With `mirrored`, each entry stands for its mirror image too.
IncidenceMatrix filled(const std::string& name, const std::vector<SparseEntry>& entries, long size,
                       long first, bool mirrored) {
  check_vertices(name, size);
  Rows rows(size, Row{0, std::vector<std::string>(size, "0")});
  std::set<std::pair<long, long>> seen;
  for (const auto& [row, column, value] : entries) {
    if (std::min(row, column) < first || std::max(row, column) >= first + size)
      throw InputError(fmt::format("{}: the entry ({}, {}) lies outside the {} rows and columns", name, row,
                                   column, size));
    if (!seen.emplace(row, column).second) {
      throw InputError(fmt::format("{}: the entry ({}, {}) is given twice; a file may hold only one graph",
                                   name, row, column));
    }
    rows[row - first].cells[column - first] = value;
    if (mirrored) rows[column - first].cells[row - first] = value;
  }
  return matrix_of_rows(name, rows);
}

/// The size that `numbers` start with, as rows and columns.
long square_size(const std::string& name, const std::vector<std::string>& numbers) {
  if (numbers.size() < 2 || numbers[0] != numbers[1]) throw InputError(name + ": the matrix is not square");
  const long size = whole_in(numbers[0]).value_or(0);
  check_vertices(name, size);
  return size;
}

IncidenceMatrix matrix_market(const std::string& name, std::string_view text) {
  const std::string kind = lower_case(lines_of(text)[0]);
  const auto says = [&](const char* word) { return kind.find(word) != kind.npos; };
  if (says("complex") || says("skew"))
    throw InputError(name + ": the entries of this matrix do not count lines");
  const Rows rows = cells_of(text);
  const long size = square_size(name, rows.empty() ? std::vector<std::string>() : rows[0].cells);
  const bool mirrored = !says("general"), dense = says("array");
  const long count = !dense     ? whole_in(rows[0].cells.back()).value_or(-1)
                     : mirrored ? size * (size + 1) / 2
                                : size * size;
  if (std::ssize(rows) - 1 != count)
    throw InputError(
        fmt::format("{}: {} entries are announced, but {} follow", name, count, rows.size() - 1));
  const std::size_t width = dense ? 1 : says("pattern") ? 2 : 3;
  std::vector<SparseEntry> entries;
  long row = 0, column = 1;
  for (auto line = rows.begin() + 1; line != rows.end(); ++line) {
    const std::vector<std::string>& cells = line->cells;
    if (cells.size() != width)
      throw InputError(
          fmt::format("{}: expected {} number{}", place(name, line->line), width, dense ? "" : "s"));
    if (!dense) {
      row = whole_in(cells[0]).value_or(0), column = whole_in(cells[1]).value_or(0);
    } else if (++row > size) {
      ++column, row = mirrored ? column : 1;
    }
    entries.push_back({row, column, width == 2 ? "1" : cells.back()});
  }
  return filled(name, entries, size, 1, mirrored);
}

/// Mathematica's SparseArray[Automatic, {n, n}, 0, {1, {{where each row ends}, {columns}}, {values}}].
IncidenceMatrix compressed_rows(const std::string& name, std::string_view text) {
  text = text.substr(0, text.find(']'));
  const std::vector<std::string> numbers = numbers_in(text);
  const long size = square_size(name, numbers), columns = 5 + size;
  const auto whole = [&](long at) {
    return at < std::ssize(numbers) ? whole_in(numbers[at]).value_or(-1) : -1;
  };
  const long count = whole(columns - 1);
  const bool pattern = text.find("Pattern") != text.npos;
  bool intact = whole(2) == 0 && whole(4) == 0 && count >= 0 &&
                std::ssize(numbers) == columns + count * (pattern ? 1 : 2);
  std::vector<SparseEntry> entries;
  for (long row = 1; row <= size && intact; ++row) {
    intact = whole(4 + row) >= whole(3 + row) && whole(4 + row) <= count;
    for (long at = whole(3 + row); intact && at < whole(4 + row); ++at)
      entries.push_back({row, whole(columns + at), pattern ? "1" : numbers[columns + count + at]});
  }
  if (!intact) throw InputError(name + ": lce cannot read this SparseArray; apply Normal to it first");
  return filled(name, entries, size, 1, false);
}

/// "(0, 1)  1", "(1, 2) = 1" or "{1, 2} -> 1", at the start of `text`.
std::optional<SparseEntry> entry_at(std::string_view text) {
  text = text.substr(0, 80);
  const std::size_t comma = text.find(','), end = text.find_first_of(")}");
  if (end == text.npos || comma > end) return std::nullopt;
  const std::optional<long> row = whole_in(text.substr(1, comma - 1)),
                            column = whole_in(text.substr(comma + 1, end - comma - 1));
  std::string_view rest = text.substr(end + 1);
  const auto skip = [&](const char* blanks) {
    rest.remove_prefix(std::min(rest.size(), rest.find_first_not_of(blanks)));
  };
  skip(" \t");
  if (rest.starts_with("->") || rest.starts_with('=')) skip("->= \t\n");
  const std::string value = lower_case(rest.substr(0, rest.find_first_of(" \t\n,})]")));
  if (!row || !column || !(is_number(value) || value == "true")) return std::nullopt;
  return SparseEntry{*row, *column, value == "true" ? "1" : value};
}

/// The size that SciPy, Maple, Octave, Mathematica or MATLAB states.
std::optional<long> stated_size(const std::string& name, std::string_view text) {
  for (const std::string_view mark : {"shape (", "Matrix(", "(rows", "}, {", "},{"}) {
    const std::size_t at = mark[0] == '}' ? text.rfind(mark) : text.find(mark);
    if (at == text.npos) continue;
    const std::string_view rest = text.substr(at + mark.size(), 80);
    if (mark[0] == '}' && !rest.substr(std::min(rest.size(), rest.find('}'))).starts_with("}]")) continue;
    std::vector<std::string> numbers = numbers_in(rest.substr(0, rest.find('{')), 2);
    if (numbers.size() == 1) numbers.push_back(numbers[0]);
    if (!numbers.empty()) return square_size(name, numbers);
  }
  const std::size_t word = text.find(" sparse ");
  const std::vector<std::string> numbers = numbers_in(text.substr(0, word == text.npos ? 0 : word), 2);
  return numbers.size() == 2 ? std::optional(square_size(name, numbers)) : std::nullopt;
}

}  // namespace

std::optional<IncidenceMatrix> sparse_matrix(const std::string& name, std::string_view typed) {
  const std::string text = plain_punctuation(typed);
  if (text.starts_with("%%MatrixMarket"))
    return announced(name, matrix_market(name, text), "a Matrix Market file");
  constexpr std::string_view automatic = "SparseArray[Automatic";
  if (const std::size_t at = text.find(automatic); at != text.npos) {
    if (text.rfind(automatic) != at)
      throw InputError(name + " holds several matrices: put each into a file of its own");
    return announced(name, compressed_rows(name, std::string_view(text).substr(at + automatic.size())),
                     "a sparse matrix");
  }
  const std::string plain = without_decoration(typed);
  std::vector<SparseEntry> entries;
  long least = 1, greatest = 0;
  for (std::size_t at = 0; (at = plain.find_first_of("({", at)) != plain.npos; ++at) {
    std::optional<SparseEntry> entry = entry_at(std::string_view(plain).substr(at));
    if (!entry) continue;
    least = std::min({least, entry->row, entry->column});
    greatest = std::max({greatest, entry->row, entry->column});
    entries.push_back(std::move(*entry));
  }
  const Rows rows = cells_of(plain);
  const bool ends_in_table = !rows.empty() && is_numeric(rows.back());
  if (entries.empty() || ends_in_table) return std::nullopt;
  if (std::ranges::any_of(lines_of(plain),
                          [](std::string_view line) { return trimmed(line).starts_with(':'); }))
    refuse_shortened(name);
  const std::optional<long> size = stated_size(name, text);
  const long first = least == 0 || text.find("shape (") != text.npos ? 0 : 1;
  return announced(
      name, filled(name, entries, size.value_or(greatest + 1 - first), first, false), "a sparse matrix",
      size ? "" : fmt::format("The file states no size, so they are taken as {} to {}", first, greatest));
}

}  // namespace lce::graph_files
