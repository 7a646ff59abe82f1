#include "generator/verify/audit.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "runtime/system/context.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {

std::string monomial_text(const Monomial& monomial, const std::vector<Symbol>& symbols) {
  std::vector<std::string> factors;
  for (const Factor& factor : monomial) {
    factors.push_back(symbols[factor.symbol].name() +
                      (factor.power == 1 ? "" : fmt::format("^{}", factor.power)));
  }
  return factors.empty() ? "1" : joined(factors, " ");
}

Check compare_tables(std::string name, const Expansion& table, const Expansion& expected) {
  Check check{std::move(name), Check::Outcome::passed, expected.order()};
  for (int n = 0; n <= expected.order(); ++n) {
    check.terms += std::ssize(table.orders.at(n));
    if (table.symbols == expected.symbols && table.orders[n] == expected.orders[n]) continue;
    std::map<std::string, std::pair<Rational, Rational>> both;
    for (const Term& term : table.orders[n])
      both[monomial_text(term.monomial, table.symbols)].first = term.coefficient;
    for (const Term& term : expected.orders[n]) {
      both[monomial_text(term.monomial, expected.symbols)].second = term.coefficient;
    }
    for (const auto& [monomial, coefficients] : both) {
      if (coefficients.first == coefficients.second) continue;
      return {check.name, Check::Outcome::failed, n, 0,
              fmt::format("the coefficient of {} is {}, and should be {}", monomial,
                          to_string(coefficients.first), to_string(coefficients.second))};
    }
  }
  return check;
}

Audit::Audit(Problem problem, Expansion table) : problem_(std::move(problem)), table_(std::move(table)) {
  for (const auto& terms : table_.orders) evidence_.emplace_back(terms.size(), 0);
}

void Audit::record(Check check, Evidence evidence, const std::function<bool(int, const Monomial&)>& covered) {
  check.terms = 0;
  for (int n = 0; check.outcome == Check::Outcome::passed && n <= check.order; ++n) {
    for (std::size_t index = 0; index < table_.orders[n].size(); ++index) {
      if (!covered(n, table_.orders[n][index].monomial)) continue;
      evidence_[n][index] |= evidence;
      ++check.terms;
    }
  }
  record(std::move(check));
}

void Audit::expect_equal(std::string name, Evidence evidence, const SeriesTable& expected) {
  expect_table(std::move(name), expected.witness ? Evidence(evidence | witnessed) : evidence, {},
               expected.expansion);
  if (expected.witness && checks_.back().outcome == Check::Outcome::passed)
    recounted_ = std::max(recounted_, expected.witness->recounted);
}

void Audit::expect_table(std::string name, Evidence evidence, const Substitutions& values,
                         const Expansion& expected) {
  const auto vanishes = [&](const Factor& factor) {
    const auto value = values.find(table_.symbols[factor.symbol]);
    return value != values.end() && value->second.is_zero();
  };
  record(values.empty() ? compare_tables(std::move(name), table_, expected)
                        : compare_tables(std::move(name),
                                         substituted(truncated(table_, expected.order()), values), expected),
         evidence, [&](int, const Monomial& monomial) { return std::ranges::none_of(monomial, vanishes); });
}

void Audit::expect_sums(std::string name, Evidence evidence, const TermFilter& admitted,
                        const SymbolValues& values, const std::vector<Rational>& expected) {
  std::vector<Rational> value_of(table_.symbols.size());
  std::ranges::transform(table_.symbols, value_of.begin(), values);
  const auto covered = [&](int, const Monomial& monomial) {
    const auto vanishes = [&](const Factor& factor) { return value_of[factor.symbol].is_zero(); };
    return std::ranges::none_of(monomial, vanishes) && admitted(monomial);
  };
  Check check{std::move(name), Check::Outcome::passed, static_cast<int>(expected.size()) - 1};
  for (int n = 0; n <= check.order; ++n) {
    check_cancelled();
    Rational sum = 0;
    for (const Term& term : table_.orders.at(n)) {
      if (!covered(n, term.monomial)) continue;
      Rational value = term.coefficient;
      for (const Factor& factor : term.monomial) value *= power(value_of[factor.symbol], factor.power);
      sum += value;
    }
    if (sum != expected[n]) {
      check = {check.name, Check::Outcome::failed, n, 0,
               fmt::format("at a test point its terms add up to {}, and should to {}", to_string(sum),
                           to_string(expected[n]))};
    }
  }
  record(std::move(check), evidence, covered);
}

}  // namespace lce
