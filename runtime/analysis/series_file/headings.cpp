#include "runtime/analysis/series_file/headings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <initializer_list>
#include <string_view>
#include <utility>

#include "runtime/input/number.hpp"
#include "runtime/input/text_file.hpp"
#include "runtime/system/suggest.hpp"

namespace lce::series_file {
namespace {

/// In lower case, without blanks, asterisks and dollar signs.
std::string bare_heading(const std::string& name) {
  std::string bare = lower_case(name);
  std::erase_if(bare, [](char c) { return c == ' ' || c == '*' || c == '$'; });
  return bare;
}

bool is_one_of_or_plural(std::string_view name, std::initializer_list<std::string_view> words) {
  return std::ranges::any_of(words, [&](std::string_view word) {
    return name == word || (name.ends_with('s') && name.substr(0, name.size() - 1) == word);
  });
}

/// Takes one or two digits from the start of `text`.
std::optional<long> take_small_number(std::string_view& text) {
  const std::string_view digits = text.substr(0, 2).substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return whole_value(digits);
}

/// As in n! a_n, 2^n a_n and (-1)^n a_n.
bool shows_factor(const std::string& name) {
  std::string bare = bare_heading(name);
  std::erase_if(bare, [](char c) { return c == '(' || c == ')' || c == '{' || c == '}'; });
  for (std::size_t at = 1; at < bare.size(); ++at) {
    if (bare[at] == '!' || (bare[at] == '^' && is_digit(bare[at - 1]))) return true;
  }
  return false;
}

/// Returns false if the entries have their orders already, as under the headings `2n` and `a_2n`.
bool apply_order_rule(const Source& source, std::vector<Entry>& entries, const OrderRule& rule,
                      const std::string& of_orders, const std::string& of_coefficients) {
  std::vector<long> counts;
  for (const Entry& entry : entries) {
    const long count = whole_value(entry.order).value_or(-1);
    if (count < 0 || count > highest_listed_order) return false;  // series_by_order refuses it
    counts.push_back(count);
  }
  const auto is_order = [&](long count) { return (count - rule.shift) % rule.step == 0; };
  const bool are_orders_already = std::ranges::all_of(counts, is_order);
  if (are_orders_already && bare_heading(of_orders) != rule.letter) return false;
  if ((are_orders_already && rule.step > 1) || order_claim_of(of_orders) == OrderClaim::certain) {
    source.refuse(entries[0].line,
                  fmt::format("the orders may be the numbers under {}, or follow from them as the name {} "
                              "says: write the powers of the variable under `order`, beside `coefficient`",
                              in_quotes(of_orders), in_quotes(of_coefficients)));
  }
  for (std::size_t i = 0; i < entries.size(); ++i)
    entries[i].order = std::to_string(rule.step * counts[i] + rule.shift);
  return true;
}

}  // namespace

OrderClaim order_claim_of(const std::string& name) {
  const std::string bare = bare_heading(name);
  if (is_one_of_or_plural(bare, {"order", "power", "degree"})) return OrderClaim::certain;
  const bool numbers_rows = bare.empty() || bare.starts_with("unnamed") ||
                            is_one_of_or_plural(bare, {"index", "idx", "id", "row", "no", "no."});
  return numbers_rows ? OrderClaim::row_number : OrderClaim::possible;
}

bool names_denominators(const std::string& name, const std::string& numerators) {
  const std::string bare = bare_heading(name), above = bare_heading(numerators);
  const std::size_t last_word = bare.rfind('_') + 1;
  if (last_word > 0 && !(above + '_').starts_with(bare.substr(0, last_word))) return false;
  const std::string word = bare.substr(last_word);
  return word == "den" || is_one_of_or_plural(word, {"denominator", "denom", "divisor"});
}

bool names_factor(const std::string& name) {
  return is_one_of_or_plural(bare_heading(name),
                             {"sign", "factor", "prefactor", "multiplier", "scale", "exponent", "exp"});
}

std::optional<OrderRule> order_rule_in(const std::string& name) {
  const std::string bare = bare_heading(name);
  // The power in 2^(2n) a_n is no index.
  if (shows_factor(name) && bare.find('!') == std::string::npos) return std::nullopt;
  const std::size_t open = bare.find_last_of("_^([{");
  if (open == std::string::npos || open == 0) return std::nullopt;
  std::string_view index = std::string_view(bare).substr(open + 1);
  index = index.substr(0, index.find_first_of(")]}"));
  OrderRule rule{.step = take_small_number(index).value_or(1), .letter = std::string(index.substr(0, 1))};
  if (index.find_first_of("nkmlij") != 0 || rule.step == 0) return std::nullopt;
  index.remove_prefix(1);
  if (index.starts_with('+') || index.starts_with('-')) {
    const long sign = index.front() == '-' ? -1 : 1;
    index.remove_prefix(1);
    rule.shift = sign * take_small_number(index).value_or(0);
  }
  return index.empty() && (rule.step > 1 || rule.shift != 0) ? std::optional(rule) : std::nullopt;
}

SeriesFile series_under_headings(const Source& source, std::vector<Entry> entries, std::string shape,
                                 const std::string& of_orders, const std::string& of_coefficients) {
  const std::optional<OrderRule> rule = entries.empty() ? std::nullopt : order_rule_in(of_coefficients);
  const bool is_ruled = rule && apply_order_rule(source, entries, *rule, of_orders, of_coefficients);
  SeriesFile series = series_by_order(source, entries, std::move(shape));
  if (rule && is_ruled) {
    series.remarks.push_back(fmt::format("as {} says, the order is {}{}{}", in_quotes(of_coefficients),
                                         rule->step > 1 ? std::to_string(rule->step) : "", rule->letter,
                                         rule->shift != 0 ? fmt::format("{:+}", rule->shift) : ""));
  }
  if (shows_factor(of_coefficients)) {
    series.remarks.push_back(
        fmt::format("the factor in the name {} has not been divided out", in_quotes(of_coefficients)));
  }
  return series;
}

}  // namespace lce::series_file
