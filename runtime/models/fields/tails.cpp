#include "runtime/models/fields/tails.hpp"

namespace lce::fields {
namespace {

PowerSum expanded_sum(const FieldPolynomial& polynomial, const std::vector<PowerSum>& fields, int dimension) {
  PowerSum sum;
  for (const auto& [powers, coefficient] : polynomial) {
    Range factor = range_of(coefficient.ball(64));
    double power = 0;
    for (int d = 0; d < dimension; ++d) {
      factor = factor * raised(fields[d].begin()->second, powers[d]);
      power += fields[d].begin()->first * powers[d];
    }
    sum[power] = sum[power] + factor;
  }
  return sum;
}

}  // namespace

Tails::Tails(const Envelope& envelope, const Box& domain) : domain_(domain) {
  const Integrand& integrand = envelope.integrand();
  double farthest_limit = 1;
  for (const Range& side : domain) {
    for (const double limit : {side.low, side.high}) {
      if (!side.is_finite() && std::isfinite(limit))
        farthest_limit = std::max(farthest_limit, std::abs(limit));
    }
  }
  start_ = 2 * farthest_limit;
  is_proved_ = prove(envelope, nullptr);
  if (is_proved_) return;
  // Leading terms that cancel, as in (x^2 + y^2)^2 - x^4 - y^4, do so exactly when multiplied out.
  if (const auto action = polynomial_of(integrand, constants_of(integrand, 256), integrand.action))
    is_proved_ = prove(envelope, &*action);
  for (const double factor : {0x1p10, 0x1p40}) {
    if (is_proved_) return;
    start_ = factor * farthest_limit;
    is_proved_ = prove(envelope, nullptr);
  }
}

bool Tails::add_sector(const Envelope& envelope, const FieldPolynomial* action, const Box& box) {
  const Integrand& integrand = envelope.integrand();
  std::vector<PowerSum> values(integrand.steps.size());
  try {
    for (int i = 0; i < std::ssize(values); ++i) {
      const Step& step = integrand.steps[i];
      values[i] = i < integrand.dimension() ? PowerSum{{domain_[i].is_finite() ? 0 : 1, box[i]}}
                  : step.fields == 0        ? PowerSum{{0, envelope.constant(i)}}
                                            : step_sum(integrand, step, values, start_);
    }
  } catch (const OutsideDomain&) {
    return false;
  }
  Sector sector{
      action != nullptr ? expanded_sum(*action, values, integrand.dimension()) : values[integrand.action],
      size_law(values[integrand.density], start_),
      {}};
  bool is_bounded = std::isfinite(sector.density.factor);
  for (const int step : integrand.spin) {
    sector.spin.push_back(size_law(values[step], start_));
    is_bounded = is_bounded && std::isfinite(sector.spin.back().factor);
  }
  const PowerLaw growth = lower_law(sector.action, 1e100);
  if (!is_bounded || growth.factor <= 0 || growth.power == 0) return false;
  sectors_.push_back(std::move(sector));
  return true;
}

bool Tails::prove(const Envelope& envelope, const FieldPolynomial* action) {
  sectors_.clear();
  Box directions = domain_;
  for (Range& side : directions) {
    if (side.is_finite()) continue;
    const Range scaled = side * inverse(Range(start_));
    side = {std::clamp(scaled.low, -1.0, 0.0), std::clamp(scaled.high, 0.0, 1.0)};
  }
  for (int d = 0; d < max_fields; ++d) {
    for (const double limit : {domain_[d].low, domain_[d].high}) {
      if (std::isfinite(limit)) continue;
      Box face = directions, last;
      face[d] = limit > 0 ? 1 : -1;
      const auto assess = [&](const Box& box) {
        if (add_sector(envelope, action, box)) return Assessment{.bound = -INFINITY};
        last = box;
        return Assessment();
      };
      const auto never = [](const Maximum&) { return false; };
      if (maximum(face, assess, never, search_budget(envelope.integrand().dimension()) / 2).bound < 0)
        continue;
      obstacle_ = centre_of(last);
      return false;
    }
  }
  return true;
}

/// On a sector the sum is at most a + b ln t - c t^p, which falls from where c p t^p > b.
double Tails::reach(const Envelope& envelope, double threshold) const {
  const auto unbounded = std::ranges::count_if(domain_, [](Range side) { return !side.is_finite(); });
  double t = start_;
  for (const Sector& sector : sectors_) {
    double excess = 0, spin_power = 0;
    for (std::size_t a = 0; a < sector.spin.size(); ++a) {
      excess = std::max(excess, std::log(sector.spin[a].factor) - envelope.log_scales[a]);
      spin_power = std::max(spin_power, sector.spin[a].power);
    }
    const double a = std::log(sector.density.factor) + envelope.degree * excess;
    const double b = sector.density.power + envelope.degree * spin_power + 2 * static_cast<double>(unbounded);
    for (;; t *= 1.25) {
      if (t > 1e150) return INFINITY;
      const PowerLaw growth = lower_law(sector.action, t);
      const double action = 0.99 * growth.factor * std::pow(t, growth.power);  // with room for roundings
      if (action * growth.power > b && a + b * std::log(t) - action < threshold - 1) break;
    }
  }
  return t;
}

}  // namespace lce::fields
