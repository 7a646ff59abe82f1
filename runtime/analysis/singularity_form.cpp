#include "runtime/analysis/singularity_form.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/analysis/evidence.hpp"
#include "runtime/analysis/statistics.hpp"

namespace lce {
namespace {

// Exponents of g'/g. Corrections to scaling and crossovers keep those of lattice models within about 0.1
// of 1.
constexpr double doubtful_steepness = 1.1;
constexpr double clear_steepness = 1.2;
constexpr double exact_steepness = 1.02;  ///< enough if the approximants agree to `exact_agreement`
constexpr double exact_agreement = 1e-4;
constexpr double large_exponent = 6;
constexpr double fastest_change = 0.8;  ///< of the exponent of g, as the distance to x_c falls by a factor e

/// Whether the first singularity of g'/g on the positive axis is beyond doubt steeper than a simple pole.
bool has_steep_slope(const ReducedSeries& series, const Survey& found) {
  const ReducedSeries slope = logarithmic_derivative(series);
  if (slope.order() < least_reduced_order) return false;
  UnbiasedFits fits(slope);
  const std::optional<SharedRoot> root = survey(fits, Method::first_order).positive;
  if (!root) return false;
  if (found.positive && root->place.real() > (1 + 3 * same_place) * found.positive->place.real())
    return false;
  if (root->exponent_scatter < exact_agreement) return root->exponent > exact_steepness;
  return !found.positive && root->exponent - root->exponent_scatter > clear_steepness;
}

/// The exponent of h'/h near `root`, where h is the first of g, g', g'', ... that diverges strongly there. It
/// is the median and the `scatter` of first-order approximants, or nothing if few of them are singular there.
std::optional<Estimate> logarithmic_steepness(const ReducedSeries& series, const Root& root) {
  const ReducedSeries slope = logarithmic_derivative(differentiated(series, derivatives_to_diverge(root)));
  if (slope.order() < least_reduced_order) return std::nullopt;
  const std::vector<Approximant> fits =
      UnbiasedFits(slope).last(Method::first_order, std::min(6, slope.order() / 3));
  std::vector<double> exponents;
  for (const Approximant& fit : fits) {
    if (const auto near = root_near(fit, root.place, 3 * same_place)) exponents.push_back(near->exponent);
  }
  if (5 * exponents.size() <= fits.size()) return std::nullopt;
  return Estimate{median(exponents), scatter(exponents)};
}

/// Approximants of the second and third order agree to three decimals only if the powers are really there.
bool higher_orders_agree(const Survey& found) {
  const std::vector<SharedRoot>& roots = found.higher_orders;
  return roots.size() == 2 && std::abs(roots[0].exponent - roots[1].exponent) + roots[0].exponent_scatter +
                                      roots[1].exponent_scatter <
                                  1e-3;
}

/// Whether the approximants of all three orders agree on the exponent to 1%. At an essential singularity, it
/// rises with their order.
bool all_orders_agree(const Survey& found, double exponent) {
  return found.higher_orders.size() == 2 &&
         std::ranges::all_of(found.higher_orders, [&](const SharedRoot& root) {
           return std::abs(root.exponent - exponent) + root.exponent_scatter < 0.01 * exponent;
         });
}

}  // namespace

SingularityForm singularity_form(const ReducedSeries& series, const Survey& found) {
  using enum SingularityForm;
  if (found.is_sharp() || higher_orders_agree(found)) return power_law;
  if (!found.positive) return has_steep_slope(series, found) ? steeper : power_law;
  const SharedRoot& root = *found.positive;
  // A zero of g is a pole of g'/g, and one close by would pass for a steeper singularity.
  const auto is_close = [&](const Root& zero) { return std::abs(zero.place / root.place - 1.0) < 0.15; };
  const bool has_close_zero = std::ranges::any_of(found.zeros, is_close);
  if (!(has_close_zero && root.is_well_defined()) && has_steep_slope(series, found)) return steeper;
  if (has_close_zero) return power_law;
  const std::optional<Estimate> steepness = logarithmic_steepness(series, root);
  if (steepness && steepness->value > clear_steepness) return steeper;
  // The exponent that g seems to have at a distance t from the singularity grows like t^(1 - steepness). A
  // power above 2 would show its pole.
  const bool may_change = steepness
                              ? (steepness->value + steepness->error - 1) * root.exponent > fastest_change
                              : root.exponent > 2;
  if (may_change && root.exponent < large_exponent) return steeper;
  if (may_change && !all_orders_agree(found, root.exponent)) return undecided;
  return steepness && steepness->value > doubtful_steepness ? doubtful : power_law;
}

}  // namespace lce
