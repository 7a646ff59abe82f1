#pragma once

#include <vector>

#include "runtime/analysis/algebra.hpp"

namespace lce {

/// sum_k Q_k(y) D^k g = P(y), where D = y d/dy and k runs from 0 to K.
struct Equation {
  std::vector<BallSeries> polynomials;  ///< Q_0 ... Q_K
  BallSeries source;                    ///< P
  double miss = 0;                      ///< the residual at the first order that was not fitted
};

/// A point near which the most singular solution behaves like (1 - y / place)^(-exponent).
struct Root {
  Complex place;             ///< its imaginary part is exactly 0 if it is on the real axis
  double exponent = 0;       ///< the real part
  bool logarithmic = false;  ///< whether a factor ln(1 - y / place) multiplies that power
  double width = 0;  ///< how far the roots that it stands for are from it, over |place|, beyond rounding

  bool is_real() const { return place.imag() == 0; }
  bool is_positive() const { return is_real() && place.real() > 0; }
};

/// `z` without an imaginary part that is only rounding.
Complex snapped_to_axis(Complex z);

/// The roots of Q_K, for K >= 1. Several powers at one point make a multiple root, which a fit to a series of
/// this `order` splits slightly. Such a cluster counts as one point, with the largest of its exponents.
std::vector<Root> singular_points(const Equation& equation, int order, long bits);

}  // namespace lce
