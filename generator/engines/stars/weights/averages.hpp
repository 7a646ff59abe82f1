#pragma once

#include <optional>
#include <utility>

#include "generator/engines/stars/weights/flows.hpp"
#include "generator/engines/stars/weights/linear_system.hpp"
#include "generator/engines/stars/weights/replica_weight.hpp"

namespace lce::stars {

/// A whole number for q and for R.
struct Sample {
  int states, replicas;
};

/// Means over the disorder on one star. With <X> the mean over links that carry the weight A^R, and k = 1 or
/// 2,
///
///     [<Phi_a . Phi_b>^k] = <(Z <Phi_a . Phi_b>)^k Z^(R - k)> / <Z^R>.
///
/// Each function gives such a numerator. With missing sites the division comes before the mean over them, so
/// it is done here, and the `denominator` is 1.
template <class Lines, class Number>
class Averages {
 public:
  using Term = LineTerm<Lines, Number>;

  Averages(const Star& star, const Disorder& disorder, const Monomials& monomials, Sample sample, int power)
      : monomials_(monomials),
        links_(traits(disorder.links)),
        power_(power),
        is_quenched_(sample.replicas == 0),
        space_(star),
        flows_(star, space_, sample.states),
        partition_(terms_between(0, 0)),
        weight_(partition_, sample.replicas - power, monomials.order(),
                links_.symmetric ? space_.cycles().size() - 1 : 0) {
    if (disorder.occupancy && !is_quenched_) reciprocal_ = reciprocal_by_sites();
  }

  Dense<Number> denominator() const {
    if (!is_quenched_ && !reciprocal_) return mean(partition_, 0);
    Dense<Number> one(monomials_.size());
    one[0] = 1;
    return one;
  }

  /// It is divided by rho, which is the correlation of a site with itself.
  Dense<Number> correlation(int first, int second) const {
    return mean(terms_between(first, second), monomials_.occupancy);
  }

  /// For D ln <Z^R> / R, where D multiplies each term by its degree. Requires k = 1.
  Dense<Number> free_energy_slope() const {
    std::vector<Term> slope = partition_;
    for (Term& term : slope) term.factor = term.factor * Number(term.lines.degree);
    return mean(slope, 0);
  }

 private:
  /// A monomial without its power of rho, and the sites that must be present for it.
  struct OnSites {
    std::uint32_t number = 0;
    Set sites = 0;

    bool operator==(const OnSites&) const = default;
    std::uint64_t hash() const { return mixed_bits(mixed_bits(sites) + number); }
  };
  using SiteTerms = std::vector<LineTerm<OnSites, Number>>;

  std::vector<Term> terms_between(int first, int second) const {
    typename Flows<Number>::List flows = flows_.between(first, second);
    std::vector<Term> terms;
    terms.reserve(flows.size());
    for (auto& [edges, factor] : flows) {
      const Set sites = monomials_.occupancy == 0 ? 0 : space_.vertices_of(edges);
      terms.push_back({Lines::on(edges, sites, links_), std::move(factor)});
    }
    return terms;
  }

  /// Calls `add(lines, first, second)` for the terms first * second * lines of (sum of `terms`)^k Z^(R - k).
  template <class Add>
  void expand(const std::vector<Term>& terms, const Add& add) const {
    std::size_t products = 0;
    const auto account = [&] { spend(Lines::nanoseconds * static_cast<double>(std::exchange(products, 0))); };
    const auto add_all = [&](const Lines& lines, const Number& factor) {
      products += 3 + weight_.for_each_product(
                          lines, [&](const Lines& all, const Number& other) { add(all, factor, other); });
      if (products > products_between_checks) account();
    };
    if (power_ == 1) {
      for (const auto& [lines, factor] : terms) add_all(lines, factor);
    } else if (links_.kind == LinkValues::plus_minus && monomials_.occupancy == 0) {
      for_each_counted_pair(terms, add_all);
    } else {
      for (auto term = terms.begin(); term != terms.end(); ++term) {
        add_all(term->lines * term->lines, term->factor * term->factor);
        const Number twice = term->factor * Number(2);
        for (auto other = terms.begin(); other != term; ++other)
          add_all(term->lines * other->lines, twice * other->factor);
      }
    }
    account();
  }

  /// The square of Ising `terms`, for the +-J glass. Only the degree and the odd edges of a product matter
  /// there, and the terms i and j are odd on the cycle i xor j. So products are counted before they meet Z^(R
  /// - 2).
  template <class Visit>
  void for_each_counted_pair(const std::vector<Term>& terms, const Visit& visit) const {
    std::vector<std::uint8_t> degrees(terms.size());
    std::ranges::transform(terms, degrees.begin(), [](const Term& term) { return term.lines.degree; });
    const int order = monomials_.order();
    std::vector<std::int64_t> counts(order + 1);  // the two terms cover no edge more than twice
    spend(0.5 * static_cast<double>(terms.size() * terms.size()));
    for (std::size_t cycle = 0; cycle < terms.size(); ++cycle) {
      const std::size_t bit = std::bit_floor(cycle);  // i has it and j has not, so each pair comes once
      for (std::size_t i = bit; i < terms.size(); i = (i + 1) | bit)
        ++counts[degrees[i] + degrees[i ^ cycle]];
      for (int degree = 0; degree <= order; ++degree) {
        if (const std::int64_t count = std::exchange(counts[degree], 0); count != 0)
          visit(Lines{.odd = space_.cycles()[cycle], .degree = degree},
                Number(cycle == 0 ? count : 2 * count));
      }
    }
  }

  /// Its monomials are lowered by `divisor`, which is an extra.
  Dense<Number> mean(const std::vector<Term>& terms, std::uint32_t divisor) const {
    spend(100 + monomials_.size());
    Dense<Number> sum(monomials_.size());
    const std::uint32_t occupancy = monomials_.occupancy;
    if (!reciprocal_ && occupancy == 0) {  // the common case, in which the inner loop is shorter
      expand(terms, [&](const Lines& lines, const Number& first, const Number& second) {
        sum[lines.mean(monomials_)].add_product(first, second);
      });
      return sum;
    }
    if (!reciprocal_) {
      expand(terms, [&](const Lines& lines, const Number& first, const Number& second) {
        sum[lines.mean(monomials_) + std::popcount(lines.sites) * occupancy - divisor].add_product(first,
                                                                                                   second);
      });
      return sum;
    }
    for (const auto& [monomial, factor] : mean_by_sites(terms)) {
      for_each_multiple(
          monomial, *reciprocal_, [&, &factor = factor](const OnSites& product, const Number& other) {
            sum[product.number + std::popcount(product.sites) * occupancy - divisor].add_product(factor,
                                                                                                 other);
          });
    }
    return sum;
  }

  SiteTerms mean_by_sites(const std::vector<Term>& terms) const {
    TermSum<OnSites, Number> sum;
    expand(terms, [&](const Lines& lines, const Number& first, const Number& second) {
      sum[{lines.mean(monomials_), lines.sites}].add_product(first, second);
    });
    return sum.take();
  }

  int degree_of(const OnSites& monomial) const {
    return monomials_.degree(monomial.number / monomials_.extras());
  }

  /// Visits the products within the order. `terms` must ascend in degree.
  template <class Visit>
  void for_each_multiple(const OnSites& monomial, const SiteTerms& terms, const Visit& visit) const {
    std::size_t count = 0;
    const std::uint32_t extras = monomials_.extras(),
                        *products = monomials_.products(monomial.number / extras);
    for (const auto& [other, factor] : terms) {
      if (degree_of(monomial) + degree_of(other) > monomials_.order()) break;
      visit(
          OnSites{products[other.number / extras] * extras + other.number % extras + monomial.number % extras,
                  monomial.sites | other.sites},
          factor);
      ++count;
    }
    spend(15.0 * static_cast<double>(1 + count));
  }

  /// 1 / <Z^R>, by ascending degree.
  SiteTerms reciprocal_by_sites() const {
    SiteTerms divisor = mean_by_sites(partition_), reciprocal;
    std::erase_if(divisor, [](const auto& term) { return term.lines.number == 0; });
    std::ranges::stable_sort(divisor, {}, [&](const auto& term) { return degree_of(term.lines); });
    std::vector<TermSum<OnSites, Number>> pending(monomials_.order() + 1);
    pending[0][OnSites()] = 1;
    for (auto& sum : pending) {
      for (const auto& term : sum.take()) {
        for_each_multiple(term.lines, divisor, [&](const OnSites& product, const Number& other) {
          pending[degree_of(product)][product] -= term.factor * other;
        });
        reciprocal.push_back(term);
      }
    }
    return reciprocal;
  }

  static constexpr std::size_t products_between_checks = 100'000;

  const Monomials& monomials_;
  const LinkValueTraits& links_;
  int power_;
  bool is_quenched_;
  CycleSpace space_;
  Flows<Number> flows_;
  std::vector<Term> partition_;
  ReplicaWeight<Lines, Number> weight_;
  std::optional<SiteTerms> reciprocal_;
};

}  // namespace lce::stars
