#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runtime/analysis/simulation/blocks.hpp"
#include "runtime/analysis/simulation/column_name.hpp"

namespace lce::simulation {

/// The numbers in the cells of a block, and what they show about each column.
class BlockCells {
 public:
  struct Column {
    ColumnName name;
    std::vector<double> values;  ///< for each row; NaN where it has no number
    bool empty = true;           ///< no cell has anything in it
    bool whole = true;           ///< all numbers are whole and positive
    bool has_errors = false;     ///< some cell is value ± error
    std::size_t distinct = 0;    ///< how many different numbers it has
    std::size_t changes = 0;     ///< how often the number differs from the one above
  };

  BlockCells(const Block& block, const DecimalMarks& marks);

  const Block& block() const { return block_; }
  std::vector<Column>& columns() { return columns_; }
  const std::vector<Column>& columns() const { return columns_; }
  const Column& operator[](std::size_t column) const { return columns_[column]; }

  /// The number in a cell, and the error that it carries or 0. Throw InputError if there is no number.
  double value(std::size_t row, std::size_t column) const;
  double attached_error(std::size_t row, std::size_t column) const;
  std::string_view text(std::size_t row, std::size_t column) const;

  /// Whether column `error` lies between 0 and half of column `of` in nine rows of ten.
  bool may_be_error(std::size_t error, std::size_t of) const;

  /// For messages: "'chi'", or "column 3" if it has no name or shares it.
  std::string label(std::size_t column) const;
  std::string labels(const std::vector<std::size_t>& columns, std::string_view separator = ", ") const;
  /// The file, and the line of the header or else of the first row.
  std::string where() const;

  /// The columns that `typed` gives by names or by numbers from 1. Throws an InputError that names `field`.
  std::vector<std::size_t> given(const std::string& typed, const std::string& field) const;

 private:
  double number(const std::string& text, std::size_t row, std::size_t column) const;

  const Block& block_;
  const DecimalMarks& marks_;
  std::vector<Column> columns_;
};

}  // namespace lce::simulation
