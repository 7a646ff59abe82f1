#include "runtime/analysis/monotony/series_criterion.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

#include "lce/error.hpp"
#include "runtime/analysis/critical_point.hpp"
#include "runtime/analysis/monotony/order_fit.hpp"

namespace lce {
namespace {

constexpr long monotony_bits = 192;
constexpr int least_orders_past_wrap = 6;
constexpr double zero_quartic = 1e-14;  ///< far above the rounding of the series, and below any model in use

/// a_n coupling^n.
std::vector<double> terms_at(const BallSeries& series, double coupling) {
  std::vector<double> terms;
  Ball power(1);
  Ball term;
  for (const Ball& coefficient : series) {
    arb_mul(term, coefficient, power, monotony_bits);
    terms.push_back(midpoint(term));
    arb_mul(power, power, ball_of(coupling), monotony_bits);
  }
  return terms;
}

std::vector<double> partial_sums(std::vector<double> terms) {
  std::partial_sum(terms.begin(), terms.end(), terms.begin());
  return terms;
}

/// large - small. A difference that rounding can explain is zero.
BallSeries volume_effect(const VolumeSeries& series) {
  BallSeries effect(series.large.size());
  for (std::size_t n = 0; n < effect.size(); ++n) {
    arb_sub(effect[n], series.large[n], series.small[n], monotony_bits);
    if (arb_contains_zero(effect[n])) arb_zero(effect[n]);
  }
  return effect;
}

/// K_c from 1/K_c = (M s_M - (M - 2) s_(M-2)) / 2, with s_n = sqrt(a_n / a_(n-2)) and the last order M.
/// Approximants are more accurate, but this is smooth in the model's parameters, as the zero and the slope of
/// r need. If the ratios are erratic, it gives the radius of convergence by the root test.
double comparison_coupling(const BallSeries& infinite) {
  const double scale = reduced(infinite).to_original(1);
  const std::vector<double> terms = terms_at(infinite, scale);
  const int order = static_cast<int>(terms.size()) - 1;
  const auto growth = [&](int n) { return std::sqrt(terms[n] / terms[n - 2]); };
  const double limit = (order * growth(order) - (order - 2) * growth(order - 2)) / 2;
  if (limit > growth(order) / 2 && limit < 2 * growth(order)) return scale / limit;
  double root = 0;
  for (int n = order / 2; n <= order; ++n)
    root = std::max(root, std::pow(std::abs(terms[n] / terms[0]), 1.0 / n));
  return root > 0 && std::isfinite(root) ? scale / root : scale;
}

/// The series D: chi2(large) - chi2(small) per unit of -v4, in the nearly Gaussian model whose coupling z
/// gives it the correlation length of `chi`. That is 1 / (1 - q z) = 1 + (a_1 / a_0^2) K chi, with q the
/// coordination and a_n the coefficients of `chi`. For fixed links a_1 / a_0^2 = q.
BallSeries quartic_response(const BallSeries& chi, const VolumePair& volumes) {
  const int length = static_cast<int>(chi.size());
  Ball factor;
  arb_div(factor, chi[1], chi[0], monotony_bits);
  arb_div(factor, factor, chi[0], monotony_bits);
  BallSeries numerator(length);
  BallSeries denominator(length, Ball(1));
  for (int n = 1; n < length; ++n) {
    arb_mul(denominator[n], chi[n - 1], factor, monotony_bits);
    arb_div(numerator[n], denominator[n], ball_of(volumes.coordination), monotony_bits);
  }
  const BallSeries hopping = series_quotient(numerator, denominator, length, monotony_bits);
  BallSeries response(length);
  for (int n = length - 1; n >= 0; --n) {
    response = series_product(response, hopping, length, monotony_bits);
    response[0] = ball_of(volumes.response[n]);
  }
  return response;
}

/// Fits Q_M = Q + b M^-phi and Q_M = Q + b M^-2phi. Gives the midpoint of the two Q, and half their distance.
Estimate quartic_limit(const VolumeSeries& series, const VolumePair& volumes, double coupling) {
  const std::vector<double> effect = partial_sums(terms_at(volume_effect(series), coupling));
  const std::vector<double> response =
      partial_sums(terms_at(quartic_response(series.infinite, volumes), coupling));
  const std::vector<int> orders = volumes.fitted_orders();
  std::vector<double> quartics(orders.size());
  std::ranges::transform(orders, quartics.begin(),
                         [&](int n) { return effect[n] / response[n] / midpoint(series.infinite[0]); });
  const double leading = OrderFit(orders, quartics, {volumes.crossover_exponent}).limit();
  const double next = OrderFit(orders, quartics, {2 * volumes.crossover_exponent}).limit();
  return {(leading + next) / 2, std::abs(leading - next) / 2};
}

/// Without a singularity the series are compared at the edge of their convergence, where an r that is zero
/// shows as one that swings about zero from order to order.
bool r_vanishes(const SeriesCriterion& point, const VolumePair& volumes) {
  if (point.quartic) return std::abs(point.quartic->value) + point.quartic->error < zero_quartic;
  const std::vector<double>& r = point.r_by_order;
  const auto [least, greatest] =
      std::minmax_element(r.begin() + std::max<long>(volumes.wrap_order, std::ssize(r) / 2), r.end());
  return *least * *greatest <= 0;
}

std::pair<Verdict, std::string> verdict_from_series(const SeriesCriterion& point, int dimension) {
  if (point.vanishes && !point.singular)
    return {Verdict::inconclusive, "r changes sign from order to order, and the series shows no singularity"};
  if (point.vanishes) return {Verdict::inconclusive, "r vanishes, as in a crossover or a Gaussian model"};
  if (!point.singular)
    return {Verdict::inconclusive, "the series of the infinite volume shows no singularity to go by"};
  if (!point.quartic) return {Verdict::second_order, "r > 0, and it grows with the order"};
  const auto [quartic, error] = *point.quartic;
  if (quartic - error > 0)
    return {Verdict::second_order, "r becomes positive when extrapolated in the order"};
  if (dimension < 3)
    return {Verdict::inconclusive, "r is not positive, which in two dimensions both orders allow"};
  if (point.r.value < 0 && quartic + error < 0)
    return {Verdict::first_order, "r < 0, and it stays so when extrapolated in the order"};
  return {Verdict::inconclusive,
          "the sign of r at infinite order is open, as it is near a tricritical point"};
}

}  // namespace

VolumePair::VolumePair(const VolumeSeries& nearly_gaussian, int lattice_dimension)
    : response(terms_at(volume_effect(nearly_gaussian), 1)),
      dimension(lattice_dimension),
      coordination(midpoint(nearly_gaussian.infinite.at(1))) {
  for (double& term : response) term /= weak_quartic;
  wrap_order = static_cast<int>(std::ranges::find_if(response, [](double term) { return term != 0; }) -
                                response.begin());
  const int order = static_cast<int>(response.size()) - 1;
  if (wrap_order > order) {
    throw InputError(fmt::format(
        "no graph of up to {} lines wraps around this extent, so r is 0: choose a smaller one", order));
  }
  if (order < wrap_order + least_orders_past_wrap) {
    throw InputError(
        fmt::format("too few coefficients: the volumes first differ at order {}, so the criterion needs "
                    "@(order={}) or a smaller extent",
                    wrap_order, wrap_order + least_orders_past_wrap));
  }
  crossover_exponent = tricritical_crossover_exponent(dimension);
}

std::vector<int> VolumePair::fitted_orders() const {
  const int order = static_cast<int>(response.size()) - 1;
  std::vector<int> orders = {order - 6, order - 4, order - 2, order};
  if (orders.front() < wrap_order + 2) orders.erase(orders.begin());
  return orders;
}

std::vector<double> r_by_order(const VolumeSeries& series) {
  const double coupling = comparison_coupling(series.infinite);
  std::vector<double> r = partial_sums(terms_at(volume_effect(series), coupling));
  const std::vector<double> large = partial_sums(terms_at(series.large, coupling));
  for (std::size_t n = 0; n < r.size(); ++n) r[n] = r[n] == 0 ? 0 : r[n] / large[n];
  return r;
}

Estimate singular_coupling(const BallSeries& infinite, const VolumePair& volumes) {
  const std::vector<int> orders = volumes.fitted_orders();
  std::vector<double> couplings(orders.size());
  std::ranges::transform(orders, couplings.begin(), [&](int order) {
    return comparison_coupling(BallSeries(infinite.begin(), infinite.begin() + order + 1));
  });
  const double limit = OrderFit(orders, couplings, {volumes.crossover_exponent}).limit();
  double error = std::abs(limit - couplings.back());
  for (const double coupling : couplings) error = std::max(error, std::abs(coupling - couplings.back()));
  return {couplings.back(), error};
}

SeriesCriterion series_criterion(const VolumeSeries& series, const VolumePair& volumes) {
  SeriesCriterion result;
  result.coupling = comparison_coupling(series.infinite);
  const std::optional<double> singularity = rough_critical_coupling(series.infinite);
  result.singular = singularity && std::abs(*singularity / result.coupling - 1) < 0.1;
  result.r_by_order = r_by_order(series);
  const auto last = result.r_by_order.rbegin();
  result.r = {last[0], std::max(std::abs(last[0] - last[1]), std::abs(last[0] - last[2]))};
  if (result.singular) result.quartic = quartic_limit(series, volumes, result.coupling);
  result.vanishes = r_vanishes(result, volumes);
  // At finite order r errs towards first order: the sextic coupling that makes a tricritical point stable
  // also lowers the quartic one away from K_c. So a positive, growing r needs no extrapolation.
  if (last[0] > std::max(0.0, last[2])) result.quartic.reset();
  std::tie(result.verdict, result.reason) = verdict_from_series(result, volumes.dimension);
  return result;
}

}  // namespace lce
