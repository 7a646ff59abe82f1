#include "generator/verify/table_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <lce/error.hpp>

#include "generator/problem/problem.hpp"
#include "generator/problem/star_tables.hpp"
#include "generator/store/series_table.hpp"
#include "runtime/algebra/symbols.hpp"
#include "runtime/input/number.hpp"
#include "runtime/input/separated.hpp"
#include "runtime/input/table.hpp"
#include "runtime/system/json.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

constexpr int highest_exponent = 1000;
constexpr std::size_t most_file_symbols = 20'000;
constexpr const char* for_closed_forms =
    "for closed forms, leave @(input) out to check the polynomials behind them";

/// N, R, d, a cumulant, or a parameter among the `couplings`.
std::optional<Symbol> series_symbol(const std::string& name, const std::vector<std::string>& couplings) {
  if (std::ranges::count(couplings, name) > 0) return parameter_symbol(name);
  const Symbol symbol = read_stored_symbol(name);
  return symbol.is_cumulant() || read_symbol(name).kind != Symbol::Kind::parameter ? std::optional(symbol)
                                                                                   : std::nullopt;
}

[[noreturn]] void refuse_numbers(const std::string& file) {
  throw InputError(file + " holds numbers, but does not say of which model: give it, as in @(model=ising)");
}

/// Adds up terms that come as text. `where` starts the message about a bad one.
class TermCollector {
 public:
  explicit TermCollector(std::vector<std::string> couplings) : couplings_(std::move(couplings)) {}

  void note_order(const std::string& order, const std::string& where) {
    order_ = whole_number(order, max_order, where + ": the order");
    highest_ = std::max(highest_, order_);
  }

  void add_factor(const std::string& symbol, const std::string& power, const std::string& where) {
    if (power.starts_with('-'))
      throw InputError(
          fmt::format("{}: a term divides by {}; {}", where, in_quotes(symbol), for_closed_forms));
    if (!symbols_.contains(symbol)) {
      const std::optional<Symbol> known = series_symbol(symbol, couplings_);
      if (!known) {
        throw InputError(fmt::format("{}: {} is none of N, R, d and the cumulants; {}", where,
                                     in_quotes(symbol), for_closed_forms));
      }
      if (symbols_.size() == most_file_symbols) {
        throw InputError(fmt::format("{}: a table has at most {} symbols", where, most_file_symbols));
      }
      symbols_[symbol] = builder_.symbol(*known);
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
    const auto has_terms = [](const auto& terms) { return !terms.empty(); };
    if (symbols_.empty() && std::ranges::any_of(expansion.orders, has_terms)) refuse_numbers(file);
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

  std::vector<std::string> couplings_;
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
  const std::string& key = table.header.problem;
  SeriesStatement stated{.observable = key.substr(0, std::min(key.find(';'), key.find(" of pairs ")))};
  // The key of any other lattice lists its bonds.
  const std::string lattice = key.substr(std::min(key.find("; lattice "), key.size()));
  for (const std::string& name : lattice_names()) {
    if (lattice == "; lattice " + lattice_key(named_lattice(name))) stated.lattice = name;
  }
  if (stated.lattice.empty() && lattice.starts_with("; lattice hypercubic ") && lattice.size() < 24)
    stated.lattice = lattice.substr(10);
  return {
      .expansion = std::move(table.expansion),
      .problem_key = key,
      .stated = std::move(stated),
      .checksum_holds = table_is_intact(text),
      .disorder = table.header.engine == star_engine_name ? std::optional(disorder_in(key)) : std::nullopt};
}

TableFile from_json(const std::string& text, std::vector<std::string> couplings) {
  const Json document = parse_json(text);
  if (document.find("coefficients")) refuse_numbers("it");
  const auto stated = [&](const char* key) { return document.find(key) ? document.at(key).text() : ""; };
  // The name of a lattice lists its couplings.
  const std::string lattice = stated("lattice");
  for (const std::string_view word : separated(lattice, ' ')) {
    for (const std::string_view entry : separated(word, ',')) {
      if (lattice.find(" with ") != std::string::npos) couplings.emplace_back(entry);
    }
  }
  TermCollector collector(std::move(couplings));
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
  return {collector.finish("it"),
          "",
          {stated("observable"), stated("lattice"), stated("model"), stated("variable")}};
}

/// Column names are read in any letter case, since a spreadsheet may have changed it.
std::string symbol_of_column(const std::string& header, const std::vector<std::string>& couplings) {
  if (series_symbol(header, couplings)) return header;
  const std::string lower = lower_case(header);
  return lower == "n" ? "N" : lower == "r" ? "R" : lower;
}

TableFile from_rows(TableReader reader, const std::vector<std::string>& couplings) {
  const TableHead& head = reader.head();
  const auto order = find_column(head, {"order"}), coefficient = find_column(head, {"coefficient"});
  if (!order || !coefficient) {
    throw InputError(head.file +
                     " is neither the JSON or CSV of @(derive:), nor the text of @(table:). If it holds "
                     "numbers, give their model, as in @(model=ising)");
  }
  std::map<std::size_t, std::string> symbols;
  for (std::size_t column = 0; column < head.header.cells.size(); ++column) {
    const std::string symbol = symbol_of_column(head.header.cells[column], couplings);
    if (series_symbol(symbol, couplings)) symbols[column] = symbol;
  }
  TermCollector collector(couplings);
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

/// The length of the empty lines, comments and code fence that come before what lce wrote.
std::size_t preamble_length(std::string_view text) {
  std::size_t start = 0;
  while ((start = text.find_first_not_of(" \t\n", start)) != std::string_view::npos) {
    const std::string_view line = text.substr(start, text.find('\n', start) - start);
    if (!line.starts_with("```") && !is_comment_line(line)) return start;
    start += line.size();
  }
  return text.size();
}

}  // namespace

bool shows_polynomials(std::string_view text) {
  text.remove_prefix(preamble_length(text));
  if (!text.starts_with('{')) return is_table(text);
  constexpr std::string_view key = "\"powers\"";
  for (std::size_t at = 0; (at = text.find(key, at)) != std::string_view::npos;) {
    at = std::min(text.find_first_not_of(" \t\n:{", at + key.size()), text.size());
    if (text.substr(at).starts_with('"')) return true;
  }
  return false;
}

TableFile read_table_file(const std::filesystem::path& path) {
  LineReader reader(path);
  const std::string name = reader.name();
  return read_table_text(name, read_text(std::move(reader), most_table_file_bytes));
}

TableFile read_table_text(const std::string& name, const std::string& text,
                          const std::vector<std::string>& couplings) {
  const std::size_t start = preamble_length(text);
  if (text[start] != '{' && !is_table(std::string_view(text).substr(start))) {
    return from_rows(TableReader(LineReader(name, text)), couplings);
  }
  try {
    // Empty lines in the place of the preamble keep the numbers of the others.
    const std::string body = std::string(std::count(text.begin(), text.begin() + start, '\n'), '\n') +
                             text.substr(start, text.find("\n```", start) - start);
    return text[start] == '{' ? from_json(body, couplings) : from_table_text(body);
  } catch (const InputError& error) {
    throw InputError(name + ": " + error.what());
  }
}

}  // namespace lce
