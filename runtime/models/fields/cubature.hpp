#pragma once

#include "runtime/models/fields/rule.hpp"
#include "runtime/models/fields/support.hpp"

namespace lce::fields {

/// A product of one-dimensional rules for the moments of an Integrand.
struct Cubature {
  Envelope envelope;
  Support support;
  std::vector<std::vector<RuleChoice>> rules = {};  ///< for each field, one for each piece of its range
  double log_negligible = -INFINITY;                ///< nodes with a smaller ln(envelope) may be left out
  /// The error of a moment is at most e^this times its product of scales (envelope.hpp), apart from that of
  /// any tanh-sinh rule.
  double log_error = 0;

  bool has_tanh_sinh() const;
};

/// For the moments up to `degree`, with errors of about 2^-bits of the integral of |weight| if that has one
/// peak. `parameters` are as for an Envelope. Throws std::domain_error, with the cause, for a bad integrand.
Cubature plan_cubature(const Integrand& integrand, const std::vector<Range>& parameters, int degree,
                       long bits);

/// The precision of the limits and the kinks for that many bits. Tanh-sinh comes very close to them.
inline long limit_bits(long bits) {
  return 16 * bits + 256;
}

}  // namespace lce::fields
