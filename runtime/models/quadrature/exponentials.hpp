#pragma once

#include "runtime/models/quadrature/half_line.hpp"

namespace lce::quadrature {

/// Whether the action takes a logarithm, root or inverse of something that holds an exponential.
bool hides_exponentials(const HalfLine& action);

/// The same function, with the exponential that is largest at `centre` taken out of each logarithm and power.
/// So log(cosh(x)) becomes x + log((1 + exp(-2 x))/2) where x is large. Ball arithmetic can show that this is
/// analytic on a wide box, whereas cosh(x) winds around 0 there.
///
/// If `rate` is not 0, the result is S(exp(rate y)) as a function of y, and `centre` is a value of y.
HalfLine with_exponentials_apart(const HalfLine& action, int rate, const Ball& centre, long bits);

}  // namespace lce::quadrature
