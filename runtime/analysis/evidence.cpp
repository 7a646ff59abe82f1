#include "runtime/analysis/evidence.hpp"

#include <algorithm>
#include <cmath>

namespace lce {
namespace {

constexpr double strong_exponent = 0.75;  ///< a divergence from which on a background matters little

/// a_n |place|^n n^(1 - exponent) for n = from ... to, with the sign (-1)^n on the negative axis. They tend
/// to a constant if `root` is real and is the one nearest singularity.
std::vector<double> scaled_terms(const ReducedSeries& series, const Root& root, int from, int to) {
  const double place = root.is_real() ? root.place.real() : std::abs(root.place);
  std::vector<double> terms;
  for (int n = std::max(from, 1); n <= to; ++n)
    terms.push_back(midpoint(series.terms[n]) * std::pow(place, n) * std::pow(n, 1 - root.exponent));
  return terms;
}

/// The size of the last `scaled_terms` over that of the middle ones.
double excess_growth(const ReducedSeries& series, const Root& root) {
  const auto largest = [&](int from, int to) {
    double size = 0;
    for (const double term : scaled_terms(series, root, from, to)) size = std::max(size, std::abs(term));
    return size;
  };
  const int order = series.order();
  return largest(order - order / 4, order) / largest(order / 3, order / 2);
}

/// Whether the last third of the terms follow the singularity.
bool terms_follow(const ReducedSeries& series, const Root& root) {
  if (!root.is_real()) return false;
  const std::vector<double> terms = scaled_terms(series, root, 2 * series.order() / 3 - 1, series.order());
  return std::ranges::all_of(terms, [&](double term) { return std::abs(term / terms.back() - 1) < 0.25; });
}

/// Whether a derivative h of g diverges at `root` as it should, by the poles of Dlog Padé approximants. A
/// zero of g does not survive the derivatives, and the equation for h'/h has no other solution than h.
bool derivative_diverges(const ReducedSeries& series, const Root& root) {
  const int times = derivatives_to_diverge(root);
  const ReducedSeries derivative = differentiated(series, times);
  if (derivative.order() < least_reduced_order - 2) return false;
  const double expected = root.exponent + times;
  const std::vector<Approximant> fits = UnbiasedFits(derivative).last(Method::dlog_pade);
  const auto agrees = [&](const Approximant& fit) {
    const std::optional<Root> pole = root_near(fit, root.place);
    return pole && std::abs(pole->exponent - expected) < 0.4 * expected;
  };
  return 3 * std::ranges::count_if(fits, agrees) > std::ssize(fits);
}

}  // namespace

int derivatives_to_diverge(const Root& root) {
  return static_cast<int>(std::clamp(std::ceil(strong_exponent - root.exponent), 0.0, 1e3));
}

bool terms_allow(const ReducedSeries& series, const Root& root) {
  return excess_growth(series, root) > 0.02;
}

bool is_singular(const ReducedSeries& series, const Root& root, bool may_be_zero) {
  return (!may_be_zero && terms_follow(series, root)) ||
         (terms_allow(series, root) && derivative_diverges(series, root));
}

bool explains_growth(const ReducedSeries& series, const Root& root) {
  return excess_growth(series, root) < 4;
}

bool terms_outgrow(const ReducedSeries& series, const Root& root) {
  const std::vector<double> terms = scaled_terms(series, root, series.order() - 4, series.order());
  if (!std::ranges::all_of(terms, [&](double term) { return term / terms.back() > 0; })) return false;
  // Steps of two orders do not see an oscillation. The growth that a large background causes slows down.
  const auto growth = [&](int from) { return std::log(terms[from + 2] / terms[from]); };
  return std::min({growth(0), growth(1), growth(2)}) > 0.15 && growth(2) > 0.9 * growth(0);
}

}  // namespace lce
