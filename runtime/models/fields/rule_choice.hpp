#pragma once

#include "runtime/models/fields/rule.hpp"
#include "runtime/models/fields/support.hpp"

namespace lce::fields {

/// A stretch of one field between two kinks or ends of the support.
struct Piece {
  int field = 0;
  Ball low, high;
  /// Whether the error of the midpoint rule has no term from that end, by a reflection or a period.
  bool low_cancels = false, high_cancels = false;
  bool low_is_cut = false, high_is_cut = false;  ///< whether the support ends there
};

struct ChosenRule {
  RuleChoice rule;
  /// Its error in the integral over the field, divided by the length of the piece, for all real values of the
  /// other fields in the support. Tanh-sinh has no bound, and gets -infinity.
  double log_error = -INFINITY;
};

/// The rule with about the fewest nodes whose `log_error` is `depth` below the peak. Throws std::domain_error
/// if the integrand is not analytic inside the piece.
ChosenRule choose_rule(Envelope& envelope, const Support& support, const Piece& piece, double depth);

}  // namespace lce::fields
