#include "runtime/models/fields/polynomial.hpp"

#include <algorithm>
#include <numeric>

namespace lce::fields {
namespace {

using MaybePolynomial = std::optional<FieldPolynomial>;

void add_term(FieldPolynomial& sum, const FieldPowers& powers, const Real& coefficient) {
  Real& total = sum[powers];
  total = total + coefficient;
  if (total.is_zero()) sum.erase(powers);
}

MaybePolynomial multiplied(const FieldPolynomial& first, const FieldPolynomial& second) {
  if (first.size() * second.size() > 5000 || degree_of(first) + degree_of(second) > 64) return std::nullopt;
  FieldPolynomial product;
  for (const auto& [left, a] : first) {
    for (const auto& [right, b] : second) {
      if (a.height() + b.height() > 100000) return std::nullopt;
      FieldPowers powers;
      std::ranges::transform(left, right, powers.begin(), std::plus());
      add_term(product, powers, a * b);
    }
  }
  return product;
}

MaybePolynomial combined(const Step& step, const FieldPolynomial& a, const FieldPolynomial& b) {
  using enum Operation;
  if (step.operation == multiply) return multiplied(a, b);
  if (step.operation == negate) return multiplied(a, {{{}, -1}});
  if (step.operation == divide && b.size() == 1 && degree_of(b) == 0)
    return multiplied(a, {{{}, 1 / b.begin()->second}});
  if (step.operation == add || step.operation == subtract) {
    FieldPolynomial sum = a;
    for (const auto& [powers, value] : b) add_term(sum, powers, step.operation == add ? value : -value);
    return sum;
  }
  const int exponent = step.exponent.value_or(-1);
  if (exponent < 0 || exponent > 64) return std::nullopt;
  MaybePolynomial product = FieldPolynomial{{{}, 1}};
  for (int k = 0; k < exponent && product; ++k) product = multiplied(*product, a);
  return product;
}

}  // namespace

std::optional<FieldPolynomial> polynomial_of(const Integrand& integrand, const std::vector<Real>& constants,
                                             int step) {
  std::vector<MaybePolynomial> values(step + 1);
  for (int i = 0; i <= step; ++i) {
    const Step& current = integrand.steps[i];
    if (i < integrand.dimension()) {
      FieldPowers powers = {};
      powers[i] = 1;
      values[i] = FieldPolynomial{{powers, 1}};
    } else if (current.is_constant()) {
      add_term(values[i].emplace(), {}, constants[i]);
    } else if (!current.is_open) {
      const MaybePolynomial &a = values[current.left], &b = values[std::max(current.right, 0)];
      if (a && b) values[i] = combined(current, *a, *b);
    }
  }
  return values.back();
}

int degree_of(const FieldPolynomial& polynomial) {
  int degree = 0;
  for (const auto& term : polynomial)
    degree = std::max(degree, std::accumulate(term.first.begin(), term.first.end(), 0));
  return degree;
}

}  // namespace lce::fields
