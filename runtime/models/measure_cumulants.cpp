#include "runtime/models/measure_cumulants.hpp"

#include <lce/error.hpp>

#include <algorithm>
#include <numeric>

#include "runtime/models/action_moments.hpp"
#include "runtime/system/context.hpp"

namespace lce {
namespace {

/// (n-1)!!, or 0 for odd n.
Real pairings(int n) {
  Real count = n % 2 == 0 ? 1 : 0;
  for (int k = n - 1; k > 1; k -= 2) count = count * k;
  return count;
}

/// <cos^a sin^b> over the corners z of a polygon: <z^k> is 1 if `corners` divides k, and 0 otherwise.
Real clock_moment(int corners, int a, int b) {
  if (b % 2 == 1) return 0;
  Real sum;
  for (int i = 0; i <= a; ++i) {
    for (int j = 0; j <= b; ++j) {
      if ((a + b - 2 * (i + j)) % corners != 0) continue;
      sum = sum + binomial_number(a, i) * binomial_number(b, j) * ((j + b / 2) % 2 == 0 ? 1 : -1);
    }
  }
  return sum / operation_result(Operation::power, 2, a + b, 0);
}

}  // namespace

bool next_part(std::vector<int>& part, const std::vector<int>& whole) {
  for (std::size_t a = 0; a < part.size(); ++a) {
    if (++part[a] <= whole[a]) return true;
    part[a] = 0;
  }
  return false;
}

Real isotropic_share(const std::vector<int>& indices) {
  Real ways = 1;  // an O(N) tensor is a sum over pairings
  for (const int index : indices) ways = ways * pairings(index);
  return ways.is_zero() ? 0 : ways / pairings(std::accumulate(indices.begin(), indices.end(), 0));
}

MeasureCumulants::MeasureCumulants(Calculator& calculator, const Measure& measure)
    : calculator_(calculator),
      measure_(measure),
      kind_(&measure == &calculator.model().site ? Symbol::Kind::site_cumulant
                                                 : listed_link_kind(calculator.model())) {
  for (const Condition& condition : measure.conditions) {
    const Quantity value = calculator.evaluate(condition.value, measure.origin);
    if (!value.number) {
      open_conditions_.push_back(value);
    } else if (value.number->is_negative() || (condition.must_be_whole && !value.number->is_integer())) {
      throw InputError(condition.refusal);
    }
  }
  if (const auto* listed = std::get_if<States>(&measure.form)) weigh_states(*listed);
}

void MeasureCumulants::weigh_states(const States& listed) {
  for (std::size_t s = 0; s < listed.states.size(); ++s) {
    weights_.push_back(calculator_.evaluate(listed.weights[s], measure_.origin));
    states_.emplace_back();
    for (const Expression& entry : listed.states[s])
      states_.back().push_back(calculator_.evaluate(entry, measure_.origin));
  }
  total_weight_ = with_origin(measure_.origin,
                              [&] { return std::accumulate(weights_.begin(), weights_.end(), Quantity()); });
  if (total_weight_.equals(0)) throw InputError(measure_.origin + ": every weight is zero");
}

Quantity MeasureCumulants::at(const Symbol& wanted) {
  try {
    return cumulant(wanted.indices);
  } catch (const std::domain_error& error) {
    throw InputError(measure_.origin + ": " + wanted.name() + " has no value: " + error.what() +
                     (is_family(measure_, Family::Kind::nvector)
                          ? ", as for unit vectors at N = 0, -2, -4, ...; use @(model=saw) or @(vertices)"
                          : ""));
  }
}

Quantity MeasureCumulants::cumulant(const Indices& indices) {
  if (const auto known = cumulants_.find(indices); known != cumulants_.end()) return known->second;
  const int n = std::accumulate(indices.begin(), indices.end(), 0);
  Quantity value;
  if (indices.size() > 1 && states_.empty() && !is_family(measure_, Family::Kind::clock)) {
    const Real share = isotropic_share(indices);
    if (!share.is_zero()) value = cumulant({n}) * Quantity(share);
  } else if (const auto* list = std::get_if<CumulantList>(&measure_.form)) {
    value = listed_cumulant(*list, n);
  } else if (is_family(measure_, Family::Kind::spin)) {
    // The spin plus a uniform variable of width `step` is uniform with width 2 + step, and cumulants add.
    const Quantity step = 1 / calculator_.parameter("S");
    if (n > 1) value = Quantity(bernoulli_number(n) / n) * (raised(2 + step, n) - raised(step, n));
  } else if (is_family(measure_, Family::Kind::potts)) {
    if (n != 2) throw std::logic_error("a Potts spin with open q has only v2");
    value = 1 / (calculator_.parameter("q") - 1);
  } else if (is_family(measure_, Family::Kind::uniform)) {
    const Quantity low = calculator_.parameter("low");
    const Quantity high = calculator_.parameter("high");
    value = n == 1 ? (low + high) / 2 : Quantity(bernoulli_number(n) / n) * raised(high - low, n);
  } else {
    value = cumulant_from_moments(indices);
  }
  return cumulants_[indices] = value;
}

Quantity MeasureCumulants::listed_cumulant(const CumulantList& list, int n) {
  const Symbol wanted{kind_, {n}};
  if (list.values.contains(n))
    return calculator_.evaluate(list.values.at(n), measure_.origin + " " + wanted.name());
  if (const std::optional<std::string> lack = missing_cumulant(list, wanted)) {
    throw InputError(measure_.origin + ": the series " + *lack);
  }
  return 0;
}

/// Solves m(a + e) = sum_{b <= a} (a choose b) cumulant(b + e) m(a - b) for cumulant(a + e). The m are the
/// moments, a and b are multi-indices, and e is a unit one.
Quantity MeasureCumulants::cumulant_from_moments(const Indices& indices) {
  check_cancelled();
  Quantity value = moment(indices);
  const std::size_t unit =
      std::find_if(indices.begin(), indices.end(), [](int n) { return n > 0; }) - indices.begin();
  Indices whole = indices;
  --whole.at(unit);
  for (Indices part(whole.size()); part != whole; next_part(part, whole)) {
    Indices rest(whole.size());
    std::transform(whole.begin(), whole.end(), part.begin(), rest.begin(), std::minus());
    const Quantity& other = moment(rest);
    if (other.equals(0)) continue;
    Real ways = 1;
    for (std::size_t a = 0; a < whole.size(); ++a) {
      if (part[a] > 0) ways = ways * binomial_number(whole[a], part[a]);
    }
    Indices joined = part;
    ++joined[unit];
    value = value - Quantity(ways) * cumulant(joined) * other;
  }
  return value;
}

const Quantity& MeasureCumulants::moment(const Indices& indices) {
  if (const auto known = moments_.find(indices); known != moments_.end()) return known->second;
  return moments_.emplace(indices, new_moment(indices)).first->second;
}

Quantity MeasureCumulants::new_moment(const Indices& indices) {
  if (!states_.empty()) return state_moment(indices);
  const int n = indices.front();
  const auto* family = std::get_if<Family>(&measure_.form);
  if (family == nullptr) return action_moment(n);
  if (family->kind == Family::Kind::clock) return clock_moment(family->corners, n, indices.at(1));
  if (family->kind == Family::Kind::saw) return n == 2 ? 1 : 0;
  const Quantity components = calculator_.parameter("N");
  if (components.equals(0))
    throw std::domain_error("unit vectors need N other than 0; @(model=saw) has N = 0");
  return unit_vector_moment(components, n);
}

Quantity MeasureCumulants::state_moment(const Indices& indices) {
  // States of equal weight are summed before the weight multiplies them. The odd moments of a symmetric
  // measure are then exactly 0, even if its weights are irrational.
  const std::vector<Expression>& formulas = std::get<States>(measure_.form).weights;
  if (weight_groups_.empty()) {
    std::map<std::string, std::size_t> first_with;
    for (std::size_t s = 0; s < formulas.size(); ++s) {
      weight_groups_.push_back(first_with.try_emplace(expression_text(formulas[s]), s).first->second);
    }
  }
  std::map<std::size_t, Quantity> sums;
  for (std::size_t s = 0; s < states_.size(); ++s) {
    Quantity product = 1;
    for (std::size_t a = 0; a < indices.size() && !product.equals(0); ++a) {
      if (indices[a] > 0) product = product * raised(states_[s].at(a), indices[a]);
    }
    sums[weight_groups_[s]] = sums[weight_groups_[s]] + product;
  }
  Quantity total;
  for (const auto& [s, sum] : sums) total = total + weights_[s] * sum;
  return total / total_weight_;
}

Quantity MeasureCumulants::action_moment(int n) {
  if (n >= static_cast<int>(action_moments_.size())) {
    action_moments_ = action_moments(calculator_.model(), measure_, n, calculator_.bits());
  }
  return action_moments_[n];
}

}  // namespace lce
