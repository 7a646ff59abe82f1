#pragma once

#include "runtime/models/fields/envelope.hpp"
#include "runtime/models/fields/polynomial.hpp"
#include "runtime/models/fields/power_sum.hpp"

namespace lce::fields {

/// A proof that the weight decays in every direction. Let t be the largest absolute value among the fields of
/// infinite range, and write these as t u. Over a box of u and of the other fields, the action is a sum of
/// powers of t. The boxes are split until its leading term is positive on each.
class Tails {
 public:
  /// `domain` holds the ranges of the fields.
  Tails(const Envelope& envelope, const Box& domain);

  bool is_proved() const { return is_proved_; }
  /// If not: the u, and the other fields, at which the proof failed.
  const std::vector<double>& obstacle() const { return obstacle_; }

  /// A T such that ln(envelope) + 2 m ln t < `threshold` for all t >= T, with m fields of infinite range.
  /// It is infinite if there is none within the range of a double. Needs `is_proved`.
  double reach(const Envelope& envelope, double threshold) const;

 private:
  struct Sector {
    PowerSum action;
    PowerLaw density;
    std::vector<PowerLaw> spin;
  };

  bool prove(const Envelope& envelope, const FieldPolynomial* action);
  bool add_sector(const Envelope& envelope, const FieldPolynomial* action, const Box& box);

  Box domain_;
  double start_ = 1;  ///< the sectors hold for t >= this
  bool is_proved_ = false;
  std::vector<Sector> sectors_;
  std::vector<double> obstacle_;
};

}  // namespace lce::fields
