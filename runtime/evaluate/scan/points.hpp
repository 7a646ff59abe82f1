#pragma once

#include <cstdio>
#include <memory>
#include <string>
#include <vector>

#include "runtime/evaluate/scan/grid.hpp"
#include "runtime/input/table.hpp"

namespace lce {

/// The points of a scan: each row of a table, if there is one, with every combination of the ranges' values.
/// The last range runs fastest. Memory does not grow with their number.
class ScanPoints {
 public:
  /// Throws InputError for a parameter that is varied twice, and past `max_scan_points`.
  explicit ScanPoints(std::vector<Range> ranges);

  /// Uses the columns of `table` that are named in `parameters`. It reads the whole table now, into a
  /// temporary file, so that a bad cell is refused before any point is evaluated.
  ScanPoints(std::vector<Range> ranges, TableReader table, const std::vector<std::string>& parameters);

  /// The same with a table in memory. Throws InputError unless its `columns` are of one length.
  ScanPoints(std::vector<Range> ranges, std::vector<Range> columns);

  /// The table's columns, and then the ranges.
  const std::vector<std::string>& names() const { return names_; }
  const std::vector<Range>& ranges() const { return ranges_; }
  std::size_t size() const { return size_; }

  /// The next `count` points or all that are left, one row of values after another.
  std::vector<Coordinate> next(std::size_t count);

 private:
  void add_name(const std::string& name);
  void add_ranges();

  std::vector<Range> ranges_;
  std::vector<Range> columns_;
  std::vector<std::string> names_;
  std::shared_ptr<std::FILE> rows_;
  std::vector<Coordinate> point_;
  std::size_t size_ = 1;
  std::size_t given_ = 0;
};

}  // namespace lce
