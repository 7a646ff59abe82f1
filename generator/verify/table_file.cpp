#include "generator/verify/table_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <lce/error.hpp>

#include "generator/problem/problem.hpp"
#include "generator/store/series_table.hpp"
#include "runtime/algebra/symbols.hpp"
#include "runtime/input/number.hpp"
#include "runtime/input/table.hpp"
#include "runtime/system/json.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

constexpr int highest_exponent = 1000;
constexpr std::size_t most_file_symbols = 20'000;

bool is_series_symbol(const std::string& name) {
  return read_symbol(name).kind != Symbol::Kind::parameter;
}

/// Adds up terms that come as text. `where` starts the message about a bad one.
class TermCollector {
 public:
  void note_order(const std::string& order, const std::string& where) {
    order_ = whole_number(order, max_order, where + ": the order");
    highest_ = std::max(highest_, order_);
  }

  void add_factor(const std::string& symbol, const std::string& power, const std::string& where) {
    if (!symbols_.contains(symbol)) {
      if (!is_series_symbol(symbol)) {
        throw InputError(
            fmt::format("{}: {} is none of N, R, d and the cumulants", where, in_quotes(symbol)));
      }
      if (symbols_.size() == most_file_symbols) {
        throw InputError(fmt::format("{}: a table has at most {} symbols", where, most_file_symbols));
      }
      symbols_[symbol] = builder_.symbol(read_symbol(symbol));
    }
    factors_.push_back(
        {symbols_[symbol], whole_number(power, highest_exponent, where + ": the power of " + symbol)});
  }

  void end_term(const std::string& coefficient, const std::string& where) {
    builder_.add(order_, parse_number(coefficient, where), std::move(factors_));
    factors_.clear();
  }

  Expansion finish(const std::string& file) const {
    if (highest_ < 0) throw InputError(file + " holds no terms");
    Expansion expansion = builder_.finish();
    expansion.orders.resize(highest_ + 1);
    return expansion;
  }

 private:
  static int whole_number(const std::string& text, int most, const std::string& where) {
    const Rational value = parse_number(text, where);
    if (!value.is_integer() || value < 0 || value > most) {
      throw InputError(
          fmt::format("{} must be a whole number from 0 to {}, not {}", where, most, in_quotes(text)));
    }
    return to_int(value.numerator());
  }

  ExpansionBuilder builder_{max_order};
  std::map<std::string, int> symbols_;
  Monomial factors_;
  int order_ = 0;
  int highest_ = -1;
};

TableFile from_table_text(const std::string& saved) {
  std::string text;
  LineReader lines("", saved);
  for (std::string line; lines.next(line);) {
    if (!text.empty() || !trimmed(line).empty()) text.append(trimmed(line)) += '\n';
  }
  SeriesTable table = parse_table(text, max_order);
  if (!table.header.values.empty())
    throw InputError("this table holds the numbers of one model, not polynomials");
  return {.expansion = std::move(table.expansion),
          .problem_key = table.header.problem,
          .checksum_holds = table_is_intact(text)};
}

TableFile from_json(const std::string& text) {
  const Json document = parse_json(text);
  if (document.find("coefficients"))
    throw InputError("it holds numbers: give the options of their model too");
  TermCollector collector;
  for (const Json& order : document.at("orders").items()) {
    const std::string where = "order " + in_quotes(order.at("order").text());
    collector.note_order(order.at("order").text(), where);
    for (const Json& term : order.at("terms").items()) {
      const Json& powers = term.at("powers");
      for (std::size_t i = 0; i < powers.keys().size(); ++i) {
        collector.add_factor(powers.keys()[i], powers.items()[i].text(), where);
      }
      collector.end_term(term.at("coefficient").text(), where);
    }
  }
  const auto stated = [&](const char* key) { return document.find(key) ? document.at(key).text() : ""; };
  return {collector.finish("it"), "", stated("observable"), stated("lattice"), stated("variable")};
}

/// Column names are read in any letter case, since a spreadsheet may have changed it.
std::string symbol_of_column(const std::string& header) {
  const std::string lower = lower_case(header);
  return lower == "n" ? "N" : lower == "r" ? "R" : lower;
}

TableFile from_rows(TableReader reader) {
  const TableHead& head = reader.head();
  const auto order = find_column(head, {"order"}), coefficient = find_column(head, {"coefficient"});
  if (!order || !coefficient) {
    throw InputError(head.file + " is neither the JSON or CSV of lce derive, nor the text of lce table");
  }
  std::map<std::size_t, std::string> symbols;
  for (std::size_t column = 0; column < head.header.cells.size(); ++column) {
    const std::string symbol = symbol_of_column(head.header.cells[column]);
    if (is_series_symbol(symbol)) symbols[column] = symbol;
  }
  TermCollector collector;
  for (Row row; reader.next(row);) {
    const std::string where = place(head.file, row.line);
    row.cells.resize(head.header.cells.size());
    collector.note_order(row.cells[*order], where);
    for (const auto& [column, symbol] : symbols) {
      if (row.cells[column] != "0") collector.add_factor(symbol, row.cells[column], where);
    }
    collector.end_term(row.cells[*coefficient], where);
  }
  return {collector.finish(head.file)};
}

}  // namespace

TableFile read_table_file(const std::filesystem::path& path) {
  LineReader reader(path);
  const std::string file = reader.name();
  const std::string text = read_text(std::move(reader), most_table_file_bytes);
  const std::size_t start = std::min(text.find_first_not_of(" \t\n"), text.size());
  if (text[start] != '{' && !is_table(std::string_view(text).substr(start))) {
    return from_rows(TableReader(LineReader(file, text)));
  }
  try {
    return text[start] == '{' ? from_json(text) : from_table_text(text);
  } catch (const InputError& error) {
    throw InputError(file + ": " + error.what());
  }
}

}  // namespace lce
