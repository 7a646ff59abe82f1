#include "generator/verify/gap_equation.hpp"

#include <algorithm>

#include "generator/problem/lattices/geometry.hpp"
#include "generator/verify/walks.hpp"
#include "runtime/system/context.hpp"

namespace lce {
namespace {

/// A truncated power series: the entry [i][j] belongs to (H^2)^i K^j.
using DoubleSeries = RationalMatrix;

DoubleSeries zero_like(const DoubleSeries& shape) {
  return {shape.size(), RationalVector(shape[0].size(), 0)};
}

DoubleSeries product(const DoubleSeries& first, const DoubleSeries& second) {
  DoubleSeries result = zero_like(first);
  for (std::size_t i = 0; i < first.size(); ++i) {
    for (std::size_t j = 0; j < first[i].size(); ++j) {
      if (first[i][j].is_zero()) continue;
      check_cancelled();
      for (std::size_t k = i; k < first.size(); ++k) {
        for (std::size_t l = j; l < first[i].size(); ++l) result[k][l] += first[i][j] * second[k - i][l - j];
      }
    }
  }
  return result;
}

/// sum coefficients[n] argument^n
DoubleSeries composed(const RationalVector& coefficients, const DoubleSeries& argument) {
  DoubleSeries result = zero_like(argument);
  for (auto coefficient = coefficients.rbegin(); coefficient != coefficients.rend(); ++coefficient) {
    result = product(argument, result);
    result[0][0] += *coefficient;
  }
  return result;
}

DoubleSeries times_k(DoubleSeries series) {
  for (RationalVector& row : series) {
    row.insert(row.begin(), 0);
    row.pop_back();
  }
  return series;
}

/// Solves the gap equation for m by iteration. Each round fixes one more power of K or of H^2.
DoubleSeries dressed_vertex(const RationalVector& cumulants, const RationalVector& closed,
                            const RationalVector& open, int field_powers) {
  RationalVector f;
  for (const Rational& cumulant : cumulants) f.push_back(cumulant / factorial(2 * f.size() + 1));
  const RationalVector loops(closed.begin() + 1, closed.end());
  DoubleSeries m(field_powers, RationalVector(closed.size(), 0));
  m[0][0] = f[0];
  for (std::size_t round = 0; f.size() > 1 && round < closed.size() + field_powers; ++round) {
    const DoubleSeries step = times_k(m), chains = composed(open, step), h_squared = product(chains, chains);
    DoubleSeries x = times_k(composed(loops, step));
    for (int i = 1; i < field_powers; ++i)
      std::ranges::transform(x[i], h_squared[i - 1], x[i].begin(), std::plus<Rational>());
    m = composed(f, x);
  }
  return m;
}

}  // namespace

std::vector<Rational> large_n_series(const Lattice& lattice, const Observable& observable,
                                     const std::vector<Rational>& cumulants, int order) {
  const RationalVector closed = closed_walks(lattice, order);
  order = static_cast<int>(closed.size()) - 1;
  RationalVector open = {1};
  while (open.size() < closed.size()) open.push_back(open.back() * coupling_sum(lattice));
  const ObservableTraits measured = traits(observable);
  const int field_powers = measured.is_field_derivative() ? std::max(1, measured.legs / 2) : 1;
  const DoubleSeries m = dressed_vertex(cumulants, closed, open, field_powers);

  if (measured.weight == DisplacementWeight::squared_length) {
    return product(m, composed(walk_square_distances(lattice, order), times_k(m)))[0];
  }
  if (measured.is_field_derivative()) {
    RationalVector series = product(m, composed(open, times_k(m))).back();
    const int n = measured.legs;
    for (Rational& coefficient : series) coefficient *= n % 2 == 0 ? factorial(n - 1) : 0;
    return series;
  }
  // K dW/dK is half the sum over closed walks. The overlap cuts each closed walk in two, at any of its sites.
  RationalVector series = composed(closed, times_k(m))[0];
  for (int n = 0; n <= order; ++n) {
    if (measured.paired_legs) {
      series[n] *= (n + 1) * cumulants[0] * cumulants[0];
    } else {
      series[n] = n == 0 ? 0 : series[n] / (2 * n);
    }
  }
  return series;
}

}  // namespace lce
