#pragma once

#include <complex>
#include <optional>
#include <vector>

#include "runtime/algebra/real.hpp"

namespace lce {

/// The coefficients of a polynomial or of a truncated power series, from order 0. Only midpoints count:
/// the error of an approximant is in its form and not in its rounding.
using BallSeries = std::vector<Ball>;

Ball ball_of(double value);
double midpoint(const Ball& ball);

BallSeries series_product(const BallSeries& first, const BallSeries& second, int length, long bits);
BallSeries series_quotient(const BallSeries& numerator, const BallSeries& denominator, int length, long bits);
/// `base` must start with a positive term.
BallSeries series_power(const BallSeries& base, double power, int length, long bits);

/// The c with sum_j c_j columns[j][i] = target[i] for each i below the number of columns, if there is one.
std::optional<BallSeries> solve_linear(const std::vector<BallSeries>& columns, const BallSeries& target,
                                       long bits);

struct ValueAndSlope {
  double value;
  double slope;
};
ValueAndSlope evaluate_polynomial(const BallSeries& polynomial, double x, long bits);

/// All complex roots. Those of a polynomial whose leading terms are negligible near |x| = 1 are left out.
std::vector<std::complex<double>> polynomial_roots(BallSeries polynomial, long bits);

}  // namespace lce
