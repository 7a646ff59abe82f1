#include "generator/engines/blocks/witness/closed_form.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "generator/engines/blocks/filling/line_kinds.hpp"

namespace lce::blocks {
namespace {

using Powers = std::vector<int>;           ///< of each component
using InField = std::vector<Residue>;      ///< from H^0
using FieldSeries = std::vector<InField>;  ///< from K^0

/// Calls `visit` for all powers up to `most` in each component, and up to `total` together.
template <class Visit>
void for_each_below(const Powers& most, int total, Powers& powers, const Visit& visit) {
  if (powers.size() == most.size()) return visit(powers);
  for (int power = 0; power <= std::min(most[powers.size()], total); ++power) {
    powers.push_back(power);
    for_each_below(most, total - power, powers, visit);
    powers.pop_back();
  }
}

int sum_of(const Powers& powers) {
  return std::accumulate(powers.begin(), powers.end(), 0);
}

class ClosedForm {
 public:
  ClosedForm(const PrimeField& field, const Variables& variables, int order, int legs,
             const SymbolValues& values)
      : field_(field),
        variables_(variables),
        components_(line_components(variables)),
        order_(order),
        legs_(legs),
        values_(values),
        factorials_{field.of(1)},
        over_factorials_{field.of(1)} {
    for (int n = 1; n <= 2 * order + legs; ++n) {
      factorials_.push_back(field.times(factorials_.back(), field.of(n)));
      over_factorials_.push_back(field.over(field.of(1), factorials_.back()));
    }
  }

  std::vector<Residue> derivative(WitnessSystem system) {
    const bool has_two = system == WitnessSystem::two_sites;
    const Residue half = field_.over(field_.of(1), field_.of(2));
    FieldSeries sum =
        traits(variables_.spins).polynomial_in_n ? vector_sums(has_two) : component_sums(has_two);
    const std::vector<Residue> links = link_moments(has_two ? field_.of(1) : half);
    for (int n = 0; n <= order_; ++n) scale(sum[n], links[n]);
    std::vector<Residue> result;
    for (const InField& terms : logarithm(sum))
      result.push_back(field_.times(terms.back(), factorials_[legs_]));
    scale(result, has_two ? half : field_.of(1));
    return result;
  }

 private:
  void scale(InField& terms, Residue factor) const {
    for (Residue& term : terms) term = field_.times(term, factor);
  }
  void add_product(InField& sum, Residue factor, const InField& first, const InField& second) const {
    for (int left = 0; left <= legs_; ++left) {
      for (int right = 0; left + right <= legs_; ++right)
        sum[left + right] =
            field_.plus(sum[left + right], field_.times(factor, field_.times(first[left], second[right])));
    }
  }
  InField constant(Residue value) const {
    InField terms(legs_ + 1);
    terms.front() = value;
    return terms;
  }
  Residue binomial_of(int n, int k) const {
    return field_.times(factorials_[n], field_.times(over_factorials_[k], over_factorials_[n - k]));
  }
  /// start (start + 2) ..., with `count` factors.
  Residue rising(Residue start, int count) const {
    Residue product = field_.of(1);
    for (int factor = 0; factor < count; ++factor)
      product = field_.times(product, field_.plus(start, field_.of(2L * factor)));
    return product;
  }

  /// The mu_n of exp(share V(x)) = sum_n mu_n x^n / n!.
  std::vector<Residue> link_moments(Residue share) const {
    const auto links = traits(variables_.links);
    std::vector<Residue> moments = {field_.of(1)};
    for (int n = 1; n <= order_; ++n) {
      Residue sum = 0;
      for (int k = links.step(); k <= (links.dynamical ? n : 1); k += links.step()) {
        const Residue cumulant = links.dynamical ? field_.of(values_(link_cumulant({k}))) : field_.of(1);
        sum =
            field_.plus(sum, field_.times(binomial_of(n - 1, k - 1), field_.times(cumulant, moments[n - k])));
      }
      moments.push_back(field_.times(sum, share));
    }
    return moments;
  }

  Residue cumulant(const Powers& powers) {
    for (std::size_t a = 0; a < powers.size(); ++a) {
      if (components_[a].even && powers[a] % 2 != 0) return 0;
    }
    if (sum_of(powers) > order_ + legs_) return 0;
    const auto [known, is_new] = cumulants_.try_emplace(powers);
    if (is_new) known->second = field_.of(values_(site_cumulant(powers)));
    return known->second;
  }

  // One factor Phi_a lies in some cumulant, and the other factors in that or in the moment of the rest.
  Residue moment(const Powers& powers) {
    const auto first = std::ranges::find_if(powers, std::identity()) - powers.begin();
    if (first == std::ssize(powers)) return field_.of(1);
    if (const auto known = moments_.find(powers); known != moments_.end()) return known->second;
    Powers others = powers, part;
    --others[first];
    Residue sum = 0;
    for_each_below(others, order_ + legs_, part, [&](Powers taken) {
      Powers rest = others;
      Residue ways = field_.of(1);
      for (std::size_t a = 0; a < rest.size(); ++a) {
        ways = field_.times(ways, binomial_of(others[a], taken[a]));
        rest[a] -= taken[a];
      }
      ++taken[first];
      if (const Residue own = cumulant(taken))
        sum = field_.plus(sum, field_.times(ways, field_.times(own, moment(rest))));
    });
    return moments_[powers] = sum;
  }

  /// Entry n is <(Phi . Phi')^n exp(H ...)> / n!, where the product has the metric of the components.
  FieldSeries component_sums(bool has_two) {
    FieldSeries sums(order_ + 1, InField(legs_ + 1));
    Powers none;
    for_each_below(Powers(components_.size(), order_), order_, none, [&](const Powers& lines) {
      Residue weight = field_.of(1);
      Powers powers = lines;
      for (std::size_t a = 0; a < lines.size(); ++a) {
        weight = field_.times(weight, field_.times(over_factorials_[lines[a]],
                                                   field_.of(power(components_[a].metric, lines[a]))));
        powers[a] *= has_two ? 1 : 2;
      }
      InField site;
      for (int k = 0; k <= legs_; ++k, ++powers.front())
        site.push_back(field_.times(moment(powers), over_factorials_[k]));
      add_product(sums[sum_of(lines)], weight, site, has_two ? site : constant(field_.of(1)));
    });
    return sums;
  }

  /// <x^along (y^2)^across exp(H x)> for an O(N) spin (x, y), over (N - 1) (N + 1) ... with `across` factors.
  InField vector_moments(int along, int across) {
    InField terms;
    for (int k = 0; k <= legs_; ++k) {
      terms.push_back(field_.over(field_.times(moment({along + k + 2 * across}), over_factorials_[k]),
                                  rising(field_.of(along + k + 1), across)));
    }
    return terms;
  }

  /// The same for O(N) spins. The mean of (y . y')^(2 j) over the directions of y is
  /// (y^2 y'^2)^j (2 j - 1)!! / ((N - 1) (N + 1) ... (N + 2 j - 3)).
  FieldSeries vector_sums(bool has_two) {
    FieldSeries sums(order_ + 1, InField(legs_ + 1));
    const Residue transverse = field_.of(values_(components_symbol) - 1);
    for (int along = 0; along <= order_; ++along) {
      for (int across = 0, step = has_two ? 2 : 1; along + step * across <= order_; ++across) {
        Residue weight = field_.times(field_.times(over_factorials_[along], over_factorials_[step * across]),
                                      rising(transverse, across));
        if (has_two) weight = field_.times(weight, rising(field_.of(1), across));
        const InField site = vector_moments(has_two ? along : 2 * along, across);
        add_product(sums[along + step * across], weight, site, has_two ? site : constant(field_.of(1)));
      }
    }
    return sums;
  }

  // With D = K d/dK + H d/dH, D Z = Z D ln Z. Z starts with 1.
  FieldSeries logarithm(const FieldSeries& sum) const {
    FieldSeries result(order_ + 1, InField(legs_ + 1));
    for (int n = 0; n <= order_; ++n) {
      for (int k = n == 0 ? 1 : 0; k <= legs_; ++k) {
        Residue known = 0;
        for (int m = 0; m <= n; ++m) {
          for (int j = 0; j <= k; ++j)
            known = field_.plus(
                known, field_.times(field_.times(field_.of(m + j), result[m][j]), sum[n - m][k - j]));
        }
        result[n][k] = field_.minus(sum[n][k], field_.over(known, field_.of(n + k)));
      }
    }
    return result;
  }

  PrimeField field_;
  const Variables& variables_;
  std::vector<Component> components_;
  int order_, legs_;
  const SymbolValues& values_;
  std::vector<Residue> factorials_, over_factorials_;
  std::map<Powers, Residue> cumulants_, moments_;
};

}  // namespace

std::vector<Residue> closed_form(const PrimeField& field, WitnessSystem system, const Variables& variables,
                                 int order, int legs, const SymbolValues& values) {
  return ClosedForm(field, variables, order, legs, values).derivative(system);
}

}  // namespace lce::blocks
