#include "runtime/models/quadrature/chart.hpp"

#include "runtime/models/quadrature/shift.hpp"
#include "runtime/models/quadrature/tails.hpp"

namespace lce::quadrature {
namespace {

/// The place of a singular point and the constants around it get these bits on top of the piece's.
constexpr long place_guard_bits = 256;

std::optional<Chart> chart_towards(const Piece& piece, const Zero& zero, int direction,
                                   const Interval& region) {
  const HalfLine& action = piece.chart->action;
  const std::optional<HalfLine> near =
      shifted(action, zero, direction, step_ranges(action, region), region.bits());
  if (!near) return std::nullopt;
  return Chart{piece.chart->side, *near, in_power_of_variable(*near, -1), -1, zero.place.ball(region.bits()),
               direction};
}

}  // namespace

Ball Chart::position(const Ball& y, long bits) const {
  if (rate == 0) return y;
  Ball s;
  arb_mul_si(s, y, rate, bits);
  arb_exp(s, s, bits);
  (direction > 0 ? arb_add : arb_sub)(s, origin, s, bits);
  return s;
}

std::optional<Chart> chart_at_zero(const Piece& piece) {
  constexpr long last_try = -512;
  std::optional<Chart> chart =
      chart_towards(piece, {}, 1, {piece.from, piece.to, piece.bits + place_guard_bits});
  if (chart || arf_cmp_2exp_si(arb_midref(piece.to), last_try) > 0) return chart;
  const HalfLine& action = piece.chart->action;
  return Chart{piece.chart->side, action, in_power_of_variable(action, -1), -1};
}

std::vector<Chart> charts_at_singularity(const Integrand& integrand, const Piece& piece) {
  const long bits = piece.bits + place_guard_bits;
  const Interval region = Interval(piece.from, piece.to, bits) +
                          Interval(piece.half, piece.half, bits) * Interval(Ball(-1), Ball(1), bits);
  for (const Zero& zero : zeros_in(piece.chart->action, region)) {
    std::vector<Chart> charts;
    for (const int direction : {-1, 1}) {
      std::optional<Chart> chart = chart_towards(piece, zero, direction, region);
      const Convergence verdict = chart ? convergence(chart->tail_action, -1, -1) : Convergence::unknown;
      if (verdict == Convergence::none) {
        throw std::domain_error("the action is not normalisable: the integral of exp(-S) diverges at " +
                                integrand.place(piece.chart->side, zero.place.ball(bits)));
      }
      if (chart && verdict == Convergence::all) charts.push_back(std::move(*chart));
    }
    if (charts.size() == 2) return charts;
  }
  return {};
}

}  // namespace lce::quadrature
