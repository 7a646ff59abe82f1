#include "runtime/algebra/expansion.hpp"

#include <algorithm>
#include <utility>

#include "runtime/algebra/canonical_sum.hpp"

namespace lce {
namespace {

void merge_factors(Monomial& monomial) {
  std::sort(monomial.begin(), monomial.end());
  for (std::size_t i = 1; i < monomial.size(); ++i) {
    if (monomial[i].symbol == monomial[i - 1].symbol)
      monomial[i].power += std::exchange(monomial[i - 1].power, 0);
  }
  std::erase_if(monomial, [](const Factor& factor) { return factor.power == 0; });
}

void merge_terms(std::vector<Term>& terms) {
  const auto precedes = [](const Term& a, const Term& b) { return a.monomial < b.monomial; };
  if (!std::is_sorted(terms.begin(), terms.end(), precedes))
    std::stable_sort(terms.begin(), terms.end(), precedes);
  for (std::size_t i = 1; i < terms.size(); ++i) {
    if (terms[i].monomial != terms[i - 1].monomial) continue;
    terms[i].coefficient += std::exchange(terms[i - 1].coefficient, 0);
  }
  std::erase_if(terms, [](const Term& term) { return term.coefficient.is_zero(); });
}

/// Lists only the symbols marked in `kept`, in the order in which they print, and renumbers the factors.
void keep_symbols(Expansion& expansion, const std::vector<bool>& kept) {
  std::vector<Symbol> listed = std::exchange(expansion.symbols, {});
  std::vector<int> sorted, renumbered(listed.size());
  for (int index = 0; index < std::ssize(listed); ++index) {
    if (kept[index]) sorted.push_back(index);
  }
  std::sort(sorted.begin(), sorted.end(), [&](int a, int b) { return listed[a] < listed[b]; });
  for (const int index : sorted) {
    renumbered[index] = static_cast<int>(expansion.symbols.size());
    expansion.symbols.push_back(listed[index]);
  }
  if (expansion.symbols == listed) return;
  for (std::vector<Term>& terms : expansion.orders) {
    for (Term& term : terms) {
      for (Factor& factor : term.monomial) factor.symbol = renumbered.at(factor.symbol);
    }
  }
}

}  // namespace

ExpansionBuilder::ExpansionBuilder(int order, std::vector<Symbol> symbols)
    : symbols_(std::move(symbols)), orders_(order + 1) {}

int ExpansionBuilder::symbol(const Symbol& wanted) {
  const auto index = std::find(symbols_.begin(), symbols_.end(), wanted) - symbols_.begin();
  if (index == std::ssize(symbols_)) symbols_.push_back(wanted);
  return static_cast<int>(index);
}

void ExpansionBuilder::add(int order, const Rational& coefficient, Monomial monomial) {
  merge_factors(monomial);
  orders_.at(order)[std::move(monomial)] += coefficient;
}

Expansion ExpansionBuilder::finish() const {
  Expansion result{symbols_, {}};
  for (const auto& terms : orders_) {
    std::vector<Term>& listed = result.orders.emplace_back();
    listed.reserve(terms.size());
    for (const auto& [monomial, coefficient] : terms) listed.push_back({coefficient, monomial});
  }
  return canonical_sum(std::move(result));
}

Expansion canonical_sum(Expansion terms) {
  keep_symbols(terms, std::vector<bool>(terms.symbols.size(), true));
  std::vector<bool> occurs(terms.symbols.size());
  for (std::vector<Term>& order : terms.orders) {
    for (Term& term : order) merge_factors(term.monomial);
    merge_terms(order);
    for (const Term& term : order) {
      for (const Factor& factor : term.monomial) occurs[factor.symbol] = true;
    }
  }
  keep_symbols(terms, occurs);
  return terms;
}

Expansion renamed(Expansion series, const std::function<Symbol(const Symbol&)>& new_symbol) {
  std::map<Symbol, int> first_places;
  std::vector<int> places;
  places.reserve(series.symbols.size());
  for (Symbol& symbol : series.symbols) {
    symbol = new_symbol(symbol);
    places.push_back(first_places.try_emplace(symbol, places.size()).first->second);
  }
  for (std::vector<Term>& terms : series.orders) {
    for (Term& term : terms) {
      for (Factor& factor : term.monomial) factor.symbol = places[factor.symbol];
    }
  }
  return canonical_sum(std::move(series));
}

Expansion truncated(const Expansion& expansion, int order) {
  Expansion first{expansion.symbols, {}};
  for (int n = 0; n <= order; ++n) first.orders.push_back(expansion.orders.at(n));
  return canonical_sum(std::move(first));
}

Expansion substituted(const Expansion& expansion, const Substitutions& values) {
  std::vector<const Rational*> value_of;
  for (const Symbol& symbol : expansion.symbols) {
    const auto found = values.find(symbol);
    value_of.push_back(found == values.end() ? nullptr : &found->second);
  }
  if (std::count(value_of.begin(), value_of.end(), nullptr) == std::ssize(value_of)) return expansion;
  ExpansionBuilder builder(expansion.order(), expansion.symbols);
  for (int n = 0; n <= expansion.order(); ++n) {
    for (const Term& term : expansion.orders[n]) {
      Rational coefficient = term.coefficient;
      Monomial open;
      for (const Factor& factor : term.monomial) {
        if (const Rational* value = value_of[factor.symbol]) {
          coefficient *= power(*value, factor.power);
        } else {
          open.push_back(factor);
        }
      }
      builder.add(n, coefficient, std::move(open));
    }
  }
  return builder.finish();
}

}  // namespace lce
