#include "runtime/analysis/equation.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

namespace lce {
namespace {

constexpr double exact_split = 1e-5;     ///< how far rounding alone may split a multiple root
constexpr double same_exponent = 1e-3;   ///< two exponents as close as this stand for a logarithm
constexpr double most_irregular = 0.05;  ///< see `is_regular`

/// The indicial equation at a simple root y of Q_K gives the exponent Q_(K-1) / (y Q_K') - K + 1.
Root simple_root(const Equation& equation, Complex place, long bits) {
  const std::size_t top = equation.polynomials.size() - 1;
  const Complex slope = expanded_about(equation.polynomials[top], place, 2, bits)[1];
  const Complex value = expanded_about(equation.polynomials[top - 1], place, 1, bits)[0];
  return {place, (value / slope).real() + 1.0 - static_cast<double>(top)};
}

/// Element [i][j] is the coefficient of t^j d^(K-i)g/dt^(K-i) in the equation, where t = y / centre - 1, for
/// j up to `degree`.
std::vector<std::vector<Complex>> local_equation(const Equation& equation, Complex centre, int degree,
                                                 long bits) {
  const int top = static_cast<int>(equation.polynomials.size()) - 1;
  std::vector<std::vector<Complex>> local(top + 1, std::vector<Complex>(degree + 1));
  // D^k = sum_l S(k, l) (1 + t)^l d^l/dt^l, with Stirling's numbers S of the second kind.
  std::vector<double> stirling(top + 1);
  stirling[0] = 1;
  for (int k = 0; k <= top; ++k) {
    std::vector<Complex> terms = expanded_about(equation.polynomials[k], centre, degree + 1, bits);
    for (int l = 0; l <= k; ++l) {
      for (int j = 0; j <= degree; ++j) local[top - l][j] += stirling[l] * terms[j];
      for (int j = degree; j > 0; --j) terms[j] += terms[j - 1];
    }
    for (int l = top; l >= 0; --l) stirling[l] = l * stirling[l] + (l > 0 ? stirling[l - 1] : 0);
  }
  return local;
}

/// Fuchs's condition for solutions that are powers: at an m-fold root, the factor of the (K-i)th derivative
/// vanishes like t^(m-i). It is tested at t = `reach`, the least distance that the series resolves.
bool is_regular(const std::vector<std::vector<Complex>>& local, int m, double reach) {
  for (int i = 1; i < std::ssize(local); ++i) {
    for (int j = 0; j < m - i; ++j) {
      if (!(std::abs(local[i][j] / local[0][m]) < most_irregular * std::pow(reach, m - i - j))) return false;
    }
  }
  return true;
}

/// The exponents -s of the solutions t^s that an m-fold root adds to the regular ones, the largest first.
std::vector<Complex> indicial_exponents(const std::vector<std::vector<Complex>>& local, int m) {
  const int top = static_cast<int>(local.size()) - 1;
  const int count = std::min(m, top);
  // sum_i local[i][m - i] u (u - 1) ... (u - count + i + 1) = 0 for u = s - K + count, by Horner's rule.
  std::vector<Complex> polynomial = {local[0][m]};
  for (int i = 1; i <= count; ++i) {
    polynomial.insert(polynomial.begin(), 0);
    for (int j = 0; j < i; ++j) polynomial[j] -= static_cast<double>(count - i) * polynomial[j + 1];
    polynomial[0] += local[i][m - i];
  }
  std::vector<Complex> exponents = rough_roots(polynomial);
  for (Complex& exponent : exponents) exponent = static_cast<double>(count - top) - exponent;
  std::ranges::sort(exponents, std::greater(), [](Complex exponent) { return exponent.real(); });
  return exponents;
}

/// The mean of the m roots, which are each known poorly, improved by a Newton step towards the root of the
/// (m-1)th derivative. It is real if the cluster reaches across the real axis.
Complex centre_of(const std::vector<Complex>& cluster, const BallSeries& polynomial, long bits) {
  const int m = static_cast<int>(cluster.size());
  Complex mean = std::accumulate(cluster.begin(), cluster.end(), Complex()) / static_cast<double>(m);
  if (std::abs(mean.imag()) < std::abs(cluster[0] - cluster[1]) + exact_split * std::abs(mean)) mean.imag(0);
  const std::vector<Complex> terms = expanded_about(polynomial, mean, m + 1, bits);
  return mean * (1.0 - terms[m - 1] / (static_cast<double>(m) * terms[m]));
}

/// The one point that the roots of `cluster` stand for, if the solutions are powers there.
std::optional<Root> multiple_root(const Equation& equation, const std::vector<Complex>& cluster, int order,
                                  long bits) {
  const int m = static_cast<int>(cluster.size());
  const Complex centre = centre_of(cluster, equation.polynomials.back(), bits);
  const std::vector<std::vector<Complex>> local = local_equation(equation, centre, m, bits);
  if (!is_regular(local, m, 1.0 / order)) return std::nullopt;
  std::vector<Complex> exponents = indicial_exponents(local, m);
  // If m exceeds K, P drives a pole of order m - K. A P that vanishes there shows a spurious common factor.
  if (const int excess = m + 1 - static_cast<int>(local.size()); excess > 0) {
    if (std::abs(cluster[0] / centre - 1.0) > exact_split ||
        !(std::abs(expanded_about(equation.source, centre, 1, bits)[0] / local[0][m]) > exact_split)) {
      return std::nullopt;
    }
    exponents.insert(exponents.begin() + (exponents[0].real() > excess ? 1 : 0), excess);
  }
  const bool logarithmic = std::abs(exponents[0] - exponents[1]) < same_exponent;
  if (logarithmic) return Root{centre, (exponents[0] + exponents[1]).real() / 2, true};
  if (centre.imag() == 0 && std::abs(exponents[0].imag()) > same_exponent) return std::nullopt;
  return Root{centre, exponents[0].real()};
}

}  // namespace

Complex snapped_to_axis(Complex z) {
  return std::abs(z.imag()) < 1e-10 * std::abs(z.real()) ? Complex(z.real()) : z;
}

std::vector<Root> singular_points(const Equation& equation, int order, long bits) {
  std::vector<Complex> left = polynomial_roots(equation.polynomials.back(), bits);
  const double widest_split = 1.0 / (order * order);
  std::vector<Root> points;
  while (!left.empty()) {
    const Complex first = left.back();
    const auto near = std::stable_partition(left.begin(), left.end(), [&](Complex root) {
      return std::norm(root - first) > std::norm(widest_split * first);
    });
    const std::vector<Complex> cluster(near, left.end());
    left.erase(near, left.end());
    if (auto point = cluster.size() > 1 ? multiple_root(equation, cluster, order, bits) : std::nullopt) {
      for (const Complex root : cluster) {
        const double distance = std::abs(root / point->place - 1.0);
        if (distance > exact_split) point->width = std::max(point->width, distance);
      }
      points.push_back(*point);
    } else {
      for (const Complex root : cluster) points.push_back(simple_root(equation, snapped_to_axis(root), bits));
    }
  }
  std::erase_if(points,
                [](const Root& point) { return !std::isfinite(point.exponent + std::norm(point.place)); });
  return points;
}

}  // namespace lce
