#include "runtime/analysis/simulation/header_names.hpp"

#include <algorithm>

#include "runtime/analysis/simulation/column_name.hpp"
#include "runtime/input/separated.hpp"

namespace lce::simulation {
namespace {

bool is_plus_minus(std::string_view name) {
  return is_one_of(name, {"±", "+-", "+/-", "\\pm"});
}

/// Without a lead such as `columns:`.
std::string_view without_lead(std::string_view text) {
  const std::size_t colon = text.find_first_of(":=");
  if (colon == std::string_view::npos) return text;
  const bool lead = std::ranges::any_of(words_of(text.substr(0, colon)), [](const Word& word) {
    return is_one_of(word.text, {"columns", "cols", "format", "fields", "variables", "header", "data"});
  });
  return lead ? text.substr(colon + 1) : text;
}

/// The names of `1:T 2:chi` or `(1) T (2) chi`, or none if the pieces are not numbered so.
Names numbered_names(const Names& pieces) {
  Names names;
  for (const std::string& piece : pieces) {
    if (const std::optional<std::string> rest = after_number(piece, names.size() + 1)) {
      names.push_back(*rest);
    } else if (names.empty()) {
      return {};
    } else {
      names.back() += (names.back().empty() ? "" : " ") + piece;
    }
  }
  return names;
}

/// Whether two pieces between blanks belong to one name. Each `level` joins more than the one before.
bool continues_name(const std::string& left, const std::string& right, int level) {
  constexpr std::size_t longest_name = 200;
  if (left.size() > longest_name) return false;
  const std::string first = lower_case(left.substr(left.rfind(' ') + 1));
  const std::string second = lower_case(right);
  if (std::ranges::count(left, '(') + std::ranges::count(left, '[') >
          std::ranges::count(left, ')') + std::ranges::count(left, ']') ||
      right.starts_with('(') || right.starts_with('[') || right.starts_with('=') || left.ends_with('=') ||
      right == "/" || left.ends_with('/')) {
    return true;
  }
  if (level == 0) return false;
  if (is_one_of(first, {"specific", "spec.", "magnetic", "mag.", "average", "avg", "avg.", "mean", "absolute",
                        "abs", "lattice", "system", "inverse", "standard", "per", "of", "total", "order"}) ||
      is_one_of(second, {"capacity", "cumulant", "ratio", "per", "of", "dev", "rate", "time"})) {
    return true;
  }
  return level > 1 && is_one_of(second, {"error", "err", "std", "sd", "uncertainty"});
}

Names joined_names(const Names& pieces, int level) {
  Names names;
  for (const std::string& piece : pieces) {
    if (!names.empty() && continues_name(names.back(), piece, level)) {
      names.back() += ' ' + piece;
    } else {
      names.push_back(piece);
    }
  }
  return names;
}

/// Split at tabs and at two or more blanks.
Names widely_spaced(std::string_view text) {
  Names names;
  for (text = trimmed(text); !text.empty();) {
    const std::size_t end = std::min({text.find("  "), text.find('\t'), text.size()});
    names.emplace_back(text.substr(0, end));
    text = trimmed(text.substr(end));
  }
  return names;
}

/// The ways to split a line into names, from the most likely.
std::vector<Names> splittings(std::string_view text, char separator) {
  const Names pieces = split_cells(text, ' ');
  std::vector<Names> ways;
  if (separator != ' ') ways.push_back(split_cells(text, separator));
  for (const char other : {',', ';', '|'}) {
    if (Names names = split_cells(text, other); names.size() > 1) ways.push_back(std::move(names));
  }
  ways.insert(ways.end(), {numbered_names(pieces), widely_spaced(text)});
  if (is_prose(pieces)) return ways;
  for (int level = 0; level < 3; ++level) ways.push_back(joined_names(pieces, level));
  ways.push_back(pieces);
  return ways;
}

/// `names` with one for each column, if that can be. A value ± error may have one name, or two.
std::optional<Names> fitted(Names names, const RowShape& shape, bool with_row_names) {
  if (Names plain = numbered_names(names); plain.size() == names.size()) names = std::move(plain);
  if (with_row_names) names.insert(names.begin(), "");
  const std::size_t width = shape.has_error.size();
  const auto errors = static_cast<std::size_t>(std::ranges::count(shape.has_error, true));
  if (errors > 0 && names.size() > width + errors) std::erase_if(names, is_plus_minus);
  if (errors > 0 && names.size() == width + errors) {
    for (std::size_t column = 0; column < width; ++column) {
      if (!shape.has_error[column]) continue;
      if (column_name(names[column + 1]).error == ColumnName::Error::none) return std::nullopt;
      names.erase(names.begin() + static_cast<long>(column) + 1);
    }
  }
  if (names.size() != width) return std::nullopt;
  for (std::size_t column = 0; column < width; ++column) {  // chi ± error, in one cell
    for (const std::string_view sign : {"±", "+-", "+/-", "\\pm"}) {
      if (shape.has_error[column])
        names[column] = std::string(trimmed(names[column].substr(0, names[column].find(sign))));
    }
  }
  return names;
}

}  // namespace

std::optional<std::string> after_number(std::string_view text, std::size_t number) {
  text = trimmed(text);
  for (const std::string_view lead : {"column", "col.", "col", "$", "(", "["}) {
    if (lower_case(text.substr(0, lead.size())) == lead) text = trimmed(text.substr(lead.size()));
  }
  const std::string digits = std::to_string(number);
  if (!text.starts_with(digits)) return std::nullopt;
  text.remove_prefix(digits.size());
  if (text.empty() || std::string_view(":.)]=_- \t").find(text.front()) == std::string_view::npos)
    return std::nullopt;
  return std::string(text.substr(std::min(text.find_first_not_of(":.)]=_- \t"), text.size())));
}

bool is_prose(const Names& pieces) {
  return std::ranges::any_of(pieces, [](const std::string& piece) {
    return is_one_of(lower_case(piece), {"vs", "vs.", "versus", "against", "for", "and", "the", "as", "with",
                                         "at", "from", "model", "data", "results", "simulation"});
  });
}

std::optional<Names> names_in(const DataLine& line, const RowShape& shape) {
  const std::vector<Names> ways = splittings(without_lead(line.text), shape.separator);
  const bool own_separator = shape.separator != ' ' && !line.comment && ways.front().size() > 1;
  for (const Names& way : ways) {
    if (auto names = fitted(way, shape, false)) return names;
    if (own_separator) break;
  }
  for (const Names& way : ways) {
    if (auto names = shape.may_have_names && !line.comment ? fitted(way, shape, true) : std::nullopt)
      return names;
  }
  if (!own_separator) return std::nullopt;
  // Columns that are empty so far, or rows with too many cells, which are refused later. Tabs may be doubled
  // to align the names.
  Names names = ways.front();
  std::erase(names, "");
  if (shape.separator == '\t' && names.size() == shape.has_error.size()) return names;
  // Where a name spans two columns, the last column has none either.
  names = ways.front();
  if (names.size() + 1 == shape.has_error.size() && names.end()[-2].empty() && !names.front().empty())
    names.emplace_back();
  return names;
}

}  // namespace lce::simulation
