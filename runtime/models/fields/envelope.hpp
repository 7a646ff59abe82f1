#pragma once

#include "runtime/models/fields/integrand.hpp"
#include "runtime/models/fields/rectangle.hpp"
#include "runtime/models/fields/search.hpp"

namespace lce::fields {

/// Bounds the logarithm of the *envelope*
///
///     |weight| max(1, |Phi_1| / scale_1, |Phi_2| / scale_2, ...)^degree.
///
/// The integrand of a moment with the powers n_a, whose sum is at most `degree`, is at most the envelope
/// times the product of the scale_a^n_a. So one bound serves all moments. Each thread needs its own copy.
class Envelope {
 public:
  /// `parameters` has a range for each open one, and the bounds hold for all their values.
  explicit Envelope(const Integrand& integrand, const std::vector<Range>& parameters = {});

  int degree = 0;
  std::vector<double> log_scales;
  /// If positive, a real number counts as at least this large where it is divided by, or its logarithm is
  /// taken. That keeps the envelope finite at an integrable singularity, but it is then no longer a bound.
  double floor = 0;

  const Integrand& integrand() const { return *integrand_; }
  /// For a step that holds no field.
  Range constant(int step) const { return values_[step].real; }

  /// With the field `complex` given the imaginary parts `box[height_side]`, or their negatives. The bound is
  /// infinite unless the integrands are analytic in that field. Throws std::domain_error where they are
  /// certainly not real.
  Assessment on(const Box& box, int complex = -1);
  /// A lower bound on ln |weight| at the centre of the last box.
  double least_at_centre() const { return least_at_centre_; }
  /// The range of the action on the last box.
  Range action() const { return action_; }

  /// Makes each abs or sign of a linear function of `field` continue into the complex plane from the side of
  /// its kink on which `x` lies.
  void continue_from(int field, double x);

 private:
  /// Returns false if a complex field has led to a branch cut.
  bool evaluate(const Box& box, int complex);
  Rectangle step_value(int index) const;
  Rectangle floored(const Rectangle& operand) const;
  double log_envelope(double least_action) const;
  void differentiate_action();
  /// Those of the steps that have no bound, other than the sums and products that inherit this. A mask.
  unsigned unbounded_fields() const;

  const Integrand* integrand_;
  std::vector<int> varying_;  ///< the steps that hold a field, other than the fields
  std::vector<Rectangle> values_;
  std::vector<Rectangle> slopes_;  ///< the derivative of the action by each step
  std::vector<int> signs_;         ///< of the operand of a step, from `continue_from`; otherwise 0
  double least_at_centre_ = 0;
  Range action_;
};

}  // namespace lce::fields
