#include "runtime/analysis/simulation/labelled_line.hpp"

#include <algorithm>
#include <vector>

#include "runtime/analysis/simulation/column_name.hpp"
#include "runtime/analysis/simulation/value_error.hpp"
#include "runtime/input/cells.hpp"
#include "runtime/input/text_file.hpp"
#include "runtime/system/suggest.hpp"

namespace lce::simulation {
namespace {

std::string_view without_leading(std::string_view text, std::string_view signs) {
  return text.substr(std::min(text.find_first_not_of(signs), text.size()));
}

/// Without the time with which the lines of a log start: `[2024-03-12 10:15:07]`.
std::string_view without_time(std::string_view text) {
  const std::string_view rest = without_leading(text, "0123456789[]:-/., ");
  return text.substr(0, text.size() - rest.size()).find(':') != std::string_view::npos ? rest : text;
}

}  // namespace

std::optional<std::pair<std::string, std::string>> labelled_values(std::string_view text) {
  constexpr std::size_t longest_line = 2000;
  if (text.size() > longest_line || text.find_first_of("=:") == std::string_view::npos) return std::nullopt;
  text = without_time(text);
  std::vector<std::string> names;
  std::vector<std::string> values;
  for (std::size_t mark = text.find_first_of("=:"); mark != std::string_view::npos;
       mark = text.find_first_of("=:")) {
    std::string name(trimmed(without_leading(text.substr(0, mark), "([{ \t")));
    if (name.size() > 2 && name.front() == '\'' && name.back() == '\'')
      name = name.substr(1, name.size() - 2);
    text = trimmed(text.substr(mark + 1));
    std::string_view value = text.substr(0, text.find_first_of(" \t,;|:]}"));
    if (value.ends_with(')') && value.find('(') == std::string_view::npos) value.remove_suffix(1);
    if (!is_value(without_errors(value))) {
      if (names.empty()) continue;  // a lead such as `INFO:`
      return std::nullopt;
    }
    text.remove_prefix(value.size());
    if (text.size() > 1 && text[0] == ',' && is_digit(text[1])) return std::nullopt;
    text = without_leading(text, " \t,;|:)]}-=>");
    names.push_back(std::move(name));
    values.emplace_back(value);
  }
  const auto has = [&](auto... wanted) {
    return std::ranges::any_of(
        names, [&](const std::string& name) { return (column_name(name).is(wanted) || ...); });
  };
  using enum ColumnName::Quantity;
  if (names.size() < 2 || !trimmed(text).empty() || !has(chi) || !has(coupling, temperature))
    return std::nullopt;
  return std::pair(joined(names, "\t"), joined(values, "\t"));
}

}  // namespace lce::simulation
