#include "runtime/analysis/series_file/separators.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "runtime/input/cells.hpp"
#include "runtime/input/number.hpp"
#include "runtime/input/separated.hpp"
#include "runtime/system/suggest.hpp"

namespace lce::series_file {
namespace {

using Split = std::vector<Texts>;  ///< the cells of each line

bool has(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

/// The number in "1 769 686", "1,769,686", "1 234/5 678" or "0.218 094 55", if `mark` groups its digits.
std::optional<std::string> without_groups(std::string_view cell, char mark) {
  std::string number;
  for (const std::string_view part : separated(cell, '/')) {
    const std::size_t point = std::min(part.find('.'), part.size());
    const std::vector<std::string_view> whole = separated(part.substr(0, point), mark);
    const std::string_view head = whole[0].substr(whole[0].starts_with('-') ? 1 : 0);
    if (whole.size() > 1 && (head.empty() || head.size() > 3 || head[0] == '0')) return std::nullopt;
    const auto is_group = [](std::string_view group) {
      return group.size() == 3 && std::ranges::all_of(group, is_digit);
    };
    if (!std::all_of(whole.begin() + 1, whole.end(), is_group)) return std::nullopt;
    if (point < part.size()) {
      const std::vector<std::string_view> places = separated(part.substr(point + 1), mark);
      if (places.size() > 1 && (mark != ' ' || places.back().size() > 3)) return std::nullopt;
      if (!std::all_of(places.begin(), places.end() - 1, is_group)) return std::nullopt;
    }
    number.append(number.empty() ? "" : "/").append(part);
  }
  std::erase(number, mark);
  return is_number(number) ? std::optional(number) : std::nullopt;
}

/// The cells between any of `separators`, without empty cells.
Texts split_at(std::string text, const Texts& separators) {
  for (const std::string& separator : separators) {
    for (std::size_t at = 0; (at = text.find(separator, at)) != std::string::npos; ++at) text[at] = '\n';
  }
  Texts cells;
  for (const std::string_view cell : separated(text, '\n')) {
    if (!cell.empty()) cells.emplace_back(cell);
  }
  return cells;
}

/// Whoever groups 30 150 does not go on with 3510, nor write 16710 anywhere.
bool groups_consistently(const Split& split, char mark) {
  bool has_grouped = false;
  for (const Texts& cells : split) {
    for (const std::string& cell : cells) {
      if (!without_groups(cell, mark)) return false;
      const bool is_grouped = cell.find(mark) != std::string::npos;
      const std::size_t digits = std::min(cell.find_first_of("./eE"), cell.size()) - cell.starts_with('-');
      if (!is_grouped && digits > (has_grouped && split.size() < 3 ? 3 : 4)) return false;
      has_grouped = has_grouped || is_grouped;
    }
  }
  return true;
}

long count_with(const Split& split, char mark) {
  long count = 0;
  for (const Texts& cells : split)
    count += std::ranges::count_if(cells, [&](const std::string& cell) { return has(cell, {&mark, 1}); });
  return count;
}

bool is_rectangle(const Split& split) {
  return std::ranges::all_of(split, [&](const Texts& cells) { return cells.size() == split[0].size(); });
}

void ungroup(Split& split, char mark) {
  for (Texts& cells : split) {
    for (std::string& cell : cells) cell = without_groups(cell, mark).value_or(cell);
  }
}

template <class Function>
Split split_each(const std::vector<NumberLine>& lines, const Function& cells_of) {
  Split split;
  split.reserve(lines.size());
  for (const NumberLine& line : lines) split.push_back(cells_of(line.text));
  return split;
}

Split split_at_blanks(const std::vector<NumberLine>& lines) {
  return split_each(lines, [](const std::string& text) { return split_cells(text, ' '); });
}

/// Lines such as `9 1 769 686` or `9 1,769,686`: an order, and one number.
std::optional<Split> orders_and_grouped_numbers(const Source& source, const std::vector<NumberLine>& lines) {
  Split split = split_each(lines, [](const std::string& text) {
    const std::size_t blank = std::min(text.find_first_of(" \t"), text.size());
    return Texts{text.substr(0, blank), std::string(trimmed(text.substr(blank)))};
  });
  Texts orders;
  for (const Texts& cells : split) orders.push_back(cells[0]);
  const char mark = count_with(split, ',') > 0 ? ',' : ' ';
  const auto fits = [&](const Texts& cells) {
    return (cells[1].empty() && &cells == &split.back()) || without_groups(cells[1], mark);
  };
  if (count_with(split, mark) == 0 || !resemble_orders(orders) || !std::ranges::all_of(split, fits))
    return std::nullopt;
  if (mark == ',') return split;  // TableReader knows whether 3,510 has a decimal comma
  if (source.choices.shape != Shape::columns && is_rectangle(split_at_blanks(lines))) return std::nullopt;
  ungroup(split, mark);
  return split;
}

/// `1  6  3 510  16 710` or `1, 6, 3,510, 16,710`: what separates numbers is wider than what groups digits.
std::optional<Split> widely_separated(const std::vector<NumberLine>& lines, char mark) {
  const Texts separators = mark == ' ' ? Texts{"  ", "\t"} : Texts{", ", ",\t"};
  Split split = split_each(lines, [&](const std::string& text) { return split_at(text, separators); });
  const auto is_single = [](const Texts& cells) { return cells.size() < 2; };
  if (std::ranges::all_of(split, is_single) || count_with(split, mark) < 2) return std::nullopt;
  if (!groups_consistently(split, mark)) return std::nullopt;
  ungroup(split, mark);
  if (split.size() > 2 && is_rectangle(split) && !is_rectangle(split_at_blanks(lines))) return split;
  std::size_t longest = 0;  // otherwise short numbers may only be aligned, unless they grow as a series does
  for (const Texts& cells : split) {
    for (const std::string& cell : cells) {
      if (cell != "0" && cell.size() + 2 < longest) return std::nullopt;
      longest = std::max(longest, cell.size());
    }
  }
  return split;
}

/// The separator that a line shows by itself; 0 for what may be one number.
char separator_of(const std::string& text) {
  if (has(text, ";")) return ';';
  if (has(text, ", ") || has(text, ",\t") || has(text, " ,")) return ',';
  if (is_local_number(text)) return 0;
  return has(text, " ") || has(text, "\t") ? ' ' : has(text, ",") ? ',' : 0;
}

/// Lines that differ in their separators, or that have blanks as well as commas between their numbers.
std::optional<Split> with_mixed_separators(const Source& source, const std::vector<NumberLine>& lines) {
  std::set<char> separators;
  for (const NumberLine& line : lines) separators.insert(separator_of(line.text));
  if (!separators.contains(',') && !separators.contains(';')) return std::nullopt;
  const bool commas_separate = separators.contains(',');
  Split split = split_each(lines, [&](std::string text) {
    if (commas_separate) std::ranges::replace(text, ',', ';');
    return split_cells(text, ';');
  });
  const bool has_blanks = count_with(split, ' ') + count_with(split, '\t') > 0;
  const bool is_table =
      !commas_separate && !separators.contains(' ') && split.size() > 1 && is_rectangle(split);
  if (!has_blanks) return commas_separate && separators.contains(';') ? std::optional(split) : std::nullopt;
  if (is_table || groups_consistently(split, ' ')) {
    ungroup(split, ' ');
    return split;
  }
  for (std::size_t i = 0; i < split.size(); ++i) {
    Texts cells;
    for (const std::string& cell : split[i]) {
      if (is_number(cell) || cell.empty() || (!commas_separate && has(cell, ",") && is_local_number(cell))) {
        cells.push_back(cell);
        continue;
      }
      if (source.choices.shape != Shape::list && without_groups(cell, ' ')) {
        source.refuse(
            lines[i].number,
            fmt::format("{} may be one number with grouped digits, or several numbers: take out the "
                        "blanks, or give @(shape=list) if they separate coefficients",
                        in_quotes(cell)));
      }
      for (std::string& piece : split_cells(cell, ' ')) cells.push_back(std::move(piece));
    }
    split[i] = std::move(cells);
  }
  return split;
}

}  // namespace

void settle_separators(const Source& source, std::vector<NumberLine>& lines) {
  std::optional<Split> split;
  if (source.choices.shape != Shape::list) split = orders_and_grouped_numbers(source, lines);
  if (!split) split = widely_separated(lines, ' ');
  // A header keeps its separator, so the rows must too.
  std::string separator = "\t";
  if (!split) {
    const auto has_semicolon = [](const NumberLine& line) { return has(line.text, ";"); };
    separator = std::ranges::any_of(lines, has_semicolon) ? ";" : ", ";
    split = widely_separated(lines, ',');
  }
  if (!split) split = with_mixed_separators(source, lines);
  for (std::size_t i = 0; split && i < lines.size(); ++i) lines[i].text = joined((*split)[i], separator);
}

}  // namespace lce::series_file
