#pragma once

#include "runtime/models/fields/cumulant_plan.hpp"
#include "runtime/models/model.hpp"

namespace lce::fields {

template <class Number>
struct WeighedState {
  std::vector<Number> spin;
  Parts<Number> weight;
};

/// The listed states of a site that has phases. A weight is exact where its phase is a multiple of pi/2.
/// Throws InputError if the weights add up to 0.
std::vector<WeighedState<Real>> phased_states(const Model& model, long bits);

/// The values of `plan.moments`.
template <class Number>
std::vector<Number> state_moments(const std::vector<WeighedState<Number>>& states, const CumulantPlan& plan) {
  std::vector<Number> sums(plan.moments.size());
  for (const WeighedState<Number>& state : states) {
    std::vector<std::vector<Number>> powers(state.spin.size(), {Number(1)});
    for (std::size_t m = 0; m < sums.size(); ++m) {
      Number product = state.weight[plan.moments[m].part];
      for (std::size_t a = 0; a < powers.size(); ++a) {
        const std::size_t n = plan.moments[m].powers[a];
        while (powers[a].size() <= n) powers[a].push_back(powers[a].back() * state.spin[a]);
        if (n > 0) product = product * powers[a][n];
      }
      sums[m] = sums[m] + product;
    }
  }
  return sums;
}

}  // namespace lce::fields
