#pragma once

#include <vector>

namespace lce {

/// The least-squares fit of a constant plus multiples of order^-power, for each of a few powers.
struct OrderFit {
  OrderFit(const std::vector<int>& orders, const std::vector<double>& values,
           std::vector<double> fitted_powers);
  double limit() const { return coefficients.front(); }

  std::vector<double> powers;  ///< from the constant's 0
  std::vector<double> coefficients;
};

}  // namespace lce
