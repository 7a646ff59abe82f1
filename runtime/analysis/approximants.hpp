#pragma once

#include <complex>
#include <optional>
#include <vector>

#include "lce/analysis.hpp"
#include "runtime/analysis/series.hpp"

namespace lce {

enum class Method { ratio, pade, dlog_pade, first_order, second_order };

/// g(y) ~ (1 - y / place)^(-exponent), for the g and y of a ReducedSeries.
struct Singularity {
  double place = 0;
  double exponent = 0;
};

/// The singularities of one approximant, that is of one fit to a ReducedSeries, in its variable y.
struct Approximant {
  int order = 0;                            ///< of the last term that it uses
  std::vector<Singularity> real;            ///< on the positive axis; none if its equations have no solution
  std::vector<std::complex<double>> other;  ///< the singular points off that axis
};

/// The approximants of `method` that use the series through exactly `order`. docs/analysis.md defines them.
///
/// `bias` is in the variable y. `guess` starts the iteration where the equations are not linear: in the Padé
/// method, and with a correction exponent. The ratio method suppresses a singularity at -guess.place, where
/// the antiferromagnetic one lies.
std::vector<Approximant> approximants(Method method, const ReducedSeries& series, int order, const Bias& bias,
                                      const Singularity& guess);

}  // namespace lce
