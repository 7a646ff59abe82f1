#include "runtime/models/fields/rays.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "runtime/models/fields/ball_values.hpp"
#include "runtime/system/context.hpp"

namespace lce::fields {
namespace {

using Direction = std::vector<double>;

/// The simplest come first, since a refusal names the first that fails.
std::vector<Direction> ray_directions(const Box& domain, const Direction& obstacle, int dimension) {
  std::vector<Direction> all = {obstacle};
  for (int d = 0; d < dimension; ++d) {
    const Range side = domain[d];
    std::vector<double> steps = {0, 1, -1, 2, -2};
    if (side.is_finite()) steps = {side.low + side.width() / 7, side.high - side.width() / 7, obstacle[d]};
    std::vector<Direction> longer;
    for (const double step : steps) {
      if (!side.is_finite() && step != 0 && std::isfinite(step > 0 ? side.high : side.low)) continue;
      for (Direction direction : all) {
        direction[d] = step;
        longer.push_back(std::move(direction));
      }
    }
    all = std::move(longer);
  }

  const auto length = [&](const Direction& direction) {
    double sum = 0;
    for (int d = 0; d < dimension; ++d) sum += domain[d].is_finite() ? 0 : direction[d] * direction[d];
    return sum;
  };
  std::erase_if(all, [&](const Direction& direction) { return length(direction) == 0; });
  std::ranges::stable_sort(all, std::less(), length);
  all.push_back(obstacle);
  return all;
}

/// A field with one infinite limit starts from inside its range.
double ray_origin(Range range) {
  return std::isfinite(range.low) ? range.low + 1 : std::isfinite(range.high) ? range.high - 1 : 0;
}

/// Refuses the ray if the integrand at t = 2^twos is certainly too large. Returns false if the precision of
/// `values` cannot tell.
bool check_ray(const Integrand& integrand, BallValues& values, const Box& domain, const Direction& direction,
               long twos, int degree) {
  double log_volume = 0;
  for (int d = 0; d < integrand.dimension(); ++d) {
    Ball x = ball_of(direction[d]);
    if (!domain[d].is_finite()) {
      arb_mul_2exp_si(x, x, twos);
      arb_add(x, x, ball_of(ray_origin(domain[d])), 2 * twos + 64);
      log_volume += static_cast<double>(twos) * M_LN2;
    }
    values.set(d, x);
  }
  const Range action = range_of(values[integrand.action]);
  const Range log_mass = log_size(values[integrand.density]) - action + log_volume;
  Range log_moment = log_mass;
  for (const int step : integrand.spin) {
    const Range moment = log_mass + log_size(values[step]) * degree;
    if (moment.low > log_moment.low) log_moment = moment;
  }
  const double negligible = -0.05 * log_volume;
  if (log_moment.low < negligible) return log_moment.high < negligible;
  const std::string ray = ray_text(integrand, domain, direction);
  if (action.high < -1e5 && log_mass.low > 0)
    throw std::domain_error("the action is not bounded below: it falls without limit " + ray);
  if (log_mass.low >= negligible)
    throw std::domain_error("the action is not normalisable: the weight does not decay fast enough " + ray);
  throw std::domain_error(
      fmt::format("the moments of degree {} are infinite: the weight decays too slowly {}", degree, ray));
}

}  // namespace

double inspect_rays(Envelope& envelope, const Box& domain, const std::vector<double>& obstacle, int degree) {
  const Integrand& integrand = envelope.integrand();
  BallValues rough(integrand, 2400), fine(integrand, 16000);
  for (int i = 0; i < std::ssize(integrand.steps); ++i) {
    if (!integrand.steps[i].is_open || integrand.steps[i].fields != 0) continue;
    for (BallValues* values : {&rough, &fine}) values->set_open(i, ball_of(envelope.constant(i)));
  }
  double reach = 0x1p100;
  for (const Direction& direction : ray_directions(domain, obstacle, integrand.dimension())) {
    check_cancelled();
    if (!check_ray(integrand, rough, domain, direction, 2048, degree) &&
        !check_ray(integrand, fine, domain, direction, 1024, degree)) {
      check_ray(integrand, rough, domain, direction, 30, degree);
    }
    for (; reach > 16; reach /= 2) {
      Box point;
      for (int d = 0; d < integrand.dimension(); ++d)
        point[d] = domain[d].is_finite() ? direction[d] : ray_origin(domain[d]) + 4 * reach * direction[d];
      if (envelope.on(point).attained < INFINITY) break;
    }
  }
  return reach;
}

std::string ray_text(const Integrand& integrand, const Box& domain, const std::vector<double>& direction) {
  std::string text = "along ", distance = "t";
  while (std::ranges::any_of(integrand.fields, [&](const auto& field) { return field.name == distance; }))
    distance += "'";
  for (int d = 0; d < integrand.dimension(); ++d) {
    const double step = direction[d];
    text += (d == 0 ? "" : ", ") + integrand.fields[d].name + " = ";
    text += domain[d].is_finite() ? fmt::format("{:.4g}", step)
            : step == 0           ? fmt::format("{:.4g}", ray_origin(domain[d]))
            : std::abs(step) == 1 ? (step > 0 ? "" : "-") + distance
                                  : fmt::format("{:.4g} {}", step, distance);
  }
  return text + " for large " + distance;
}

}  // namespace lce::fields
