#pragma once

#include <vector>

namespace lce {

/// Extrapolates values at finite orders M to infinite order, by a least-squares fit of
/// sum_j coefficients[j] M^-powers[j]. The coefficients are NaN if the fit has no unique solution.
struct OrderFit {
  OrderFit(const std::vector<int>& orders, const std::vector<double>& values,
           std::vector<double> fitted_powers);
  double limit() const { return coefficients.front(); }

  std::vector<double> powers;  ///< 0, followed by `fitted_powers`
  std::vector<double> coefficients;
};

/// phi: the quartic coupling that a series to order M sees near a tricritical point is off by a multiple of
/// M^-phi. docs/monotony.md gives its origin.
constexpr double tricritical_crossover_exponent(int dimension) {
  // Tadpoles shift the quartic coupling by t^((d - 2)/2), and analytic terms by t. In two dimensions,
  // the tricritical Ising model has y_g / y_t = (4/5) / (9/5).
  return dimension > 3 ? 1 : dimension == 3 ? 0.5 : 4.0 / 9;
}

}  // namespace lce
