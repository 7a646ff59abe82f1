#pragma once

#include "runtime/models/fields/axes.hpp"
#include "runtime/models/fields/envelope.hpp"

namespace lce::fields {

/// The box outside which the integrands are negligible. All sizes are natural logarithms.
struct Support {
  Box domain;  ///< the ranges of the fields
  Box box;     ///< a part of it
  Box core;    ///< the part that holds all but e^-20 of the weight
  std::vector<double> peak;
  double log_peak = 0;     ///< about the largest |weight|, and the largest envelope
  double log_outside = 0;  ///< a bound on the integral of the envelope outside the box
  bool is_proved = true;   ///< otherwise that is an estimate
};

double log_volume(const Box& box);

/// Finds a box outside which the envelope integrates to less than e^-depth times its peak times the volume of
/// the core. Sets the `degree` of the envelope, its scales, and its floor if it has no finite bound.
/// Throws std::domain_error if the weight does not decay.
Support find_support(Envelope& envelope, const std::vector<Axis>& axes, int degree, double depth);

}  // namespace lce::fields
