#include "runtime/models/series/variable.hpp"

#include <array>

namespace lce {

std::string variable_name(SeriesVariable variable) {
  return std::array{"K", "kappa", "tanh", "t"}.at(static_cast<std::size_t>(variable));
}

std::vector<std::vector<Rational>> variable_matrix(SeriesVariable variable, int order) {
  // K as a series in x: x, 2 x, or artanh x = x + x^3/3 + ... Column m holds its power m.
  std::vector<Rational> coupling(order + 2);
  coupling[1] = variable == SeriesVariable::kappa ? 2 : 1;
  for (int n = 3; n <= order && variable == SeriesVariable::tanh; n += 2) coupling[n] = 1 / Rational(n);
  std::vector matrix(order + 1, std::vector<Rational>(order + 1));
  matrix[0][0] = 1;
  for (int m = 1; m <= order; ++m) {
    for (int n = m; n <= order; ++n) {
      for (int k = 1; k <= n; ++k) matrix[n][m] = matrix[n][m] + coupling[k] * matrix[n - k][m - 1];
    }
  }
  return matrix;
}

Expansion in_variable(const Expansion& expansion, SeriesVariable variable) {
  if (variable == SeriesVariable::K || variable == SeriesVariable::t) return expansion;
  const std::vector<std::vector<Rational>> matrix = variable_matrix(variable, expansion.order());
  ExpansionBuilder builder(expansion.order(), expansion.symbols);
  for (int n = 0; n <= expansion.order(); ++n) {
    for (int m = 0; m <= n; ++m) {
      if (matrix[n][m].is_zero()) continue;
      for (const Term& term : expansion.orders[m])
        builder.add(n, matrix[n][m] * term.coefficient, term.monomial);
    }
  }
  return builder.finish();
}

std::vector<Rational> in_variable(const std::vector<Rational>& coefficients, SeriesVariable variable) {
  if (coefficients.empty()) return {};
  const std::vector<std::vector<Rational>> matrix =
      variable_matrix(variable, static_cast<int>(coefficients.size()) - 1);
  std::vector<Rational> result(coefficients.size());
  for (std::size_t n = 0; n < result.size(); ++n) {
    for (std::size_t m = 0; m <= n; ++m) result[n] = result[n] + matrix[n][m] * coefficients[m];
  }
  return result;
}

}  // namespace lce
