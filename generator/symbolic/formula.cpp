#include "generator/symbolic/formula.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <unordered_map>

#include "runtime/system/context.hpp"
#include "runtime/system/parallel.hpp"

namespace lce {
namespace {

/// Descending lexicographic order of the exponents: N^2, N v2, N, v2, 1.
struct PrintsBefore {
  bool operator()(const Monomial& first, const Monomial& second) const {
    const auto [a, b] = std::mismatch(first.begin(), first.end(), second.begin(), second.end());
    if (a == first.end() || b == second.end()) return a != first.end();
    return a->symbol != b->symbol ? a->symbol < b->symbol : a->power > b->power;
  }
  bool operator()(const Term& first, const Term& second) const {
    return (*this)(first.monomial, second.monomial);
  }
};

void append_factors(Product& product, const Monomial& monomial, const std::vector<Power>& bases) {
  product.factors.reserve(product.factors.size() + monomial.size());
  for (const Factor& factor : monomial) {
    product.factors.emplace_back(bases[factor.symbol]).exponent = factor.power;
  }
}

void append_terms(Formula& formula, const std::vector<Term>& terms, const std::vector<Power>& bases) {
  for (const Term& term : terms) {
    append_factors(formula.terms.emplace_back(Product{to_string(term.coefficient)}), term.monomial, bases);
  }
}

std::map<Monomial, std::vector<Term>, PrintsBefore> by_cumulants(const std::vector<Term>& terms,
                                                                 const std::vector<Power>& bases) {
  std::map<Monomial, std::vector<Term>, PrintsBefore> groups;
  for (const Term& term : terms) {
    Monomial cumulants, others;
    for (const Factor& factor : term.monomial) {
      (bases[factor.symbol].symbol.is_cumulant() ? cumulants : others).push_back(factor);
    }
    groups[cumulants].push_back({term.coefficient, others});
  }
  return groups;
}

/// A series has millions of factors, and a name is far quicker to look up than a symbol.
using SymbolsByName = std::unordered_multimap<std::string_view, const Symbol*>;

void add_symbol(const Power& factor, SymbolsByName& found) {
  const auto [first, last] = found.equal_range(factor.name);
  if (std::none_of(first, last, [&](const auto& known) { return *known.second == factor.symbol; }))
    found.emplace(factor.name, &factor.symbol);
}

void collect_symbols(const std::vector<Formula>& formulas, SymbolsByName& found) {
  for (const Formula& formula : formulas) {
    for (const Product& term : formula.terms) {
      for (const Power& factor : term.factors) {
        if (factor.base == Power::Base::symbol) add_symbol(factor, found);
        collect_symbols(factor.operands, found);
      }
    }
  }
}

}  // namespace

Power symbol_power(const Symbol& symbol) {
  return {Power::Base::symbol, symbol.name(), {}, 1, symbol};
}

Rational remove_content(std::vector<Term>& terms) {
  if (terms.empty()) return 0;
  Integer above = 0, below = 1;
  for (const Term& term : terms) {
    above = gcd(above, term.coefficient.numerator());
    below = lcm(below, term.coefficient.denominator());
  }
  if (std::min_element(terms.begin(), terms.end(), PrintsBefore())->coefficient < 0) above = -above;
  Rational content = above / below;
  for (Term& term : terms) term.coefficient /= content;
  return content;
}

Formula polynomial_formula(std::vector<Term> terms, const std::vector<Power>& bases, Layout layout) {
  check_cancelled();
  std::sort(terms.begin(), terms.end(), PrintsBefore());
  Formula formula;
  if (layout == Layout::expanded) {
    append_terms(formula, terms, bases);
    return formula;
  }
  for (auto& [cumulants, group] : by_cumulants(terms, bases)) {
    if (cumulants.empty() || group.size() == 1) {
      append_terms(formula, group, bases);
    } else {
      Power bracket{Power::Base::bracket, "", {Formula()}};
      const Rational content = remove_content(group);
      append_terms(bracket.operands.front(), group, bases);
      formula.terms.push_back({to_string(content), {std::move(bracket)}});
    }
    append_factors(formula.terms.back(), cumulants, bases);
  }
  return formula;
}

std::vector<Formula> polynomial_formulas(const Expansion& expansion, Layout layout) {
  std::vector<Power> bases;
  bases.reserve(expansion.symbols.size());
  for (const Symbol& symbol : expansion.symbols) bases.push_back(symbol_power(symbol));
  std::vector<Formula> formulas(expansion.orders.size());
  parallel_for(formulas.size(), task_thread_count(), [&](std::size_t from_top, int) {
    const std::size_t order = formulas.size() - 1 - from_top;
    formulas[order] = polynomial_formula(expansion.orders[order], bases, layout);
  });
  return formulas;
}

std::vector<Symbol> symbols_in(const std::vector<Formula>& formulas) {
  SymbolsByName by_name;
  collect_symbols(formulas, by_name);
  std::set<Symbol> found;
  for (const auto& [name, symbol] : by_name) found.insert(*symbol);
  return {found.begin(), found.end()};
}

NumberParts number_parts(const std::string& coefficient) {
  NumberParts parts;
  parts.negative = coefficient.starts_with('-');
  const std::string magnitude = coefficient.substr(parts.negative ? 1 : 0);
  const std::size_t mark = magnitude.find_first_of("/e");
  parts.numerator = magnitude.substr(0, mark);
  if (mark != std::string::npos) {
    (magnitude[mark] == '/' ? parts.denominator : parts.exponent) = magnitude.substr(mark + 1);
  }
  return parts;
}

}  // namespace lce
