#pragma once

#include <string>
#include <vector>

#include "runtime/algebra/expansion.hpp"

namespace lce {

/// The variable of a series: K, kappa = K/2, tanh K, or the transmissivity t of a link. The star engine gives
/// its series in t itself, so the functions here leave them as they are.
enum class SeriesVariable { K, kappa, tanh, t };

/// "K", "kappa", "tanh" or "t".
std::string variable_name(SeriesVariable variable);

/// The lower triangular matrix T with b_n = sum_m T[n][m] a_m, for a series sum a_m K^m = sum b_n x^n.
std::vector<std::vector<Rational>> variable_matrix(SeriesVariable variable, int order);

/// A series in K, expanded in `variable`.
Expansion in_variable(const Expansion& expansion, SeriesVariable variable);
std::vector<Rational> in_variable(const std::vector<Rational>& coefficients, SeriesVariable variable);

}  // namespace lce
