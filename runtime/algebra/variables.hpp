#pragma once

#include <vector>

#include "runtime/algebra/rational.hpp"

namespace lce {

enum class Spins {
  vector,  ///< O(N): polynomials in N, v2, v4, ...
  scalar,  ///< N = 1, even measure: v2, v4, ...
  field,   ///< N = 1, any measure: v1, v2, v3, ...
  joint,   ///< any vectors: joint cumulants v2_0, v1_2, ... of `Variables::components`
};

enum class Links {
  fixed,   ///< U = 1
  scalar,  ///< g1, g2, ...
  even,    ///< g2, g4, ..., with every odd g_n zero
  matrix,  ///< joint cumulants g1_0_0_1, ... of the entries of U; needs Spins::joint
};

/// One component of a joint spin. The coupling is Phi . Phi' = sum_a metric_a Phi^a Phi'^a, which keeps the
/// coordinates of a simplex rational. The first component, and all under matrix links, have metric 1.
struct Component {
  Rational metric = 1;
  bool even = false;  ///< the measure is unchanged when this component alone changes sign
};

/// The kind of site and link variables, which decides the symbols of a series.
struct Variables {
  Spins spins = Spins::vector;
  Links links = Links::fixed;
  bool replicas = false;              ///< polynomials in R; otherwise R = 1
  std::vector<Component> components;  ///< for Spins::joint
};

}  // namespace lce
