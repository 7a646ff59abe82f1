// Lines that a loop has printed, with the same words around each order: `a(3) = 150`, `order 3: 150`,
// `n=3 a=150` or `x^3 150`.

#include <algorithm>

#include "runtime/analysis/series_file/readers.hpp"
#include "runtime/analysis/series_file/spelling.hpp"
#include "runtime/input/separated.hpp"

namespace lce::series_file {
namespace {

struct NumberedLine {
  std::string pattern;  ///< the line without its two numbers
  std::string_view order, number;
};

std::optional<NumberedLine> numbered_line(std::string_view line) {
  constexpr std::size_t none = std::string_view::npos;
  line = trimmed(before_comment(line));
  if (line.ends_with(';') || line.ends_with(',')) line.remove_suffix(1);
  const std::size_t mark =
      line.find_last_of("=:") != none ? line.find_last_of("=:") : line.find_last_of(" \t");
  if (mark == none || is_digit(line.front())) return std::nullopt;
  const std::string_view number = trimmed(line.substr(mark + 1)), label = trimmed(line.substr(0, mark));
  const std::size_t last = label.find_last_of("0123456789");
  if (last == none || !is_local_number(number)) return std::nullopt;
  const std::size_t first = label.find_last_not_of("0123456789", last) + 1;
  const std::string_view before = trimmed(label.substr(0, first)), after = label.substr(last + 1);
  // More numbers or separators make it the row of a table.
  if (std::ranges::none_of(before, is_letter) || before.ends_with('.') || before.ends_with('-') ||
      label.find_first_of(",;|") != none || std::ranges::any_of(split_cells(before, ' '), is_value)) {
    return std::nullopt;
  }
  return NumberedLine{std::string(before).append("#").append(after), label.substr(first, last + 1 - first),
                      number};
}

}  // namespace

std::optional<std::string> numbered_lines_as_columns(const std::string& text) {
  const std::vector<std::string_view> lines = lines_of(text);
  std::string pattern, columns;
  long numbered = 0, others = 0;
  for (const std::string_view line : lines) {
    if (const std::optional<NumberedLine> found = numbered_line(line)) {
      if (numbered++ == 0) pattern = found->pattern;
      if (found->pattern != pattern) return std::nullopt;
      columns.append(found->order).append("\t").append(found->number);
    } else if (const std::string_view other = trimmed(before_comment(line)); !other.empty()) {
      // A few titles may come first. Three names are rather the header of a table of three columns.
      if (numbered > 0 || other.find_first_of("=[(") != std::string_view::npos || ++others > 3)
        return std::nullopt;
      if (split_cells(other, ' ').size() == 3 && std::ranges::none_of(other, is_digit)) return std::nullopt;
      columns += line;
    }
    columns += '\n';
  }
  return numbered >= 3 ? std::optional(columns) : std::nullopt;
}

}  // namespace lce::series_file
