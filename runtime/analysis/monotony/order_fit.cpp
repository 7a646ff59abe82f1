#include "runtime/analysis/monotony/order_fit.hpp"

#include <cmath>

#include "runtime/analysis/statistics.hpp"

namespace lce {

OrderFit::OrderFit(const std::vector<int>& orders, const std::vector<double>& values,
                   std::vector<double> fitted_powers)
    : powers(std::move(fitted_powers)) {
  powers.insert(powers.begin(), 0);
  std::vector<std::vector<double>> columns(powers.size());
  for (std::size_t j = 0; j < powers.size(); ++j) {
    for (const int order : orders) columns[j].push_back(std::pow(order, -powers[j]));
  }
  coefficients = least_squares(columns, values).value_or(std::vector<double>(powers.size(), NAN));
}

}  // namespace lce
