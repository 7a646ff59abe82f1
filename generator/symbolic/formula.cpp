#include "generator/symbolic/formula.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "runtime/algebra/symbols.hpp"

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
  std::vector<bool> is_cumulant(bases.size());
  for (std::size_t i = 0; i < bases.size(); ++i) is_cumulant[i] = as_cumulant(bases[i].name).has_value();
  std::map<Monomial, std::vector<Term>, PrintsBefore> groups;
  for (const Term& term : terms) {
    Monomial cumulants, others;
    for (const Factor& factor : term.monomial) {
      (is_cumulant[factor.symbol] ? cumulants : others).push_back(factor);
    }
    groups[cumulants].push_back({term.coefficient, others});
  }
  return groups;
}

void collect_symbols(const std::vector<Formula>& formulas, std::set<std::string>& names) {
  for (const Formula& formula : formulas) {
    for (const Product& term : formula.terms) {
      for (const Power& factor : term.factors) {
        if (factor.base == Power::Base::symbol) names.insert(factor.name);
        collect_symbols(factor.operands, names);
      }
    }
  }
}

}  // namespace

Rational remove_content(std::vector<Term>& terms) {
  if (terms.empty()) return 0;
  Integer above = 0, below = 1;
  for (const Term& term : terms) {
    above = cln::gcd(above, cln::numerator(term.coefficient));
    below = cln::lcm(below, cln::denominator(term.coefficient));
  }
  if (cln::minusp(std::min_element(terms.begin(), terms.end(), PrintsBefore())->coefficient)) above = -above;
  Rational content = above / below;
  for (Term& term : terms) term.coefficient = term.coefficient / content;
  return content;
}

Formula polynomial_formula(std::vector<Term> terms, const std::vector<Power>& bases, Layout layout) {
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
  for (const std::string& symbol : expansion.symbols) bases.push_back({Power::Base::symbol, symbol, {}});
  std::vector<Formula> formulas;
  formulas.reserve(expansion.orders.size());
  for (const auto& terms : expansion.orders) formulas.push_back(polynomial_formula(terms, bases, layout));
  return formulas;
}

std::vector<std::string> symbols_in(const std::vector<Formula>& formulas) {
  std::set<std::string> names;
  collect_symbols(formulas, names);
  std::vector<std::string> sorted(names.begin(), names.end());
  std::sort(sorted.begin(), sorted.end(), symbol_precedes);
  return sorted;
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
