#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>
#include <charconv>
#include <numeric>

#include "generator/problem/problem.hpp"
#include "generator/store/series_table.hpp"
#include "runtime/algebra/canonical_sum.hpp"
#include "runtime/algebra/symbols.hpp"
#include "runtime/system/checksum.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

constexpr int highest_power = 200;
constexpr std::size_t most_factors = 200;
constexpr std::size_t most_symbols = 100'000;
constexpr std::size_t longest_number = 100'000;

/// Removes and returns what comes before the first `separator`, or everything.
std::string_view take_until(std::string_view& text, char separator) {
  const std::size_t end = std::min(text.find(separator), text.size());
  const std::string_view taken = text.substr(0, end);
  text.remove_prefix(std::min(end + 1, text.size()));
  return taken;
}

std::string_view take_word(std::string_view& text) {
  text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
  return take_until(text, ' ');
}

int small_integer(std::string_view digits, int least, int most) {
  int value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (error != std::errc() || end != digits.data() + digits.size() || value < least || value > most) {
    throw InputError(fmt::format("{} is not a whole number from {} to {}", in_quotes(digits), least, most));
  }
  return value;
}

Rational number(std::string_view digits) {
  if (digits.size() > longest_number)
    throw InputError(fmt::format("a number is past {} digits", longest_number));
  return rational_from_string(digits);
}

std::vector<Rational> polynomial_in_n(std::string_view words) {
  std::vector<Rational> polynomial;
  for (std::string_view word = take_word(words); !word.empty(); word = take_word(words)) {
    if (polynomial.size() > highest_power) throw InputError(fmt::format("past N^{}", highest_power));
    polynomial.push_back(number(word));
  }
  if (polynomial.empty()) polynomial.emplace_back(1);
  return polynomial;
}

/// `range` is "N+2" or "N+2..8", which stands for (N + 2)(N + 4)(N + 6)(N + 8).
void multiply_by_rising_factors(std::vector<Rational>& polynomial, std::string_view range) {
  if (take_until(range, '+') != "N") throw InputError("expected a factor such as (N+2..8)");
  const int first = small_integer(take_until(range, '.'), 2, highest_power);
  const int last = range.empty() ? first : small_integer(range.substr(1), first, 2 * highest_power);
  for (int shift = first; shift <= last; shift += 2) {
    polynomial.emplace_back(0);
    for (std::size_t k = polynomial.size() - 1; k > 0; --k)
      polynomial[k] = shift * polynomial[k] + polynomial[k - 1];
    polynomial[0] = shift * polynomial[0];
  }
}

class TableReader {
 public:
  TableReader(std::string_view text, bool one_component) : rest_(text), one_component_(one_component) {}

  /// Runs `read`, and puts the line in front of its error.
  template <class Result, class... Arguments>
  Result located(Result (TableReader::*read)(Arguments...), Arguments... arguments) {
    try {
      return (this->*read)(arguments...);
    } catch (const InputError& error) {
      throw InputError(fmt::format("line {} of the table: {}", line_, error.what()));
    }
  }

  TableHeader header() {
    const std::string_view version = field(table_format_name);
    is_star_table_ = version == star_table_version;
    if (version != table_format_version && !is_star_table_) {
      throw InputError(fmt::format("its version is {}, and this lce reads {} and {}", in_quotes(version),
                                   table_format_version, star_table_version));
    }
    TableHeader result;
    result.problem = field("problem ");
    result.engine = field("engine ");
    result.order = small_integer(field("order "), 0, max_order + 1);
    while (rest_.starts_with("value ")) {
      std::string_view words = field("value ");
      const Symbol symbol = read_stored_symbol(take_word(words));
      result.values[symbol] = number(words);
    }
    return result;
  }

  SeriesTable table(int order) {
    TableHeader head = header();
    const bool to_the_end = order >= head.order;
    head.order = std::min(head.order, order);
    const std::string_view heading = is_star_table_ ? "t^" : "K^";
    terms_.orders.resize(head.order + 1);
    for (int n = 0; n <= head.order; ++n) {
      small_integer(field(heading), n, n);
      Monomial common;
      while (!rest_.empty() && !rest_.starts_with(heading) && !rest_.starts_with("checksum ")) {
        if (rest_.starts_with('*')) {
          common = times({}, field("*"));
        } else if (const std::string_view row = field(""); !row.empty()) {
          add_row(n, common, row);
        }
      }
    }
    field(to_the_end ? "checksum " : heading);
    return {std::move(head), canonical_sum(std::move(terms_))};
  }

 private:
  std::string_view field(std::string_view start) {
    ++line_;
    if (!rest_.starts_with(start)) throw InputError("expected " + in_quotes(start));
    return take_until(rest_, '\n').substr(start.size());
  }

  int symbol(std::string_view name) {
    const auto [entry, is_new] = symbols_.try_emplace(name);
    if (!is_new) return entry->second;
    if (symbols_.size() > most_symbols) throw InputError(fmt::format("past {} symbols", most_symbols));
    Symbol read = is_star_table_ ? read_star_symbol(name) : read_stored_symbol(name);
    // The powers of N have their own place in a row.
    if (read.kind == Symbol::Kind::parameter || read == components_symbol ||
        (is_star_table_ && read.is_cumulant()))
      throw InputError("unknown symbol " + in_quotes(name));
    terms_.symbols.push_back(std::move(read));
    return entry->second = static_cast<int>(symbols_.size());
  }

  Monomial times(Monomial factors, std::string_view words) {
    for (std::string_view word = take_word(words); !word.empty(); word = take_word(words)) {
      if (factors.size() == most_factors) throw InputError(fmt::format("past {} factors", most_factors));
      const int index = symbol(take_until(word, '^'));
      factors.push_back({index, word.empty() ? 1 : small_integer(word, 1, highest_power)});
    }
    return factors;
  }

  void add_row(int order, const Monomial& common, std::string_view row) {
    std::string_view front = take_until(row, '|');
    const Rational content = number(take_word(front));
    Monomial factors = times(common, take_until(front, '('));
    std::vector<Rational> polynomial = polynomial_in_n(row);
    if (!front.empty()) multiply_by_rising_factors(polynomial, take_until(front, ')'));
    if (const std::string_view extra = take_word(front); !extra.empty()) {
      throw InputError("unexpected " + in_quotes(extra));
    }
    if (one_component_) polynomial = {std::accumulate(polynomial.begin(), polynomial.end(), Rational(0))};
    factors.insert(factors.begin(), {0, 0});
    for (const Rational& coefficient : polynomial) {
      terms_.orders[order].push_back({content * coefficient, factors});
      ++factors.front().power;
    }
  }

  std::string_view rest_;
  bool one_component_, is_star_table_ = false;
  long line_ = 0;
  Expansion terms_{{components_symbol}, {}};
  std::map<std::string_view, int> symbols_;
};

}  // namespace

bool is_table(std::string_view text) {
  return text.starts_with(table_format_name);
}

bool table_is_intact(std::string_view text) {
  const std::size_t last = text.rfind("checksum ");
  if (last == std::string_view::npos) return false;
  const std::string_view line = text.substr(last, text.find_last_not_of(" \n") + 1 - last);
  return line == "checksum " + checksum(text.substr(0, last));
}

TableHeader parse_table_header(std::string_view text) {
  return TableReader(text, false).located(&TableReader::header);
}

SeriesTable parse_table(std::string_view text, int order, bool one_component) {
  return TableReader(text, one_component).located(&TableReader::table, order);
}

}  // namespace lce
