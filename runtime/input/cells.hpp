#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lce {

constexpr std::size_t max_row_cells = 100000;

/// What a table holds, which decides whether a comma can be a decimal mark. `1,2` alone on a line is always
/// two cells in a table of `integers`.
enum class Cells { numbers, integers };

/// The cells of a line, trimmed and unquoted, without empty ones at the end. The separator ' ' stands for any
/// run of blanks. It stops after `max_row_cells` + 1 cells.
std::vector<std::string> split_cells(std::string_view line, char separator);

/// Whether `text` starts with a spreadsheet's error, such as #DIV/0!, which must not pass for a comment.
bool starts_with_error_value(std::string_view text);

/// Whether a cell is a number with either decimal mark, and with or without grouped digits.
bool is_local_number(std::string_view cell);

/// Whether a cell is a number or stands in the place of one: `nan`, `n/a`, `1.2x`.
bool is_value(std::string_view cell);

/// The decimal marks that the cells of a file have shown so far. They decide what `1,234` means.
class DecimalMarks {
 public:
  void learn(std::string_view cell);

  /// `cell` with a decimal point and without grouped digits if it is a number, and otherwise unchanged.
  /// Nothing if it can be read as two different numbers.
  std::optional<std::string> respelled(const std::string& cell) const;

 private:
  bool point_ = false;
  bool comma_ = false;
};

}  // namespace lce
