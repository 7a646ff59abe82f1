#include "runtime/algebra/power_series.hpp"

#include <flint/fmpq_mpoly.h>

#include <algorithm>
#include <stdexcept>

#include "runtime/algebra/canonical_sum.hpp"
#include "runtime/system/context.hpp"

namespace lce {

struct PowerSeries::Ring {
  Ring(int highest, std::vector<Symbol> names) : order(highest), symbols(std::move(names)) {
    std::sort(symbols.begin(), symbols.end());
    symbols.erase(std::unique(symbols.begin(), symbols.end()), symbols.end());
    fmpq_mpoly_ctx_init(context, static_cast<long>(width()), ORD_LEX);
  }
  Ring(const Ring&) = delete;
  Ring& operator=(const Ring&) = delete;
  ~Ring() { fmpq_mpoly_ctx_clear(context); }

  /// FLINT needs at least one variable.
  std::size_t width() const { return std::max<std::size_t>(symbols.size(), 1); }
  std::size_t place_of(const Symbol& symbol) const {
    const auto found = std::lower_bound(symbols.begin(), symbols.end(), symbol);
    if (found == symbols.end() || *found != symbol) throw std::logic_error("a ring lacks " + symbol.name());
    return found - symbols.begin();
  }

  int order;
  std::vector<Symbol> symbols;
  fmpq_mpoly_ctx_t context;
};

/// Its series initialises and clears it, since that takes the ring.
struct PowerSeries::Coefficient {
  fmpq_mpoly_t value;
};

PowerSeries::PowerSeries(std::shared_ptr<const Ring> ring)
    : ring_(std::move(ring)), orders_(ring_->order + 1) {
  for (Coefficient& order : orders_) fmpq_mpoly_init(order.value, ring_->context);
}

PowerSeries::PowerSeries(const PowerSeries& other) : PowerSeries(other.ring_) {
  *this += other;
}

PowerSeries::PowerSeries(PowerSeries&& other) noexcept = default;

PowerSeries& PowerSeries::operator=(PowerSeries other) noexcept {
  ring_.swap(other.ring_);
  orders_.swap(other.orders_);
  return *this;
}

PowerSeries::~PowerSeries() {
  for (Coefficient& order : orders_) fmpq_mpoly_clear(order.value, ring_->context);
}

PowerSeries& PowerSeries::operator+=(const PowerSeries& other) {
  for (int n = 0; n <= ring_->order; ++n)
    fmpq_mpoly_add(orders_[n].value, orders_[n].value, other.orders_[n].value, ring_->context);
  return *this;
}

PowerSeries& PowerSeries::operator-=(const PowerSeries& other) {
  for (int n = 0; n <= ring_->order; ++n)
    fmpq_mpoly_sub(orders_[n].value, orders_[n].value, other.orders_[n].value, ring_->context);
  return *this;
}

void PowerSeries::add_convolution(int n, const Rational& factor, const PowerSeries& first,
                                  const PowerSeries& second, int from) {
  check_cancelled();
  const fmpq_mpoly_ctx_struct* context = ring_->context;
  fmpq_mpoly_t product;
  fmpq_mpoly_init(product, context);
  for (int k = from; k <= n; ++k) {
    if (fmpq_mpoly_is_zero(first.orders_[k].value, context) != 0 ||
        fmpq_mpoly_is_zero(second.orders_[n - k].value, context) != 0)
      continue;
    fmpq_mpoly_mul(product, first.orders_[k].value, second.orders_[n - k].value, context);
    fmpq_mpoly_scalar_mul_fmpq(product, product, factor.get(), context);
    fmpq_mpoly_add(orders_[n].value, orders_[n].value, product, context);
  }
  fmpq_mpoly_clear(product, context);
}

PowerSeries operator*(const PowerSeries& first, const PowerSeries& second) {
  PowerSeries product(first.ring_);
  for (int n = 0; n < std::ssize(product.orders_); ++n) product.add_convolution(n, 1, first, second, 0);
  return product;
}

PowerSeries operator*(const Rational& factor, PowerSeries series) {
  for (PowerSeries::Coefficient& order : series.orders_)
    fmpq_mpoly_scalar_mul_fmpq(order.value, order.value, factor.get(), series.ring_->context);
  return series;
}

PowerSeries termwise_product(const PowerSeries& first, const PowerSeries& second) {
  PowerSeries product(first.ring_);
  for (std::size_t n = 0; n < product.orders_.size(); ++n)
    fmpq_mpoly_mul(product.orders_[n].value, first.orders_[n].value, second.orders_[n].value,
                   first.ring_->context);
  return product;
}

bool PowerSeries::is_zero() const {
  return std::ranges::all_of(orders_, [&](const Coefficient& order) {
    return fmpq_mpoly_is_zero(order.value, ring_->context) != 0;
  });
}

PowerSeries PowerSeries::reciprocal() const {
  if (fmpq_mpoly_is_fmpq(orders_[0].value, ring_->context) == 0)
    throw std::logic_error("a divisor starts with a symbol");
  Rational first;
  fmpq_mpoly_get_fmpq(first.get(), orders_[0].value, ring_->context);
  const Rational inverse = 1 / first;
  PowerSeries result(ring_);
  fmpq_mpoly_set_fmpq(result.orders_[0].value, inverse.get(), ring_->context);
  for (int n = 1; n <= ring_->order; ++n) result.add_convolution(n, -inverse, *this, result, 1);
  return result;
}

PowerSeries PowerSeries::logarithm() const {
  return (euler_derivative() * reciprocal()).euler_integral();
}

// g = exp(f) solves x g' = x f' g.
PowerSeries PowerSeries::exponential() const {
  const PowerSeries slope = euler_derivative();
  PowerSeries result(ring_);
  fmpq_mpoly_one(result.orders_[0].value, ring_->context);
  for (int n = 1; n <= ring_->order; ++n) result.add_convolution(n, 1 / Rational(n), slope, result, 1);
  return result;
}

PowerSeries PowerSeries::euler_derivative() const {
  PowerSeries result(ring_);
  for (int n = 1; n <= ring_->order; ++n)
    fmpq_mpoly_scalar_mul_si(result.orders_[n].value, orders_[n].value, n, ring_->context);
  return result;
}

PowerSeries PowerSeries::euler_integral() const {
  PowerSeries result(ring_);
  for (int n = 1; n <= ring_->order; ++n)
    fmpq_mpoly_scalar_div_si(result.orders_[n].value, orders_[n].value, n, ring_->context);
  return result;
}

Expansion PowerSeries::expansion() const {
  Expansion series{ring_->symbols, std::vector<std::vector<Term>>(orders_.size())};
  std::vector<unsigned long> powers(ring_->width());
  for (std::size_t n = 0; n < orders_.size(); ++n) {
    for (long i = 0; i < fmpq_mpoly_length(orders_[n].value, ring_->context); ++i) {
      Term& term = series.orders[n].emplace_back();
      fmpq_mpoly_get_term_coeff_fmpq(term.coefficient.get(), orders_[n].value, i, ring_->context);
      fmpq_mpoly_get_term_exp_ui(powers.data(), orders_[n].value, i, ring_->context);
      for (int symbol = 0; symbol < std::ssize(powers); ++symbol) {
        if (powers[symbol] > 0) term.monomial.push_back({symbol, static_cast<int>(powers[symbol])});
      }
    }
  }
  return canonical_sum(std::move(series));
}

SeriesRing::SeriesRing(int order, std::vector<Symbol> symbols)
    : ring_(std::make_shared<const PowerSeries::Ring>(order, std::move(symbols))) {}

PowerSeries SeriesRing::term(const Rational& value, int n) const {
  PowerSeries series(ring_);
  if (n <= ring_->order) fmpq_mpoly_set_fmpq(series.orders_[n].value, value.get(), ring_->context);
  return series;
}

PowerSeries SeriesRing::symbol(const Symbol& wanted) const {
  return of({{wanted}, {{Term{1, {{0, 1}}}}}});
}

PowerSeries SeriesRing::of(const Expansion& series) const {
  PowerSeries result(ring_);
  std::vector<unsigned long> powers;
  for (int n = 0; n <= std::min(series.order(), ring_->order); ++n) {
    fmpq_mpoly_struct* polynomial = result.orders_[n].value;
    for (const auto& [coefficient, monomial] : series.orders[n]) {
      powers.assign(ring_->width(), 0);
      for (const auto [symbol, power] : monomial) powers[ring_->place_of(series.symbols[symbol])] += power;
      fmpq_mpoly_push_term_fmpq_ui(polynomial, coefficient.get(), powers.data(), ring_->context);
    }
    fmpq_mpoly_sort_terms(polynomial, ring_->context);
    fmpq_mpoly_combine_like_terms(polynomial, ring_->context);
  }
  return result;
}

PowerSeries SeriesRing::composed(const Expansion& series, const PowerSeries& variable,
                                 const std::map<Symbol, PowerSeries>& values) const {
  // A word lists the factors that are replaced, with -1 for the variable. In alphabetical order, each word
  // shares the product of its first letters with the word before.
  std::map<std::vector<int>, std::vector<Term>> words;
  for (int n = 0; n <= series.order(); ++n) {
    for (const auto& [coefficient, monomial] : series.orders[n]) {
      std::vector<int> word(n, -1);
      Monomial kept;
      for (const Factor& factor : monomial) {
        if (values.contains(series.symbols[factor.symbol])) {
          word.insert(word.end(), factor.power, factor.symbol);
        } else {
          kept.push_back(factor);
        }
      }
      words[word].push_back({coefficient, std::move(kept)});
    }
  }
  PowerSeries sum = term(0);
  std::vector<PowerSeries> products = {term(1)};
  std::vector<int> previous;
  for (const auto& [word, terms] : words) {
    const auto shared = std::ranges::mismatch(word, previous).in1 - word.begin();
    products.erase(products.begin() + shared + 1, products.end());
    for (auto letter = word.begin() + shared; letter != word.end(); ++letter)
      products.push_back(products.back() * (*letter < 0 ? variable : values.at(series.symbols[*letter])));
    if (!products.back().is_zero()) sum += products.back() * of({series.symbols, {terms}});
    previous = word;
  }
  return sum;
}

}  // namespace lce
