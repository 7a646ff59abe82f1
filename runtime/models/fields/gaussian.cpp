#include "runtime/models/fields/gaussian.hpp"

#include "runtime/models/fields/polynomial.hpp"
#include "runtime/models/fields/rays.hpp"

namespace lce::fields {
namespace {

using Vector = std::vector<Real>;

Real dot(const Vector& first, const Vector& second) {
  Real sum;
  for (std::size_t d = 0; d < first.size(); ++d) sum = sum + first[d] * second[d];
  return sum;
}

/// The derivative at 0 by the fields that are given.
Real derivative_at_zero(const FieldPolynomial& polynomial, std::initializer_list<int> fields) {
  FieldPowers powers = {};
  int factor = 1;
  for (const int field : fields) factor *= ++powers[field];
  return polynomial.contains(powers) ? polynomial.at(powers) * factor : 0;
}

Vector gradient_at_zero(const FieldPolynomial& polynomial, int dimension) {
  Vector gradient;
  for (int d = 0; d < dimension; ++d) gradient.push_back(derivative_at_zero(polynomial, {d}));
  return gradient;
}

/// A direction v, and v A v for the matrix A of the action's second derivatives.
struct Mode {
  Vector direction;
  Real stiffness;
};

[[noreturn]] void refuse_mode(const Integrand& integrand, const Mode& mode) {
  Box domain;
  domain.fill(whole_line());
  std::vector<double> direction;
  for (const Real& entry : mode.direction) direction.push_back(entry.to_double());
  throw std::domain_error((mode.stiffness.is_zero()
                               ? "the action is not normalisable: it does not grow "
                               : "the action is not bounded below: it falls without limit ") +
                          ray_text(integrand, domain, direction));
}

/// Directions that A makes orthogonal, by Gram-Schmidt, so that A^-1 = sum v v / (v A v). There are none if
/// the sign of a stiffness is in doubt.
std::vector<Mode> normal_modes(const Integrand& integrand, const FieldPolynomial& action) {
  const int n = integrand.dimension();
  const auto form = [&](const Vector& u, const Vector& v) {
    Real sum;
    for (int i = 0; i < n * n; ++i)
      sum = sum + u[i / n] * v[i % n] * derivative_at_zero(action, {i / n, i % n});
    return sum;
  };
  std::vector<Mode> modes;
  for (int d = 0; d < n; ++d) {
    Vector v(n);
    v[d] = 1;
    for (const Mode& earlier : modes) {
      const Real share = form(earlier.direction, v) / earlier.stiffness;
      for (int i = 0; i < n; ++i) v[i] = v[i] - share * earlier.direction[i];
    }
    const Mode mode{v, form(v, v)};
    if (mode.stiffness.is_zero() || mode.stiffness.is_negative()) refuse_mode(integrand, mode);
    if (!mode.stiffness.is_positive()) return {};
    modes.push_back(mode);
  }
  return modes;
}

}  // namespace

Parts<Real> Gaussian::cumulant(const std::vector<int>& indices) const {
  std::vector<std::size_t> legs;
  for (std::size_t a = 0; a < indices.size(); ++a) legs.insert(legs.end(), indices[a], a);
  if (legs.size() == 1) return means[legs[0]];
  return {legs.size() == 2 ? covariances[legs[0]][legs[1]] : 0};
}

bool Gaussian::is_rational() const {
  return std::ranges::all_of(
             means, [](const auto& mean) { return mean.real.is_exact() && mean.imaginary.is_zero(); }) &&
         std::ranges::all_of(covariances,
                             [](const Vector& row) { return std::ranges::all_of(row, &Real::is_exact); });
}

std::optional<Gaussian> gaussian_of(const Integrand& integrand, long bits) {
  const int n = integrand.dimension();
  const auto has_limit = [](const Integrand::Field& field) { return field.low >= 0 || field.high >= 0; };
  const auto is_linear = [&](int step) { return integrand.steps[step].is_linear; };
  if (std::ranges::any_of(integrand.fields, has_limit) || !std::ranges::all_of(integrand.spin, is_linear) ||
      !is_linear(integrand.phase)) {
    return std::nullopt;
  }
  const Vector constants = constants_of(integrand, bits);
  const auto action = polynomial_of(integrand, constants, integrand.action);
  const auto phase = polynomial_of(integrand, constants, integrand.phase);
  const Real& density = constants[integrand.density];
  if (!action || !phase || degree_of(*action) != 2 || !(density.is_positive() || density.is_negative()))
    return std::nullopt;
  const std::vector<Mode> modes = normal_modes(integrand, *action);
  if (modes.empty()) return std::nullopt;
  const auto propagator = [&](const Vector& u, const Vector& v) {
    Real sum;
    for (const Mode& mode : modes)
      sum = sum + dot(u, mode.direction) * dot(v, mode.direction) / mode.stiffness;
    return sum;
  };
  Gaussian gaussian;
  std::vector<Vector> slopes;
  for (const int step : integrand.spin) {
    const auto spin = polynomial_of(integrand, constants, step);
    if (!spin) return std::nullopt;
    slopes.push_back(gradient_at_zero(*spin, n));
    gaussian.means.push_back(
        {derivative_at_zero(*spin, {}) - propagator(slopes.back(), gradient_at_zero(*action, n)),
         propagator(slopes.back(), gradient_at_zero(*phase, n))});
  }
  for (const Vector& u : slopes) {
    gaussian.covariances.emplace_back();
    for (const Vector& v : slopes) gaussian.covariances.back().push_back(propagator(u, v));
  }
  return gaussian;
}

}  // namespace lce::fields
