#include "generator/symbolic/fractions.hpp"

#include <ginac/add.h>
#include <ginac/factor.h>
#include <ginac/mul.h>
#include <ginac/normal.h>
#include <ginac/numeric.h>
#include <ginac/operators.h>
#include <ginac/power.h>
#include <ginac/symbol.h>
#include <lce/error.hpp>

#include <algorithm>
#include <map>
#include <sstream>

#include "generator/symbolic/notation.hpp"
#include "runtime/algebra/symbols.hpp"
#include "runtime/system/context.hpp"

namespace lce {
namespace {

using GiNaC::ex;

// The size of a polynomial is its number of terms, weighted by the length of its coefficients (`size_of`). A
// multiplication costs the product of two sizes. These bound the cost of one, and of all together.
constexpr double largest_product = 3e5;
constexpr double most_work = 1e8;
constexpr int highest_power = 100000;
/// Factoring takes exponential time at worst. A larger polynomial is treated as irreducible.
constexpr std::size_t most_terms_to_factor = 30;
constexpr int highest_degree_to_factor = 16;

/// Numbers up to this size pass to and from GiNaC as longs, and larger ones as text.
constexpr int long_bits = 62;

/// A product of powers of `State::factors`, as a map from the index there to the exponent.
using Exponents = std::map<std::size_t, int>;

struct Fraction {
  ex numerator;  ///< expanded, with rational coefficients
  Exponents denominator = {};
};

[[noreturn]] void refuse_size() {
  throw InputError(
      "the closed forms grow too large: lower @(order), give more parameters a value, or leave the cumulants "
      "open");
}

template <class Kind>
GiNaC::exvector operands_of(const ex& value) {
  return GiNaC::is_exactly_a<Kind>(value) ? GiNaC::exvector(value.begin(), value.end())
                                          : GiNaC::exvector{value};
}

std::pair<ex, int> base_and_exponent(const ex& factor) {
  if (!GiNaC::is_exactly_a<GiNaC::power>(factor)) return {factor, 1};
  const auto& exponent = GiNaC::ex_to<GiNaC::numeric>(factor.op(1));
  if (exponent > highest_power) refuse_size();
  return {factor.op(0), exponent.to_int()};
}

Rational to_rational(const ex& number) {
  const auto& value = GiNaC::ex_to<GiNaC::numeric>(number);
  const GiNaC::numeric above = value.numer(), below = value.denom();
  if (std::max(above.int_length(), below.int_length()) <= long_bits)
    return Integer(above.to_long()) / below.to_long();
  std::ostringstream text;
  text << number;
  return rational_from_string(text.str());
}

GiNaC::numeric to_numeric(const Rational& value) {
  const Integer above = value.numerator(), below = value.denominator();
  if (std::max(bit_length(above), bit_length(below)) <= long_bits) return {to_long(above), to_long(below)};
  return {to_string(value).c_str()};
}

double size_of(const ex& polynomial) {
  const int bits =
      polynomial.max_coefficient().numer().int_length() + polynomial.integer_content().denom().int_length();
  return (GiNaC::is_exactly_a<GiNaC::add>(polynomial) ? polynomial.nops() : 1) * (1 + bits / 1000.0);
}

/// Divides by `factor` as often as that is exact, and `most` times at most. Returns how often.
int divide_out(ex& polynomial, const ex& factor, int most = highest_power) {
  int count = 0;
  if (GiNaC::is_a<GiNaC::symbol>(factor)) {
    count = std::min(most, polynomial.ldegree(factor));
    polynomial = GiNaC::expand(polynomial * GiNaC::pow(factor, -count));
    return count;
  }
  for (ex quotient; count < most && GiNaC::divide(polynomial, factor, quotient, false); ++count) {
    check_cancelled();
    polynomial = quotient.expand();
  }
  return count;
}

}  // namespace

struct Fractions::State {
  std::vector<Fraction> values;
  std::map<Symbol, Power> bases;                      ///< by their `base_symbol`
  std::map<Symbol, ex> symbols;                       ///< GiNaC's for each base
  std::map<ex, Symbol, GiNaC::ex_is_less> variables;  ///< the inverse of `symbols`
  std::vector<ex> factors;
  double work = 0;

  Handle keep(Fraction value) {
    values.push_back(std::move(value));
    return values.size() - 1;
  }

  ex times(const ex& first, const ex& second) {
    check_cancelled();
    const double size = size_of(first) * size_of(second);
    work += size;
    if (size > largest_product || work > most_work) refuse_size();
    return GiNaC::expand(first * second);
  }

  Fraction times(const Fraction& first, const Fraction& second) {
    Fraction result{times(first.numerator, second.numerator), first.denominator};
    for (const auto& [factor, exponent] : second.denominator) {
      if ((result.denominator[factor] += exponent) > highest_power) refuse_size();
    }
    return result;
  }

  Fraction raised(Fraction base, int exponent) {
    Fraction result{1};
    for (; exponent > 0; exponent /= 2) {
      if (exponent % 2 == 1) result = times(result, base);
      if (exponent > 1) base = times(base, base);
    }
    return result;
  }

  /// Over the least common denominator.
  Fraction plus(const Fraction& first, const Fraction& second) {
    Exponents common = first.denominator;
    for (const auto& [factor, exponent] : second.denominator)
      common[factor] = std::max(common[factor], exponent);
    const auto widened = [&](Fraction part) {
      for (const auto& [factor, exponent] : common) {
        const int missing = exponent - part.denominator[factor];
        if (missing > 0) part.numerator = times(part.numerator, raised({factors[factor]}, missing).numerator);
      }
      return part.numerator;
    };
    return {widened(first) + widened(second), common};
  }

  Fraction cancelled(Fraction value) const {
    if (value.numerator.is_zero()) return {0};
    for (auto& [factor, exponent] : value.denominator) {
      exponent -= divide_out(value.numerator, factors[factor], exponent);
    }
    std::erase_if(value.denominator, [](const auto& entry) { return entry.second == 0; });
    return value;
  }

  bool is_small(const ex& polynomial) const {
    return polynomial.nops() <= most_terms_to_factor &&
           std::all_of(symbols.begin(), symbols.end(), [&](const auto& entry) {
             return polynomial.degree(entry.second) <= highest_degree_to_factor;
           });
  }

  /// 1 / polynomial, which must not be 0. Appends any new factors of it to `factors`.
  Fraction reciprocal(ex polynomial) {
    Exponents exponents;
    for (std::size_t i = 0; i < factors.size(); ++i) {
      if (const int count = divide_out(polynomial, factors[i])) exponents[i] = count;
    }
    ex content = polynomial.integer_content();
    polynomial = GiNaC::expand(polynomial / content);
    for (const ex& part :
         operands_of<GiNaC::mul>(is_small(polynomial) ? GiNaC::factor(polynomial) : polynomial)) {
      if (GiNaC::is_a<GiNaC::numeric>(part)) {
        content *= part;
        continue;
      }
      const auto [factor, exponent] = base_and_exponent(part);
      exponents[factors.size()] = exponent;
      factors.push_back(factor.expand());
    }
    return {1 / content, exponents};
  }

  /// GiNaC's order of terms changes from run to run, and with the symbols that earlier tasks made. An
  /// Expansion's does not.
  Expansion in_fixed_order(const ex& polynomial) const {
    ExpansionBuilder builder(0);
    for (const ex& term : operands_of<GiNaC::add>(polynomial)) {
      check_cancelled();
      Rational coefficient = 1;
      Monomial monomial;
      for (const ex& part : operands_of<GiNaC::mul>(term)) {
        if (GiNaC::is_a<GiNaC::numeric>(part)) {
          coefficient = to_rational(part);
        } else {
          const auto [symbol, exponent] = base_and_exponent(part);
          monomial.push_back({builder.symbol(variables.at(symbol)), exponent});
        }
      }
      builder.add(0, coefficient, monomial);
    }
    return builder.finish();
  }

  Formula formula_of(const Expansion& polynomial, Layout layout) const {
    std::vector<Power> used;
    used.reserve(polynomial.symbols.size());
    for (const Symbol& symbol : polynomial.symbols) used.push_back(bases.at(symbol));
    return polynomial_formula(polynomial.orders.front(), used, layout);
  }

  /// Multiplies `product` and `content`, its coefficient, by a power of a polynomial.
  void append(Product& product, Rational& content, const ex& polynomial, int exponent) const {
    Expansion ordered = in_fixed_order(polynomial);
    content *= lce::power(remove_content(ordered.orders.front()), exponent);
    Formula primitive = formula_of(ordered, Layout::collected);
    if (primitive.terms.size() > 1) {
      product.factors.push_back({Power::Base::bracket, "", {std::move(primitive)}, exponent});
      return;
    }
    content *= lce::power(rational_from_string(primitive.terms.front().coefficient), exponent);
    for (const Power& factor : primitive.terms.front().factors)
      product.factors.emplace_back(factor).exponent *= exponent;
  }
};

Fractions::Fractions() : state_(std::make_unique<State>()) {}
Fractions::~Fractions() = default;

Fractions::Handle Fractions::number(const Rational& value) {
  return state_->keep({to_numeric(value)});
}

Fractions::Handle Fractions::base(const Power& base) {
  const Symbol variable = base_symbol(base);
  if (state_->bases.try_emplace(variable, base).second) {
    state_->variables.emplace(state_->symbols[variable] = GiNaC::symbol(), variable);
  }
  return state_->keep({state_->symbols.at(variable)});
}

Fractions::Handle Fractions::sum(Handle first, Handle second) {
  return state_->keep(state_->cancelled(state_->plus(state_->values[first], state_->values[second])));
}

Fractions::Handle Fractions::product(Handle first, Handle second) {
  return state_->keep(state_->cancelled(state_->times(state_->values[first], state_->values[second])));
}

Fractions::Handle Fractions::power(Handle base, int exponent) {
  Fraction value = state_->values[base];
  if (exponent < 0) {
    if (value.numerator.is_zero()) throw InputError("the model's cumulants divide by zero");
    Fraction inverse = state_->reciprocal(value.numerator);
    for (const auto& [factor, count] : value.denominator) {
      inverse = state_->times(inverse, state_->raised({state_->factors[factor]}, count));
    }
    value = inverse;
  }
  return state_->keep(state_->raised(value, std::abs(exponent)));
}

Fractions::Handle Fractions::polynomial(const std::vector<Term>& terms, const std::vector<Handle>& values) {
  // Horner's rule in the last symbol, whose value is the largest and so should multiply least often.
  std::map<std::pair<int, int>, std::vector<Term>> by_last_factor;
  Fraction total{0};
  for (Term term : terms) {
    if (term.monomial.empty()) {
      total.numerator += to_numeric(term.coefficient);
      continue;
    }
    const Factor last = term.monomial.back();
    term.monomial.pop_back();
    by_last_factor[{last.symbol, last.power}].push_back(std::move(term));
  }
  for (const auto& [factor, cofactor] : by_last_factor) {
    const Handle handle = polynomial(cofactor, values);
    const Fraction multiplier = state_->raised(state_->values[values[factor.first]], factor.second);
    total = state_->plus(total, state_->times(multiplier, state_->values[handle]));
    state_->values.pop_back();
  }
  return state_->keep(total);
}

std::optional<Rational> Fractions::as_number(Handle value) const {
  const Fraction& fraction = state_->values[value];
  if (!fraction.denominator.empty() || !GiNaC::is_a<GiNaC::numeric>(fraction.numerator)) return std::nullopt;
  return to_rational(fraction.numerator);
}

void Fractions::expect_factors_of(Handle value) {
  const ex& numerator = state_->values[value].numerator;
  if (!numerator.is_zero() && state_->is_small(numerator)) state_->reciprocal(numerator);
}

Formula Fractions::formula(Handle value, Layout layout) const {
  auto [numerator, denominator] = state_->cancelled(state_->values[value]);
  if (denominator.empty()) return state_->formula_of(state_->in_fixed_order(numerator), layout);

  Product common;
  Rational content = 1;
  for (std::size_t i = 0; i < state_->factors.size(); ++i) {
    int exponent = -denominator[i];
    if (exponent == 0 && layout == Layout::collected) exponent = divide_out(numerator, state_->factors[i]);
    if (exponent != 0) state_->append(common, content, state_->factors[i], exponent);
  }
  std::sort(common.factors.begin(), common.factors.end(), [](const Power& a, const Power& b) {
    const std::string first = base_text(a, Notation::plain), second = base_text(b, Notation::plain);
    return std::pair(first.size(), first) < std::pair(second.size(), second);
  });
  if (layout == Layout::collected) {
    state_->append(common, content, numerator, 1);
    common.coefficient = to_string(content);
    return {{common}};
  }
  Formula result =
      state_->formula_of(state_->in_fixed_order(GiNaC::expand(numerator * to_numeric(content))), layout);
  for (Product& term : result.terms) {
    for (const Power& below : common.factors) {
      const auto same = std::find_if(term.factors.begin(), term.factors.end(), [&](const Power& factor) {
        return base_text(factor, Notation::plain) == base_text(below, Notation::plain);
      });
      if (same == term.factors.end()) {
        term.factors.push_back(below);
      } else if ((same->exponent += below.exponent) == 0) {
        term.factors.erase(same);
      }
    }
  }
  return result;
}

}  // namespace lce
