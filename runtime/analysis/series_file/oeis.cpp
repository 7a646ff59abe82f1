// Entries of the On-Line Encyclopedia of Integer Sequences. A b-file is two columns, and needs no reader.

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "runtime/analysis/series_file/readers.hpp"
#include "runtime/analysis/series_file/trend.hpp"
#include "runtime/input/number.hpp"
#include "runtime/input/separated.hpp"
#include "runtime/system/suggest.hpp"

namespace lce::series_file {
namespace {

constexpr std::size_t a_number_length = 7;

bool starts_with_a_number(std::string_view text) {
  return text.size() >= a_number_length && text[0] == 'A' &&
         std::ranges::all_of(text.substr(1, a_number_length - 1), is_digit);
}

bool are_terms(std::string_view text) {
  return text.find(',') != std::string_view::npos && std::ranges::any_of(text, is_digit) &&
         text.find_first_not_of("0123456789-, ") == std::string_view::npos;
}

void append_terms(std::string& terms, std::string_view more) {
  if (more.starts_with(',')) more.remove_prefix(1);
  if (more.ends_with(',')) more.remove_suffix(1);
  terms.append(terms.empty() || more.empty() ? "" : ",").append(more);
}

/// Lines `%S A002913 1,6,30`. The terms are in %S, %T and %U, or with their signs in %V, %W and %X.
std::optional<OeisEntry> internal_entry(const Source& source, const std::vector<std::string_view>& lines) {
  std::map<char, std::string_view> fields;
  std::string_view a_number;
  OeisEntry entry;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const std::string_view line = trimmed(lines[i]);
    if (line.size() < 4 || line[0] != '%' || (line[2] != ' ' && line[2] != '\t')) continue;
    if (std::string_view("STUVWXOK").find(line[1]) == std::string_view::npos) continue;
    std::string_view value = trimmed(line.substr(3));
    const long number = static_cast<long>(i) + 1;
    const bool is_numbered = starts_with_a_number(value);
    if (is_numbered && a_number.empty()) a_number = value.substr(0, a_number_length);
    const bool is_other = is_numbered && !value.starts_with(a_number);
    if (is_numbered) value = trimmed(value.substr(a_number_length));
    const bool has_terms = line[1] >= 'S';
    if (has_terms && !is_numbered && !are_terms(value) && !whole_value(value)) continue;  // a comment
    if (is_other || (!fields.emplace(line[1], value).second && (is_numbered || line[1] == 'S')))
      source.refuse(number, "this is a second entry of the OEIS, but only one can be read");
    if (has_terms) entry.line = number;
  }
  if (entry.line == 0 || (a_number.empty() && !(fields.contains('S') && are_terms(fields['S']))))
    return std::nullopt;
  const std::string_view letters = fields.contains('V') ? "VWX" : "STU";
  for (std::size_t i = 0; i < letters.size(); ++i) {
    if (!fields.contains(letters[i])) continue;
    if (i > 0 && !fields.contains(letters[i - 1]))
      source.refuse(entry.line, fmt::format("the line %{} of this entry is missing", letters[i - 1]));
    append_terms(entry.terms, fields[letters[i]]);
  }
  entry.offset = fields['O'];
  entry.keywords = fields['K'];
  return entry;
}

/// What follows a heading of the page, in its line or in the next that is not empty.
std::string page_field(const std::vector<std::string_view>& lines, std::string_view heading) {
  bool is_next = false;
  for (std::string_view line : lines) {
    line = trimmed(line);
    if (!is_next && line.starts_with(heading)) {
      is_next = true;
      line = trimmed(line.substr(heading.size()));
    }
    if (is_next && !line.empty()) return std::string(line);
  }
  return "";
}

/// `A002913 ,1,6,30,` or, from the page, `1, 6, 30 (list; graph; refs; ...)` and the fields below it.
std::optional<OeisEntry> copied_entry(const Source& source, const std::vector<std::string_view>& lines) {
  OeisEntry entry{"", page_field(lines, "OFFSET"), page_field(lines, "KEYWORD")};
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const std::string_view line = trimmed(lines[i]);
    std::string_view terms = starts_with_a_number(line) ? trimmed(line.substr(a_number_length)) : "";
    if (terms.starts_with(':')) terms = trimmed(terms.substr(1));
    if (!are_terms(terms)) continue;
    if (entry.line > 0)
      source.refuse(static_cast<long>(i) + 1, "this is a second entry of the OEIS, but only one can be read");
    append_terms(entry.terms, terms);
    for (; i + 1 < lines.size() && are_terms(trimmed(lines[i + 1])); ++i)
      append_terms(entry.terms, trimmed(lines[i + 1]));
    entry.line = static_cast<long>(i) + 1;
  }
  if (entry.line > 0) return entry;

  const auto ends_terms = [](std::string_view line) {
    return line.find("(list;") != std::string_view::npos || trimmed(line).starts_with("OFFSET");
  };
  const auto end = std::ranges::find_if(lines, ends_terms);
  if (end == lines.end()) return std::nullopt;
  if (end->find("; table;") != std::string_view::npos) entry.keywords = "tabl";
  std::vector<std::string_view> found;
  for (long i = end - lines.begin(); i >= 0; --i) {
    const std::string_view terms = trimmed(lines[i].substr(0, lines[i].find("(list;")));
    const bool is_last_term = found.empty() && !terms.empty() && std::ranges::all_of(terms, is_digit);
    if (are_terms(terms) || is_last_term) {
      found.push_back(terms);
      entry.line = std::max(entry.line, i + 1);
    } else if (!found.empty()) {
      break;
    }
  }
  if (found.empty()) return std::nullopt;
  for (auto terms = found.rbegin(); terms != found.rend(); ++terms) append_terms(entry.terms, *terms);
  return entry;
}

}  // namespace

SeriesFile series_in_oeis_fields(const Source& source, const OeisEntry& entry) {
  const std::string shape = "an entry of the OEIS";
  source.refuse_column(shape);
  for (const std::string_view keyword : separated(entry.keywords, ',')) {
    const char* cause = keyword == "tabl" || keyword == "tabf" ? "the rows of a table in two variables"
                        : keyword == "frac" ? "only the numerators or the denominators of fractions"
                        : keyword == "cons" ? "the digits of a constant"
                                            : nullptr;
    if (cause != nullptr)
      source.refuse(entry.line, fmt::format("by its keyword {}, this entry lists {}", keyword, cause));
  }
  const std::optional<long> offset = entry.offset.empty() ? 0 : whole_value(separated(entry.offset, ',')[0]);
  if (!offset || *offset < 0) {
    source.refuse(entry.line, fmt::format("the offset is {}, but a series starts at order 0 or later",
                                          in_quotes(entry.offset)));
  }
  std::vector<Entry> entries;
  for (const std::string_view term : separated(entry.terms, ',')) {
    entries.push_back({std::to_string(*offset + std::ssize(entries)), std::string(term), entry.line});
    if (std::ssize(entries) > highest_listed_order + 1) break;
  }
  SeriesFile series = series_by_order(source, entries, shape);
  if (entry.offset.empty()) series.remarks.emplace_back("it gives no offset, so order 0 is assumed");
  return series;
}

std::optional<SeriesFile> series_in_oeis_entry(const Source& source, const std::string& text) {
  const std::vector<std::string_view> lines = lines_of(text);
  std::optional<OeisEntry> entry = internal_entry(source, lines);
  if (!entry) entry = copied_entry(source, lines);
  if (!entry) return std::nullopt;
  SeriesFile series = series_in_oeis_fields(source, *entry);
  series.may_be_cut_off = entry->offset.empty() && last_breaks_trend(series.coefficients);
  return series;
}

}  // namespace lce::series_file
