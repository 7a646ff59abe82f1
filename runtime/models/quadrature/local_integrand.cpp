#include "runtime/models/quadrature/local_integrand.hpp"

#include <limits>

#include "runtime/models/quadrature/exponentials.hpp"
#include "runtime/models/quadrature/growth.hpp"
#include "runtime/models/quadrature/tails.hpp"

namespace lce::quadrature {
namespace {

/// exp(-S), for S in `action`.
Ball weight_of(const Interval& action) {
  const auto at_end = [&](const Ball& end) {
    Ball weight;
    if (!is_below(end, infinity(1))) return weight;
    arb_neg(weight, end);
    arb_exp(weight, weight, action.bits());
    return weight;
  };
  return hull({at_end(action.high()), at_end(action.low()), action.bits()});
}

/// The one entry of `terms`, times s^power(k) for each k.
std::vector<Ball> times_powers(std::vector<Ball> terms, const Integrand& integrand, const Ball& s,
                               long bits) {
  Ball step;
  arb_pow_ui(step, s, integrand.power(0), bits);
  arb_mul(terms[0], terms[0], step, bits);
  arb_pow_ui(step, s, integrand.power(1) - integrand.power(0), bits);
  terms.resize(integrand.count());
  for (std::size_t k = 1; k < terms.size(); ++k) arb_mul(terms[k], terms[k - 1], step, bits);
  return terms;
}

std::optional<HalfLine> rewritten_for(const Piece& piece) {
  const Chart& chart = *piece.chart;
  if (chart.rate == 0 && !hides_exponentials(chart.action)) return std::nullopt;
  return with_exponentials_apart(chart.action, chart.rate, piece.centre, piece.bits);
}

/// An upper bound on |s| where the real part of y is in `y`. In an ordinary chart, where |y| is.
Ball largest_position(const Chart& chart, const Interval& y) {
  if (chart.rate == 0) return y.high();
  Ball s;
  arb_neg(s, y.low());
  arb_exp(s, s, bound_bits);
  arb_add(s, s, chart.origin, bound_bits);
  return s;
}

}  // namespace

double log2_ratio(const Ball& first, const Ball& second) {
  constexpr double huge = std::numeric_limits<double>::infinity();
  if (arb_is_finite(first) == 0 || arf_is_zero(arb_midref(second)) != 0) return huge;
  if (arf_is_zero(arb_midref(first)) != 0) return -huge;
  Ball ratio;
  if (arf_is_finite(arb_midref(second)) == 0) return huge;
  arf_div(arb_midref(ratio), arb_midref(first), arb_midref(second), MAG_BITS, ARF_RND_DOWN);
  const fmpz* exponent = ARF_EXPREF(arb_midref(ratio));
  return fmpz_bits(exponent) > 1000 ? fmpz_sgn(exponent) * huge : fmpz_get_d(exponent);
}

std::vector<Ball> tail_enclosures(const Integrand& integrand, const Piece& piece, long bits) {
  const Chart& chart = *piece.chart;
  Ball start = piece.from;
  if (chart.rate != 0) arb_exp(start, start, growth_bits);
  const bool near_a_point = chart.rate != 0 && !chart.is_pure_power();
  std::vector<long> ns(near_a_point ? 1 : integrand.count());
  for (int k = 0; k < std::ssize(ns); ++k)
    ns[k] = chart.rate == 0 ? integrand.power(k) + 1 : chart.slope(integrand, k);
  std::vector<Ball> bounds = tail_actions(chart.tail_action, Interval(start, start, growth_bits).low(), ns);
  for (Ball& bound : bounds) bound = weight_of({bound, infinity(1), bits});
  if (!near_a_point) return bounds;
  return times_powers(bounds, integrand,
                      hull({Ball(), largest_position(chart, {piece.from, piece.to, bits}), bits}), bits);
}

LocalIntegrand::LocalIntegrand(const Integrand& integrand, const Piece& piece, int order)
    : integrand_(integrand),
      piece_(piece),
      chart_(*piece.chart),
      rewritten_(rewritten_for(piece)),
      action_(rewritten_ ? *rewritten_ : chart_.action),
      ranges_(step_ranges(action_, {piece.from, piece.to, piece.bits})),
      continuation_(action_, ranges_, piece.centre, order, piece.bits),
      central_action_(value_at(action_, piece.centre, piece.bits)) {}

/// |exp(c y - S)| on a box: one ball for each c of the chart. In the mean value form, c cancels against S'.
std::vector<Ball> LocalIntegrand::weights(const Interval& action, const std::optional<BoxBounds>& bounds,
                                          const Ball& width, const Ball& height) const {
  if (chart_.rate == 0) return {weight_of(action)};
  const long bits = piece_.bits;
  Complex offset;
  arb_add_error(acb_realref(offset), width);
  arb_add_error(acb_imagref(offset), height);
  Ball y;
  arb_add(y, piece_.centre, acb_realref(offset), bits);
  std::vector<Ball> result(chart_.is_pure_power() ? integrand_.count() : 1);
  for (int k = 0; k < std::ssize(result); ++k) {
    const long c = chart_.slope(integrand_, k);
    Interval tilted = action + Interval(y, y, bits) * Interval(-c, bits);
    if (bounds) {
      Complex change;
      acb_sub_si(change, bounds->slope, c, bits);
      acb_mul(change, change, offset, bits);
      Ball centred;
      arb_add(centred, central_action_, acb_realref(change), bits);
      arb_submul_si(centred, piece_.centre, c, bits);
      tilted = intersection(tilted, {centred, centred, bits});
    }
    result[k] = weight_of(tilted);
  }
  return result;
}

std::vector<Ball> LocalIntegrand::enclosures(const std::optional<BoxBounds>& bounds) const {
  const long bits = piece_.bits;
  std::vector<Ball> masses = weights(
      bounds ? intersection(ranges_.back(), bounds->real_part) : ranges_.back(), bounds, piece_.half, Ball());
  for (Ball& mass : masses) {
    arb_mul(mass, mass, piece_.half, bits);
    arb_mul_2exp_si(mass, mass, 1);
  }
  if (chart_.is_pure_power()) return masses;
  Ball s;
  arb_union(s, chart_.position(piece_.from, bits), chart_.position(piece_.to, bits), bits);
  return times_powers(std::move(masses), integrand_, s, bits);
}

std::vector<Ball> LocalIntegrand::maxima(const Ball& reach) const {
  const std::optional<BoxBounds> bounds = continuation_.on_box(reach, reach);
  if (!bounds) return {};
  std::vector<Ball> largest = weights(bounds->real_part, bounds, reach, reach);
  for (Ball& weight : largest) weight = Interval(weight, weight, bound_bits).high();
  if (chart_.is_pure_power()) return largest;
  Ball y = piece_.centre;
  arb_add_error(y, reach);
  return times_powers(std::move(largest), integrand_, largest_position(chart_, {y, y, bound_bits}),
                      bound_bits);
}

std::vector<Ball> LocalIntegrand::values(const Ball& y, const Ball& factor, long bits) const {
  std::vector<Ball> terms(1);
  Ball& weight = terms[0];
  arb_mul_si(weight, y, chart_.rate, bits);
  arb_sub(weight, weight, value_at(action_, y, bits), bits);
  arb_exp(weight, weight, bits);
  arb_mul(weight, weight, factor, bits);
  return times_powers(std::move(terms), integrand_, chart_.position(y, bits), bits);
}

}  // namespace lce::quadrature
