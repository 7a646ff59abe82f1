// JSON objects: lce's own documents, an entry of the OEIS, and what json.dump and pandas write. A bare list
// is read as that of a program.

#include "runtime/system/json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "runtime/analysis/series_file/columns.hpp"
#include "runtime/analysis/series_file/headings.hpp"
#include "runtime/analysis/series_file/readers.hpp"
#include "runtime/input/number.hpp"
#include "runtime/system/suggest.hpp"

namespace lce::series_file {
namespace {

/// From the first bracket to the last, after enough empty lines that line numbers stay the same.
std::optional<std::string> json_part(const std::string& text) {
  std::size_t open = text.find('{');
  while (open != std::string::npos) {
    const std::size_t next = text.find_first_not_of(" \t\n", open + 1);
    if (next != std::string::npos && text[next] == '"') break;
    open = text.find('{', open + 1);
  }
  if (open == std::string::npos) return std::nullopt;
  const std::size_t colon =
      text.find_first_not_of(' ', std::min(text.find('"', text.find('"', open) + 1), text.size()) + 1);
  if (colon == std::string::npos || text[colon] != ':') return std::nullopt;
  const std::size_t before = open == 0 ? open : text.find_last_not_of(" \t\n", open - 1);
  const bool in_list = before != std::string::npos && text[before] == '[';
  if (in_list) open = before;
  const std::size_t close = std::clamp(text.rfind(in_list ? ']' : '}'), open, text.size());
  return std::string(std::count(text.begin(), text.begin() + static_cast<long>(open), '\n'), '\n') +
         text.substr(open, close + 1 - open);
}

std::string text_at(const Json& object, std::string_view key) {
  const Json* value = object.find(key);
  return value != nullptr ? value->text() : "";
}

const Json* list_at(const Json& object, std::string_view key) {
  const Json* value = object.find(key);
  return value != nullptr && value->kind() == Json::Kind::array ? value : nullptr;
}

Texts texts_in(const Json& list) {
  Texts texts;
  for (const Json& item : list.items()) {
    const bool is_plain = item.kind() == Json::Kind::string || item.kind() == Json::Kind::number;
    texts.push_back(is_plain ? item.text() : item.dump_line());
  }
  return texts;
}

SeriesStatement statement_of(const Json& document) {
  SeriesStatement stated{.variable = text_at(document, "variable")};
  const Json* format = document.find("format");
  if (format == nullptr || !text_at(*format, "name").starts_with("lce-")) return stated;
  stated = {text_at(document, "observable"), text_at(document, "lattice"), text_at(document, "model"),
            stated.variable};
  const Json* rows = list_at(document, "rows");
  if (const Json* point = rows && rows->items().size() == 1 ? rows->items()[0].find("point") : nullptr) {
    for (std::size_t i = 0; i < point->keys().size(); ++i)
      stated.model += fmt::format(", {} = {}", point->keys()[i],
                                  to_string(parse_number(point->items()[i].text(), "the point")));
  }
  return stated;
}

SeriesFile series_from(const Source& source, const Texts& numbers, long first, const std::string& shape) {
  std::vector<Entry> entries;
  for (const std::string& number : numbers)
    entries.push_back({std::to_string(first + std::ssize(entries)), number});
  return series_by_order(source, entries, shape);
}

/// The document of `lce derive`, in which each order has no term, or one without symbols.
SeriesFile series_in_terms(const Source& source, const Json& orders) {
  std::vector<Entry> entries;
  for (const Json& order : orders.items()) {
    Entry& entry = entries.emplace_back(Entry{text_at(order, "order"), "0"});
    const Json* terms = list_at(order, "terms");
    if (terms == nullptr) source.refuse(0, "an order has no list of \"terms\"");
    for (const Json& term : terms->items()) {
      const Json* powers = term.find("powers");
      if (powers != nullptr && !powers->keys().empty()) {
        source.refuse(0, fmt::format("the coefficients depend on {}, but must be numbers, as those of "
                                     "@(series:) are",
                                     in_quotes(powers->keys()[0])));
      }
      if (terms->items().size() > 1)
        source.refuse(0, "order " + in_quotes(entry.order) + " has several terms");
      entry.number = text_at(term, "coefficient");
    }
  }
  return series_by_order(source, entries, "the JSON of @(derive:)");
}

/// Lists of numbers or of pairs, records with the same keys, or an object of lists or of orders.
Table table_in(const Source& source, const Json& value) {
  Table table{{source.file, {}}, {}};
  for (std::size_t i = 0; i < value.items().size(); ++i) {
    const Json& item = value.items()[i];
    Texts cells = texts_in(item);
    if (value.kind() == Json::Kind::object) {
      if (cells.empty() && !whole_value(value.keys()[i])) continue;
      if (cells.empty()) cells = {item.text()};
      cells.insert(cells.begin(), value.keys()[i]);
    } else if (i == 0) {
      table.header.cells = item.keys();
    } else if (item.keys() != table.header.cells) {
      source.refuse(0, fmt::format("entry {} of the list has other keys than the first", i + 1));
    }
    table.rows.push_back({0, std::move(cells)});
  }
  return table;
}

/// The key that gives the order of the first coefficient; empty if there is none.
std::string first_order_key(const Json& document) {
  for (const char* key : {"offset", "first_order", "min_order", "lowest_order", "start_order"}) {
    if (whole_value(text_at(document, key))) return key;
  }
  return "";
}

/// The list of coefficients and the lists that go with it, as columns. Those of orders or denominators go
/// with it at any length, so that a missing entry is refused.
Table lists_beside(const Source& source, const Json& document, const Json& coefficients) {
  Table table{{source.file, {}}, {}};
  for (std::size_t i = 0; i < document.keys().size(); ++i) {
    const std::string& key = document.keys()[i];
    const Json& list = document.items()[i];
    const std::size_t length = list.kind() == Json::Kind::array ? list.items().size() : 0;
    const bool is_needed =
        key == "n" || order_claim_of(key) == OrderClaim::certain || names_denominators(key);
    if (length == 0 || (length != coefficients.items().size() && !is_needed)) continue;
    if (length != coefficients.items().size()) {
      source.refuse(0, fmt::format("the list {} has {} entries, but there are {} coefficients",
                                   in_quotes(key), length, coefficients.items().size()));
    }
    const Texts cells = texts_in(list);
    if (&list != &coefficients && std::ranges::none_of(cells, is_value) && !names_factor(key)) continue;
    table.header.cells.push_back(key);
    table.rows.resize(length);
    for (std::size_t n = 0; n < length; ++n) table.rows[n].cells.push_back(cells[n]);
  }
  return table;
}

/// Names the numbers, lists and objects of `document` that have played no part.
void remark_on_keys(SeriesFile& series, const Json& document, const Texts& used) {
  Texts unused;
  const std::set<std::string> known(used.begin(), used.end());
  for (std::size_t i = 0; i < document.keys().size(); ++i) {
    const Json& value = document.items()[i];
    if ((is_number(value.text()) || !value.items().empty()) && !known.contains(document.keys()[i]))
      unused.push_back(document.keys()[i]);
  }
  remark_on_unused(series, unused);
}

SeriesFile series_in_flat_list(const Source& source, const Json& document, const Json& list) {
  const bool is_own = !statement_of(document).observable.empty();
  const std::string first_key = first_order_key(document);
  const long first = whole_value(text_at(document, first_key)).value_or(0);
  Table table = is_own ? Table() : lists_beside(source, document, list);
  Texts used = table.header.cells;
  SeriesFile series;
  if (used.size() > 1) {
    if (!first_key.empty() && !named_order_column(table)) {
      table.header.cells.push_back(first_key);
      for (long order = first; Row & row : table.rows) row.cells.push_back(std::to_string(order++));
      used.push_back(first_key);
    }
    series = series_in_columns(source, table, named_order_column(table), "list");
  } else {
    series = series_from(source, texts_in(list), first, "JSON with a list of coefficients");
    used.push_back(first_key);
  }
  const std::optional<long> order = whole_value(text_at(document, "order"));
  if (order && *order + 1 != std::ssize(series.coefficients))
    series.remarks.push_back(fmt::format("its key \"order\" says {}", *order));
  used.emplace_back("order");
  if (!is_own) remark_on_keys(series, document, used);
  return series;
}

SeriesFile series_in_document(const Source& source, const Json& document) {
  const Json* results = document.kind() == Json::Kind::array ? &document : list_at(document, "results");
  const Json& entry = results != nullptr && !results->items().empty() ? results->items()[0] : document;
  if (entry.find("number") != nullptr && !text_at(entry, "data").empty()) {
    if (results != nullptr && results->items().size() > 1)
      source.refuse(0, "it holds several entries of the OEIS, but only one can be read");
    return series_in_oeis_fields(
        source, {text_at(entry, "data"), text_at(entry, "offset"), text_at(entry, "keyword")});
  }
  const bool is_chosen = !source.choices.column.empty();
  const Json* orders = list_at(document, "orders");
  if (orders != nullptr && !orders->items().empty() && orders->items()[0].find("terms") != nullptr)
    return series_in_terms(source, *orders);
  const Json* rows = list_at(document, "rows");
  const Json* list = list_at(document, "coefficients");
  if (rows != nullptr && !rows->items().empty() && rows->items()[0].find("point") != nullptr) {
    if (rows->items().size() > 1) source.refuse(0, "this scan has several rows, but only one can be read");
    list = list_at(rows->items()[0], "coefficients");
    if (list == nullptr) source.refuse(0, "the row of this scan has no coefficients");
    return series_from(source, texts_in(*list), 0, "a row of @(scan:)");
  }
  const bool is_flat = list != nullptr && (list->items().empty() || list->items()[0].items().empty());
  if (is_flat && !is_chosen) return series_in_flat_list(source, document, *list);
  const Json* inner = document.find("coefficients");
  const bool is_inner = inner != nullptr && !is_flat && !inner->items().empty();
  const Table table = table_in(source, is_inner ? *inner : document);
  if (table.rows.empty())
    source.refuse(0, "it has no list of \"coefficients\", as the JSON of @(series:) has");
  SeriesFile series = series_in_table(source, table, RowEnds::brackets);
  remark_on_keys(series, document, is_inner ? Texts{"coefficients"} : column_of(table, 0));
  return series;
}

/// Takes the list "imaginary" of the document, or of the one row of a scan.
void add_imaginary_parts(SeriesFile& series, const Source& source, const Json& document) {
  const Json* rows = list_at(document, "rows");
  const Json* list =
      list_at(rows != nullptr && !rows->items().empty() ? rows->items()[0] : document, "imaginary");
  if (list == nullptr || (!source.choices.column.empty() && series.stated.observable.empty())) return;
  series.imaginary = series_from({source.file, {}}, texts_in(*list), series.first_order, "").coefficients;
  if (series.imaginary.size() != series.coefficients.size())
    source.refuse(0, "the list \"imaginary\" needs an entry for each coefficient");
}

}  // namespace

std::optional<SeriesFile> series_in_json(const Source& source, const std::string& text) {
  const std::optional<std::string> part = json_part(text);
  if (!part) return std::nullopt;
  Json document;
  try {
    document = parse_json(*part);
  } catch (const InputError& error) {
    if (part->find('(') != std::string::npos && part->find("\"format\"") == std::string::npos)
      return std::nullopt;  // a dict of Python, with Fraction(1, 2) in it
    source.refuse(0, error.what());
  }
  SeriesFile series = series_in_document(source, document);
  series.stated = statement_of(document);
  add_imaginary_parts(series, source, document);
  return series;
}

std::optional<SeriesStatement> statement_in_json(const std::string& text) {
  try {
    if (const std::optional<std::string> part = json_part(text)) return statement_of(parse_json(*part));
  } catch (const InputError&) {  // the reader of the series says what is wrong with it
  }
  return std::nullopt;
}

}  // namespace lce::series_file
