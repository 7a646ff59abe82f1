#pragma once

#include "runtime/models/quadrature/analytic.hpp"
#include "runtime/models/quadrature/chart.hpp"

namespace lce::quadrature {

/// The precision of bounds on errors.
constexpr long bound_bits = 64;

/// log2 |first / second| to within 1, from the midpoints.
double log2_ratio(const Ball& first, const Ball& second);

/// Balls from 0 to a bound on each integral over a piece that reaches infinity.
std::vector<Ball> tail_enclosures(const Integrand& integrand, const Piece& piece, long bits);

/// The integrands on one finite piece, as functions of its y. Each vector has an entry for each integral.
class LocalIntegrand {
 public:
  /// `order` is that of a Continuation. Throws NotReal if the action is certainly not real on the piece.
  LocalIntegrand(const Integrand& integrand, const Piece& piece, int order);
  LocalIntegrand(const LocalIntegrand&) = delete;
  LocalIntegrand& operator=(const LocalIntegrand&) = delete;

  const Ball& central_action() const { return central_action_; }
  /// Bounds on the action over the piece, if it is certainly analytic there.
  std::optional<BoxBounds> on_piece() const { return continuation_.on_box(piece_.half, Ball()); }

  /// Crude enclosures of the integrals. `bounds` is `on_piece()`.
  std::vector<Ball> enclosures(const std::optional<BoxBounds>& bounds) const;
  /// Bounds on the absolute values over the complex disc of radius `reach` around the centre, or
  /// nothing unless the integrands are certainly analytic there.
  std::vector<Ball> maxima(const Ball& reach) const;
  /// The values at `y`, times `factor`.
  std::vector<Ball> values(const Ball& y, const Ball& factor, long bits) const;

 private:
  std::vector<Ball> weights(const Interval& action, const std::optional<BoxBounds>& bounds, const Ball& width,
                            const Ball& height) const;

  const Integrand& integrand_;
  const Piece& piece_;
  const Chart& chart_;
  std::optional<HalfLine> rewritten_;
  const HalfLine& action_;
  std::vector<Interval> ranges_;
  Continuation continuation_;
  Ball central_action_;
};

}  // namespace lce::quadrature
