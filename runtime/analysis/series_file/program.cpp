// What a program prints, or is given: lists and polynomials, among titles and other statements.

#include <fmt/format.h>

#include <algorithm>

#include "runtime/analysis/series_file/parser.hpp"
#include "runtime/analysis/series_file/readers.hpp"
#include "runtime/analysis/series_file/statements.hpp"
#include "runtime/analysis/series_file/trend.hpp"
#include "runtime/input/number.hpp"
#include "runtime/system/suggest.hpp"

namespace lce::series_file {
namespace {

struct Candidate {
  Statement statement;
  Parsed value;
  std::string variable;
};

/// The statements of a file, by what they are.
struct Contents {
  std::vector<Candidate> series;
  std::vector<Candidate> short_ones;  ///< such as [3] or spin-1/2, which are a series only if nothing else is
  std::map<std::string, std::vector<Entry>> numbered;  ///< a[3] = 150, by the name a
  std::vector<long> skipped;
  std::string first_error;  ///< in what was skipped as text
};

[[noreturn]] void refuse_stray_numbers(const Source& source, long line) {
  source.refuse(line,
                "these numbers are not part of the list or polynomial. If they are its powers or "
                "numerators, print it on one level, as with InputForm, lprint or repr. If this is a "
                "control line, delete it or start it with #");
}

/// The last line of lce's output for Mathematica: series = coefficients . K^Range[0, 20].
bool is_own_sum(const std::vector<Lexeme>& lexemes, const Statement& statement) {
  return statement.end - statement.first > 4 && lexemes[statement.first].text == "coefficients" &&
         lexemes[statement.end - 4].text == "0";
}

Contents contents_of(const Source& source, const std::string& text) {
  const std::vector<Lexeme> lexemes = lexemes_of(source, text);
  Arithmetic arithmetic(source, text.size());
  Contents contents;
  for (const Statement& statement : statements_in(lexemes)) {
    const auto indexed = indexed_name(statement.label);
    if (statement.first >= statement.end || (statement.numbers == 0 && !indexed)) continue;
    const auto is_numeral = [](const Lexeme& lexeme) { return lexeme.kind == Lexeme::Kind::number; };
    if (statement.label.empty() && !statement.may_be_text &&
        std::all_of(lexemes.data() + statement.first, lexemes.data() + statement.end, is_numeral)) {
      refuse_stray_numbers(source, statement.line);
    }
    ParsedExpression parsed;
    try {
      parsed = parse_lexemes(arithmetic, lexemes, statement.first, statement.end);
    } catch (const InputError& error) {
      if (!statement.may_be_text) throw;
      if (contents.first_error.empty()) contents.first_error = error.what();
      if (!is_own_sum(lexemes, statement)) contents.skipped.push_back(statement.line);
      continue;
    }
    const Parsed& value = parsed.value;
    if (value.is_number() && indexed) {
      contents.numbered[indexed->stem].push_back({indexed->index, value.terms.at(0).text(), statement.line});
    } else if (value.is_term() && statement.label.empty() && !statement.may_be_text) {
      refuse_stray_numbers(source, statement.line);
    } else if (value.is_term()) {
      contents.skipped.push_back(statement.line);
    } else {
      const bool is_long =
          value.is_list() ? statement.numbers > 1
                          : value.unknown_from || (!value.terms.empty() && value.terms.rbegin()->first > 1);
      const bool is_stray = !value.is_list() && statement.label.empty() && !statement.may_be_text;
      (is_long || is_stray ? contents.series : contents.short_ones)
          .push_back({statement, std::move(parsed.value), parsed.variable});
    }
  }
  return contents;
}

SeriesFile series_in_polynomial(const Source& source, const Candidate& candidate) {
  const Parsed& sum = candidate.value;
  if (sum.terms.empty() && sum.unknown_from.value_or(0) <= 0)
    source.refuse(sum.line, "there are no coefficients in it");
  if (!sum.terms.empty() && sum.terms.begin()->first < 0) {
    source.refuse(sum.line, fmt::format("it has a term of order {}, but a series starts at order 0 or later",
                                        sum.terms.begin()->first));
  }
  const long highest = sum.terms.empty() ? 0 : sum.terms.rbegin()->first;
  const long size = sum.unknown_from.value_or(highest + 1);
  if (highest >= size)
    source.refuse(sum.line,
                  fmt::format("it has a term of order {}, but an O term of order {}", highest, size));
  std::string shape = "a polynomial";
  if (!candidate.variable.empty()) shape += " in " + in_quotes(candidate.variable);
  if (sum.was_reversed) shape += " that is listed from its highest power";
  SeriesFile series{Texts(size, "0"), shape, sum.line, sum.terms.empty() ? 0 : sum.terms.begin()->first};
  for (const auto& [exponent, amount] : sum.terms) series.coefficients[exponent] = amount.text();
  if (std::ssize(sum.terms) < size - series.first_order)
    series.remarks.emplace_back("the powers that it leaves out are 0");
  if (candidate.variable.starts_with("tanh ")) series.stated.variable = "tanh";
  return series;
}

/// A number, also in brackets of its own as SymPy writes the power in {(3,): 150}.
std::string cell_of(const Source& source, const Parsed& value, const std::string& variable) {
  if (value.is_number()) return value.terms.at(0).text();
  if (value.kind == Parsed::Kind::string) return value.text;
  if (value.is_list() && value.items.size() == 1) return cell_of(source, value.items[0], variable);
  if (value.is_list()) {
    source.refuse(value.line,
                  "a list stands in the place of a number, as in a series in two variables: give "
                  "the second variable a value");
  }
  source.refuse(value.line, fmt::format("a coefficient must be a number, but this one has {} in it",
                                        in_quotes(variable)));
}

bool is_named_list(const Parsed& pair) {
  return pair.items.size() == 2 && pair.items[0].kind == Parsed::Kind::string && pair.items[1].is_list();
}

/// A row for each list in a list, or else one row. A name is the first cell of its row. Returns the
/// keys of the numbers that it has left out.
Texts add_rows(const Source& source, const Candidate& candidate, bool with_label, Table& table) {
  const Parsed* list = &candidate.value;
  while (list->items.size() == 1 && list->items[0].is_list()) list = &list->items[0];
  const auto row_of = [&](const Parsed& items) {
    Row row{items.line, {}};
    const bool is_named = is_named_list(items);
    if (is_named) row.cells.push_back(items.items[0].text);
    for (const Parsed& item : is_named ? items.items[1].items : items.items)
      row.cells.push_back(cell_of(source, item, candidate.variable));
    return row;
  };
  if (!list->items.empty() && std::ranges::all_of(list->items, &Parsed::is_list)) {
    // Beside its named lists, a dict may hold settings such as 'order': 20.
    const bool has_lists = std::ranges::any_of(list->items, is_named_list);
    Texts settings;
    for (const Parsed& inner : list->items) {
      const bool is_setting = inner.items.size() == 2 && inner.items[0].kind == Parsed::Kind::string;
      if (!has_lists || !is_setting || is_named_list(inner)) {
        table.rows.push_back(row_of(inner));
      } else if (inner.items[1].is_number()) {
        settings.push_back(inner.items[0].text);
      }
    }
    return settings;
  }
  Row& row = table.rows.emplace_back(row_of(*list));
  for (const Parsed& item : list->items) {
    if (item.kind == Parsed::Kind::string && !list->items.back().is_list())
      source.refuse(item.line, in_quotes(item.text) + " is not a number");
  }
  if (with_label) row.cells.insert(row.cells.begin(), candidate.statement.label);
  return {};
}

/// Several statements hold the same series if a session shows both what was typed and what came back.
bool is_same(const Parsed& first, const Parsed& second) {
  const auto same_term = [](const auto& one, const auto& other) {
    return one.first == other.first && one.second.exact == other.second.exact;
  };
  return first.unknown_from == second.unknown_from && first.text == second.text &&
         std::ranges::equal(first.terms, second.terms, same_term) &&
         std::ranges::equal(first.items, second.items, is_same);
}

SeriesFile series_among(Source source, std::vector<Candidate>& found) {
  if (found.size() == 2 && is_same(found[0].value, found[1].value)) found.pop_back();
  const auto is_flat = [](const Candidate& one) {
    return one.value.is_list() && std::ranges::none_of(one.value.items, &Parsed::is_list);
  };
  const auto is_named = [](const Candidate& one) { return !one.statement.label.empty(); };
  Table table{{source.file, {}}, {}};
  if (found.size() > 1 && std::ranges::all_of(found, is_flat)) {
    const bool with_labels = std::ranges::all_of(found, is_named);
    for (const Candidate& one : found) add_rows(source, one, with_labels, table);
    return series_in_table(source, std::move(table), RowEnds::brackets);
  }
  auto chosen = std::ranges::find_if(found, [&](const Candidate& one) {
    return is_named(one) && one.statement.label == source.choices.column;
  });
  const long number = found.size() > 1 ? whole_value(source.choices.column).value_or(0) : 0;
  if (number > 0 && number <= std::ssize(found)) chosen = found.begin() + number - 1;
  if (chosen != found.end()) {
    source.choices.column.clear();
  } else if (found.size() > 1) {
    source.refuse(
        found[1].statement.line,
        fmt::format("this is a second series, after that in line {}: choose one by its name or number "
                    "with @(column). If the two are one, a line break has split it",
                    found[0].statement.line));
  } else {
    chosen = found.begin();
  }
  if (!chosen->value.is_list()) {
    source.refuse_column("a polynomial");
    SeriesFile series = series_in_polynomial(source, *chosen);
    series.may_be_cut_off = !chosen->value.unknown_from && last_breaks_trend(series.coefficients);
    return series;
  }
  const Texts settings = add_rows(source, *chosen, false, table);
  SeriesFile series = series_in_table(source, std::move(table), RowEnds::brackets);
  remark_on_unused(series, settings);
  return series;
}

}  // namespace

SeriesFile series_in_program(const Source& source, const std::string& text) {
  Contents contents = contents_of(source, text);
  auto numbered = contents.numbered.find(source.choices.column);
  for (auto named = contents.numbered.begin(); named != contents.numbered.end(); ++named) {
    if (named->second.size() < 3 || !source.choices.column.empty()) continue;
    if (numbered != contents.numbered.end() || !contents.series.empty())
      source.refuse(named->second[0].line,
                    "the file holds several series: choose one by its name with @(column)");
    numbered = named;
  }
  const bool is_numbered = numbered != contents.numbered.end();
  if (!is_numbered && contents.series.empty()) contents.series.swap(contents.short_ones);
  if (!is_numbered && contents.series.empty()) {
    if (!contents.first_error.empty()) throw InputError(contents.first_error);
    source.refuse(0, "there are no coefficients in it");
  }
  SeriesFile series = is_numbered ? series_by_order(source, numbered->second, "numbered coefficients")
                                  : series_among(source, contents.series);
  if (is_numbered) series.may_be_cut_off = last_breaks_trend(series.coefficients);
  for (const Candidate& other : contents.short_ones) contents.skipped.push_back(other.statement.line);
  for (auto named = contents.numbered.begin(); named != contents.numbered.end(); ++named) {
    if (named != numbered) contents.skipped.push_back(named->second[0].line);
  }
  remark_on_skipped(series, contents.skipped);
  return series;
}

}  // namespace lce::series_file
