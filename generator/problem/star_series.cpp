#include "generator/problem/star_series.hpp"

#include "generator/problem/sources.hpp"
#include "generator/problem/star_tables.hpp"
#include "runtime/algebra/power_series.hpp"

namespace lce {
namespace {

const Symbol variance_symbol = site_cumulant({2});

std::vector<Symbol> series_symbols(int order) {
  std::vector<Symbol> symbols = star_symbols::of_tables(order);
  symbols.insert(symbols.end(), {variance_symbol, star_symbols::strength});
  for (int n = 1; n <= order; ++n) symbols.push_back(link_cumulant({n}));
  return symbols;
}

/// A table in which t is replaced by v2 t. With q = (1 + v2)/v2, its symbol q then stands for 1 + v2, and the
/// table stays a polynomial.
Expansion in_units_of_variance(const Expansion& table) {
  ExpansionBuilder builder(table.order(), table.symbols);
  const int variance = builder.symbol(variance_symbol);
  for (int n = 0; n <= table.order(); ++n) {
    for (auto [coefficient, monomial] : table.orders[n]) {
      int power = n;
      for (const Factor& factor : monomial)
        power -= table.symbols[factor.symbol] == star_symbols::states ? factor.power : 0;
      monomial.push_back({variance, power});
      builder.add(n, coefficient, std::move(monomial));
    }
  }
  return builder.finish();
}

/// Makes the series of one problem from its table.
class Conversion {
 public:
  explicit Conversion(const Problem& problem)
      : problem_(problem),
        series_(star_series_of(problem)),
        links_(traits(series_.disorder.links)),
        is_in_k_(series_.form == StarSeries::Form::in_k),
        order_(problem.order),
        ring_(order_, series_symbols(order_)),
        one_(ring_.term(1)),
        transmissivity_(ring_.term(1, 1)),
        log_amplitude_(ring_.term(0)),
        link_moments_(one_),
        variable_(transmissivity_),
        link_slope_(one_) {
    for (const Symbol& symbol : {replicas_symbol, star_symbols::occupancy, variance_symbol})
      values_.emplace(symbol, value_of(symbol));
    is_in_k_ ? expand_link_in_k() : expand_link_in_t();
    links_.one_strength ? average_one_strength() : average_any();
  }

  /// With `is_annealed`, the table is that of fixed links, whose t is the mean t_1.
  Expansion of(const Expansion& table, bool is_annealed) const {
    const ObservableTraits measured = traits(problem_.observable);
    PowerSeries sum = ring_.composed(is_in_k_ ? in_units_of_variance(table) : table,
                                     is_annealed ? first_moment() : variable_, values_);
    if (measured.is_field_derivative()) sum = sum * values_.at(variance_symbol);
    if (measured.is_free_energy()) {
      const PowerSeries& occupancy = values_.at(star_symbols::occupancy);
      sum += links_per_site(problem_.lattice) * occupancy * occupancy * link_slope_.euler_integral() *
             (problem_.lattice.symbolic_dimension() ? ring_.symbol(dimension_symbol) : one_);
    }
    return sum.expansion();
  }

 private:
  PowerSeries value_of(const Symbol& symbol) const {
    const auto [states, links, replicas, occupancy] = series_.disorder;
    if (symbol == variance_symbol && states) return ring_.term(1 / Rational(*states - 1));
    if (symbol == star_symbols::states && states) return ring_.term(*states);
    if (symbol == replicas_symbol && replicas) return ring_.term(*replicas);
    if ((symbol == star_symbols::occupancy && !occupancy) ||
        (symbol == star_symbols::presence && !links_.diluted))
      return one_;
    const bool is_odd =
        symbol == star_symbols::bias || (!symbol.indices.empty() && symbol.indices[0] % 2 == 1);
    if (is_odd && links_.symmetric) return ring_.term(0);
    if (symbol == star_symbols::bias && !links_.biased) return value_of(star_symbols::presence);
    const std::optional<Rational> known = series_.known ? series_.known(symbol) : std::nullopt;
    return known ? ring_.term(*known) : ring_.symbol(symbol);
  }

  /// In x = c J K, or in x = c K for U = 1. Phi . Phi' is 1 with the probability 1/q and else -v2, so its
  /// n-th moment is v2 (1 - v2 + ... + (-v2)^(n - 2)). A generates these, and t = A'/A.
  void expand_link_in_k() {
    const PowerSeries& variance = values_.at(variance_symbol);
    PowerSeries x = ring_.term(common_coupling(problem_.lattice).value_or(1), 1);
    if (links_.one_strength) x = x * value_of(star_symbols::strength);
    PowerSeries slope = ring_.term(0), share = one_, power = one_;
    for (int n = 1; n <= order_; ++n) {
      power = 1 / Rational(n) * power * x;
      slope += share * power;
      share = one_ - variance * share;
    }
    const PowerSeries amplitude = one_ + (variance * x * slope).euler_integral();
    log_amplitude_ = amplitude.logarithm();
    transmissivity_ = slope * amplitude.reciprocal();
    values_.emplace(star_symbols::states, one_ + variance);
  }

  /// -q ln A = (q - 1) ln(1 - t) + ln(1 + (q - 1) t).
  void expand_link_in_t() {
    const PowerSeries others = value_of(star_symbols::states) - one_;
    PowerSeries share = ring_.term(0);
    for (int n = 1; n <= order_; ++n) {
      log_amplitude_ += others * share * ring_.term(1 / Rational(n), n);
      share = one_ - others * share;
    }
  }

  PowerSeries replica_weight() const { return (values_.at(replicas_symbol) * log_amplitude_).exponential(); }

  void average_one_strength() {
    const PowerSeries presence = value_of(star_symbols::presence), weight = replica_weight();
    const PowerSeries tilt = weight * (one_ + presence * (weight - one_)).reciprocal();
    values_.emplace(star_symbols::presence, presence * tilt);
    values_.emplace(star_symbols::bias, value_of(star_symbols::bias) * tilt);
    variable_ = transmissivity_;
    link_slope_ = presence * tilt * log_amplitude_.euler_derivative();
  }

  void average_any() {
    if (!is_in_k_) {
      // The moments already hold the weight A^R, so the plain mean divides it out again.
      for (int n = 1; n <= order_; ++n) {
        const PowerSeries& moment =
            values_.emplace(star_symbols::moment(n), value_of(star_symbols::moment(n))).first->second;
        link_moments_ += moment * ring_.term(1, n);
      }
      const PowerSeries weight = replica_weight().reciprocal();
      link_slope_ = mean(weight * log_amplitude_.euler_derivative()) * mean(weight).reciprocal();
      return;
    }
    PowerSeries cumulants = ring_.term(0), factorials = one_;
    for (int n = 1; n <= order_; ++n) {
      cumulants += value_of(link_cumulant({n})) * ring_.term(1 / factorial(n), n);
      factorials += ring_.term(factorial(n), n);
    }
    link_moments_ = termwise_product(cumulants.exponential(), factorials);
    PowerSeries weighted = replica_weight();
    const PowerSeries normaliser = mean(weighted).reciprocal();
    link_slope_ = mean(weighted * log_amplitude_.euler_derivative()) * normaliser;
    for (int n = 1; n <= order_; ++n) {
      weighted = weighted * transmissivity_;
      values_.emplace(star_symbols::moment(n), mean(weighted) * normaliser);
    }
    variable_ = one_;
  }

  PowerSeries mean(const PowerSeries& function) const { return termwise_product(function, link_moments_); }

  PowerSeries first_moment() const {
    if (order_ == 0) return one_;
    return variable_ * values_.at(links_.one_strength ? star_symbols::bias : star_symbols::moment(1));
  }

  const Problem& problem_;
  const StarSeries& series_;
  const LinkValueTraits& links_;
  bool is_in_k_;
  int order_;
  SeriesRing ring_;
  PowerSeries one_;
  PowerSeries transmissivity_, log_amplitude_;  ///< t, or t / v2 in K; and ln A
  PowerSeries link_moments_;                    ///< sum_n <U^n> x^n, or sum_n t_n x^n
  PowerSeries variable_;                        ///< what each order of the table is a power of
  PowerSeries link_slope_;                      ///< x d/dx of ln <A^R> / R
  std::map<Symbol, PowerSeries> values_;
};

}  // namespace

Expansion series_of_star_table(const Problem& problem, const Expansion& table) {
  return Conversion(problem).of(table, false);
}

Source star_table_source(const Problem& problem) {
  const StarSeries& series = star_series_of(problem);
  if (series.form == StarSeries::Form::table) return {problem, std::identity()};
  // One replica is linear in each t_e, so the mean over its links puts t_1 for them.
  Disorder needed = series.disorder;
  const bool is_annealed = needed.replicas == 1 && !traits(problem.observable).paired_legs;
  if (is_annealed) needed.links = LinkValues::fixed;
  if (needed.links == LinkValues::fixed) needed.replicas = 0;
  // With symmetric links the odd orders vanish, and annealed ones leave nothing in the table.
  const bool is_symmetric = traits(series.disorder.links).symmetric;
  const int order = !is_symmetric ? problem.order : is_annealed ? 0 : problem.order - problem.order % 2;
  return {
      {problem.lattice, problem.observable, star_variables({needed}), order},
      [problem, is_annealed](const Expansion& table) { return Conversion(problem).of(table, is_annealed); }};
}

}  // namespace lce
