#include "runtime/analysis/simulation/block_cells.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "runtime/analysis/simulation/value_error.hpp"
#include "runtime/input/number.hpp"
#include "runtime/input/separated.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/mentions.hpp"
#include "runtime/system/suggest.hpp"

namespace lce::simulation {
namespace {

/// The value of a cell, or NaN. A size may be written as `16x16` or `L=16`.
double lenient_value(std::string_view cell, const DecimalMarks& marks, bool is_size) {
  const std::optional<ValueAndError> parts = value_and_error(cell);
  const std::optional<std::string> plain = marks.respelled(parts ? parts->value : std::string(cell));
  if (!plain) return NAN;
  double value = 0;
  const auto [end, error] = std::from_chars(plain->data(), plain->data() + plain->size(), value);
  if (error == std::errc() && end == plain->data() + plain->size()) return std::isfinite(value) ? value : NAN;
  if (!is_number(*plain)) {
    const std::vector<StatedSize> sizes = is_size ? sizes_in(cell) : std::vector<StatedSize>();
    return sizes.size() == 1 ? sizes.front().value : NAN;
  }
  try {
    return parse_double(*plain, "");
  } catch (const InputError&) {  // it is refused later, if the column is needed
    return NAN;
  }
}

void count_values(BlockCells::Column& column) {
  std::vector<double> numbers = column.values;
  std::erase_if(numbers, [](double value) { return std::isnan(value); });
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    if (i > 0 && numbers[i] != numbers[i - 1]) ++column.changes;
    column.whole = column.whole && numbers[i] > 0 && numbers[i] == std::floor(numbers[i]);
  }
  std::ranges::sort(numbers);
  column.distinct = std::unique(numbers.begin(), numbers.end()) - numbers.begin();
}

}  // namespace

BlockCells::BlockCells(const Block& block, const DecimalMarks& marks)
    : block_(block), marks_(marks), columns_(block.width) {
  for (std::size_t i = 0; i < columns_.size(); ++i) {
    check_cancelled();
    Column& column = columns_[i];
    column.name = column_name(i < block.header.cells.size() ? block.header.cells[i] : "");
    for (std::size_t row = 0; row < block.rows.size(); ++row) {
      const std::string_view cell = text(row, i);
      column.empty = column.empty && cell.empty();
      column.has_errors = column.has_errors || value_and_error(cell);
      column.values.push_back(
          cell.empty() ? NAN : lenient_value(cell, marks, column.name.is(ColumnName::Quantity::size)));
    }
    count_values(column);
  }
}

std::string_view BlockCells::text(std::size_t row, std::size_t column) const {
  const std::vector<std::string>& cells = block_.rows[row].cells;
  return column < cells.size() ? std::string_view(cells[column]) : std::string_view();
}

double BlockCells::number(const std::string& text, std::size_t row, std::size_t column) const {
  const std::optional<std::string> plain = marks_.respelled(text);
  if (!plain) {
    throw InputError(
        fmt::format("{}, {}: {} may have a decimal mark or grouped thousands: save the file with "
                    "decimal points and without grouping",
                    place(block_.file, block_.rows[row].line), label(column), in_quotes(text)));
  }
  Row alone{block_.rows[row].line, std::vector<std::string>(column + 1)};
  alone.cells.back() = *plain;
  return double_at(block_, alone, column);
}

double BlockCells::value(std::size_t row, std::size_t column) const {
  if (!std::isnan(columns_[column].values[row])) return columns_[column].values[row];
  const std::optional<ValueAndError> parts = value_and_error(text(row, column));
  return number(parts ? parts->value : std::string(text(row, column)), row, column);
}

double BlockCells::attached_error(std::size_t row, std::size_t column) const {
  const std::optional<ValueAndError> parts = value_and_error(text(row, column));
  return parts ? number(parts->error, row, column) : 0;
}

bool BlockCells::may_be_error(std::size_t error, std::size_t of) const {
  std::size_t small = 0;
  std::size_t rows = 0;
  for (std::size_t row = 0; row < block_.rows.size(); ++row) {
    const double value = columns_[of].values[row];
    if (!(value > 0)) continue;
    ++rows;
    if (columns_[error].values[row] >= 0 && columns_[error].values[row] <= value / 2) ++small;
  }
  return small > 0 && 10 * small >= 9 * rows;
}

std::string BlockCells::label(std::size_t column) const {
  const std::vector<std::string>& names = block_.header.cells;
  const bool named = column < names.size() && !names[column].empty();
  if (named && std::ranges::count(names, names[column]) == 1) return in_quotes(names[column]);
  return fmt::format("column {}", column + 1) + (named ? " (" + in_quotes(names[column]) + ")" : "");
}

std::string BlockCells::labels(const std::vector<std::size_t>& columns, std::string_view separator) const {
  constexpr std::size_t most_shown = 24;
  std::vector<std::string> shown;
  for (std::size_t i = 0; i < std::min(columns.size(), most_shown); ++i) shown.push_back(label(columns[i]));
  return joined(shown, separator) +
         (columns.size() > most_shown ? fmt::format(" and {} more", columns.size() - most_shown) : "");
}

std::string BlockCells::where() const {
  return place(block_.file, block_.header.cells.empty() ? block_.rows.front().line : block_.header.line);
}

std::vector<std::size_t> BlockCells::given(const std::string& typed, const std::string& field) const {
  const ColumnIndex index(block_);
  if (const auto column = index.find({std::string(trimmed(typed))})) return {*column};
  std::vector<std::size_t> found;
  for (const std::string_view part : separated(typed, ',')) {
    std::size_t number = 0;
    const bool is_count =
        std::from_chars(part.data(), part.data() + part.size(), number).ptr == part.data() + part.size();
    if (const auto column = part.empty() ? std::nullopt : index.find({std::string(part)})) {
      found.push_back(*column);
    } else if (is_count && number >= 1 && number <= columns_.size()) {
      found.push_back(number - 1);
    } else {
      std::vector<std::size_t> all(columns_.size());
      for (std::size_t i = 0; i < all.size(); ++i) all[i] = i;
      throw InputError(fmt::format(
          "{}: {} has no column {}. Give a number from 1 to {}{}", mark_of(field), where(), in_quotes(part),
          all.size(),
          block_.header.cells.empty() ? ", since no line names the columns" : ", or one of " + labels(all)));
    }
  }
  return found;
}

}  // namespace lce::simulation
