#include "runtime/models/quadrature/zeros.hpp"

#include <flint/fmpq_poly.h>

#include <algorithm>

#include "runtime/models/quadrature/analytic.hpp"
#include "runtime/models/quadrature/step_list.hpp"
#include "runtime/system/context.hpp"

namespace lce::quadrature {
namespace {

using Coefficients = std::vector<Real>;

class RationalPolynomial {
 public:
  explicit RationalPolynomial(const Coefficients& coefficients) {
    fmpq_poly_init(value_);
    for (long n = 0; n < std::ssize(coefficients); ++n)
      fmpq_poly_set_coeff_fmpq(value_, n, coefficients[n].exact().get());
  }
  RationalPolynomial(const RationalPolynomial&) = delete;
  RationalPolynomial& operator=(const RationalPolynomial&) = delete;
  ~RationalPolynomial() { fmpq_poly_clear(value_); }

  operator fmpq_poly_struct*() { return value_; }

 private:
  fmpq_poly_t value_;
};

bool is_rational(const Coefficients& p) {
  return !p.empty() && std::ranges::all_of(p, &Real::is_exact);
}

Coefficients derivative_of(const Coefficients& p) {
  Coefficients slope;
  for (long n = 1; n < std::ssize(p); ++n) slope.push_back(n * p[n]);
  return slope;
}

Real polynomial_at(const Coefficients& p, const Real& x) {
  Real value;
  for (std::size_t n = p.size(); n-- > 0;) value = value * x + p[n];
  return value;
}

/// p / gcd(p, q)
Coefficients without_common_roots(const Coefficients& p, const Coefficients& q) {
  RationalPolynomial whole(p);
  RationalPolynomial common(q);
  fmpq_poly_gcd(common, whole, common);
  fmpq_poly_div(whole, whole, common);
  Coefficients rest;
  for (long n = 0; n < fmpq_poly_length(whole); ++n) {
    Rational coefficient;
    fmpq_poly_get_coeff_fmpq(coefficient.get(), whole, n);
    rest.emplace_back(coefficient);
  }
  return rest;
}

/// The interval Newton method: if m - f(m)/f'(X) lies inside X, it holds the one zero that f has in X.
std::optional<Ball> only_zero(const HalfLine& f, const Interval& region) {
  const long bits = region.bits();
  const std::vector<Interval> ranges = step_ranges(f, region);
  std::optional<Ball> zero;
  for (Ball x = hull(region); arb_rel_accuracy_bits(x) < bits;) {
    Ball middle;
    Ball radius;
    arb_get_mid_arb(middle, x);
    arb_get_rad_arb(radius, x);
    // A ball is rounded outwards, so the first one is drawn in to stay where `ranges` holds.
    if (!zero) arb_mul(radius, radius, (Real(15) / 16).ball(bits), bits);
    if (!zero) arb_get_mag(arb_radref(x), radius);
    const std::optional<BoxBounds> bounds = Continuation(f, ranges, middle, 1, bits).on_box(radius, Ball());
    if (!bounds) break;
    Ball next;
    arb_div(next, value_at(f, middle, bits), acb_realref(bounds->slope), bits);
    arb_sub(next, middle, next, bits);
    if (arb_is_finite(next) == 0 || (!zero && arb_contains_interior(x, next) == 0)) break;
    if (zero && (arb_contains(x, next) == 0 || arb_rel_accuracy_bits(next) <= arb_rel_accuracy_bits(x)))
      break;
    zero = x = next;
  }
  return zero && arb_rel_accuracy_bits(*zero) > bits / 2 ? zero : std::nullopt;
}

}  // namespace

std::vector<Zero> zeros_in(const HalfLine& action, const Interval& region) {
  const std::vector<Interval> ranges = step_ranges(action, region);
  const std::vector<Coefficients> polynomials = step_polynomials(action.steps);
  std::vector<Zero> zeros;
  for (int i = 0, tries_left = 8; i < std::ssize(ranges) && tries_left > 0; ++i) {
    check_cancelled();
    const Step& step = action.steps[i];
    // A product or a power vanishes only where an operand does.
    const bool inherits =
        step.is_monomial() || step.operation == Operation::multiply || step.operation == Operation::power;
    if (ranges[i].sign() != 0 || inherits) continue;
    --tries_left;
    Coefficients simple;
    if (is_rational(polynomials[i]) && polynomials[i].size() > 1)
      simple = without_common_roots(polynomials[i], derivative_of(polynomials[i]));
    const HalfLine f = simple.empty() ? part_of(action.steps, i) : expanded({{}, simple});
    if (const std::optional<Ball> place = only_zero(f, region))
      zeros.push_back({Real(*place, region.bits()), i, std::move(simple)});
  }
  return zeros;
}

std::vector<Real> polynomial_around(const std::vector<Real>& p, const Zero& zero, int direction) {
  if (zero.place.is_zero()) return p;
  const auto is_nonzero = [](const Real& x) { return x.is_positive() || x.is_negative(); };
  Coefficients result;
  Real factor = 1;
  for (Coefficients derivative = p; !derivative.empty(); derivative = derivative_of(derivative)) {
    Real value = polynomial_at(derivative, zero.place);
    // The place is a root of zero.polynomial. If it is none of those that `derivative` lacks, both share it.
    if (!is_nonzero(value) && is_rational(derivative) && !zero.polynomial.empty() &&
        is_nonzero(polynomial_at(without_common_roots(zero.polynomial, derivative), zero.place)))
      value = 0;
    result.push_back(factor * value);
    factor = factor * direction / std::ssize(result);
  }
  return result;
}

}  // namespace lce::quadrature
