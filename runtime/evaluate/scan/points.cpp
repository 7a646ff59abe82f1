#include "runtime/evaluate/scan/points.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>
#include <cerrno>
#include <map>

#include "runtime/input/number.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/descriptor.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

void check_spool(bool good) {
  if (!good) throw std::runtime_error("cannot keep the points in a temporary file: " + system_message(errno));
}

/// In the temporary file, the text of a cell follows this if the nearest double does not give its exact
/// value.
struct SpooledCell {
  double nearest;
  std::size_t text_size;
};

void spool_cell(std::FILE* file, const TableHead& head, const Row& row, std::size_t column) {
  SpooledCell cell{double_at(head, row, column), 0};
  const std::string& text = row.cells[column];
  if (!is_short_decimal(text, cell.nearest)) cell.text_size = text.size();
  if (cell.text_size > 100) number_at(head, row, column);  // refuses one past the limits of an exact number
  check_spool(std::fwrite(&cell, sizeof cell, 1, file) == 1 &&
              std::fwrite(text.data(), 1, cell.text_size, file) == cell.text_size);
}

Coordinate spooled_cell(std::FILE* file) {
  SpooledCell cell{};
  check_spool(std::fread(&cell, sizeof cell, 1, file) == 1);
  if (cell.text_size == 0) return cell.nearest;
  std::string text(cell.text_size, ' ');
  check_spool(std::fread(text.data(), 1, text.size(), file) == text.size());
  return Coordinate(parse_number(text, "@(points)"));
}

/// The parameter in each column that holds one.
std::map<std::size_t, std::string> parameter_columns(const TableHead& head,
                                                     const std::vector<std::string>& parameters) {
  std::map<std::size_t, std::string> columns;
  const ColumnIndex index(head);
  for (const std::string& parameter : parameters) {
    const auto column = index.find({parameter});
    // Of the parameters r and R, a column "r" means the first.
    if (column && (!columns.contains(*column) || head.header.cells[*column] == parameter))
      columns[*column] = parameter;
  }
  if (columns.empty()) {
    throw InputError(
        fmt::format("{}: no column is named after a parameter of the model ({}); the table needs a header",
                    head.file, joined(parameters, ", ")));
  }
  for (std::size_t column = 0; column < head.header.cells.size(); ++column) {
    const std::string& name = head.header.cells[column];
    // A counter n is easily mistaken for the number of components N.
    if (columns.contains(column) && name.size() == 1 && name != columns[column])
      notice(fmt::format("{}: column {} is taken as the parameter {}", head.file, in_quotes(name),
                         columns[column]));
    if (columns.contains(column) || name.empty()) continue;
    notice(fmt::format("{}: column {} is no parameter of the model, and is left out", head.file,
                       in_quotes(name)));
  }
  return columns;
}

}  // namespace

ScanPoints::ScanPoints(std::vector<Range> ranges) : ranges_(std::move(ranges)) {
  add_ranges();
}

ScanPoints::ScanPoints(std::vector<Range> ranges, TableReader table,
                       const std::vector<std::string>& parameters)
    : ranges_(std::move(ranges)), size_(0) {
  const std::map<std::size_t, std::string> columns = parameter_columns(table.head(), parameters);
  for (const auto& [column, name] : columns) names_.push_back(name);
  std::FILE* const file = std::tmpfile();
  check_spool(file != nullptr);
  rows_.reset(file, std::fclose);
  for (Row row; size_ <= max_scan_points && table.next(row); ++size_) {
    if (row.cells.size() > table.head().header.cells.size()) {
      throw InputError(place(table.head().file, row.line) + ": the row has more cells than the header");
    }
    for (const auto& [column, name] : columns) spool_cell(file, table.head(), row, column);
  }
  if (size_ == 0) throw InputError(table.head().file + ": the table has no rows");
  check_spool(std::fseek(file, 0, SEEK_SET) == 0);
  add_ranges();
}

ScanPoints::ScanPoints(std::vector<Range> ranges, std::vector<Range> columns)
    : ranges_(std::move(ranges)), columns_(std::move(columns)), size_(columns_.at(0).points) {
  for (const Range& column : columns_) {
    if (column.points != size_) {
      throw InputError(
          fmt::format("the columns of the points differ in length: {} has {} values, and {} has {}",
                      in_quotes(columns_[0].name), size_, in_quotes(column.name), column.points));
    }
    add_name(column.name);
  }
  add_ranges();
}

void ScanPoints::add_name(const std::string& name) {
  if (std::ranges::count(names_, name) > 0) throw InputError("the scan varies " + in_quotes(name) + " twice");
  names_.push_back(name);
}

void ScanPoints::add_ranges() {
  auto total = static_cast<double>(size_);
  for (const Range& range : ranges_) {
    add_name(range.name);
    total *= static_cast<double>(range.points);
  }
  if (total > max_scan_points) {
    throw InputError(fmt::format("the scan has {:.3g} points, but the limit is {}", total, max_scan_points));
  }
  size_ = static_cast<std::size_t>(total);
  point_.resize(names_.size());
}

std::vector<Coordinate> ScanPoints::next(std::size_t count) {
  const std::size_t columns = names_.size() - ranges_.size();
  std::vector<Coordinate> points;
  for (const std::size_t end = std::min(size_, given_ + count); given_ < end; ++given_) {
    // An odometer: a parameter moves on only when all after it are back at their first values.
    bool moves = true;
    std::size_t rest = given_;
    for (std::size_t i = ranges_.size(); moves && i-- > 0; rest /= ranges_[i].points) {
      point_[columns + i] = ranges_[i].at(rest % ranges_[i].points);
      moves = rest % ranges_[i].points == 0;
    }
    for (std::size_t i = 0; moves && i < columns_.size(); ++i) point_[i] = columns_[i].at(rest);
    for (std::size_t i = 0; moves && rows_ && i < columns; ++i) point_[i] = spooled_cell(rows_.get());
    points.insert(points.end(), point_.begin(), point_.end());
  }
  return points;
}

}  // namespace lce
