#include "runtime/analysis/prediction.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>

#include "runtime/system/context.hpp"

namespace lce {
namespace {

constexpr std::size_t predictors = 8;

/// The rounding of the terms can make a smaller amplitude. At an apparent singularity, so can the error of
/// the exponent, which approximants that are almost the same all share.
double least_amplitude(const Root& root) {
  return may_be_apparent(root, 0.01) ? 1e-4 : 1e-12;
}

/// The series of one approximant, continued by the recurrence that its equation implies.
class Prediction {
 public:
  Prediction(const ReducedSeries& series, const Approximant& fit, const Root& root)
      : equation_(*fit.equation),
        root_(root),
        bits_(series.bits),
        terms_(series.terms.begin(), series.terms.begin() + fit.order + 1) {}

  /// A = a_n place^n n^(1 - exponent) at the order 2 `from`, if it is constant within 10% from `from` on.
  std::optional<double> amplitude(int from) {
    while (std::ssize(terms_) <= 2L * from) add_term();
    const double last = scaled_term(2 * from);
    for (int n = from; n < 2 * from; ++n) {
      if (!(std::abs(scaled_term(n) / last - 1) < 0.1)) return std::nullopt;
    }
    return std::abs(last) > least_amplitude(root_) ? std::optional(last) : std::nullopt;
  }

 private:
  /// Past the degree of P, sum_j sum_k Q_k[j] (n - j)^k a_(n-j) = 0.
  void add_term() {
    const long n = std::ssize(terms_);
    const auto factor = [&](long j) {
      Ball sum;
      for (auto q = equation_.polynomials.rbegin(); q != equation_.polynomials.rend(); ++q) {
        arb_mul_si(sum, sum, n - j, bits_);
        if (j < std::ssize(*q)) arb_add(sum, sum, (*q)[j], bits_);
      }
      return sum;
    };
    long length = 0;
    for (const BallSeries& polynomial : equation_.polynomials)
      length = std::max(length, std::ssize(polynomial));
    Ball term;
    for (long j = 1; j < length && j <= n; ++j) arb_submul(term, factor(j), terms_[n - j], bits_);
    arb_div(term, term, factor(0), bits_);
    arb_get_mid_arb(terms_.emplace_back(), term);
  }

  double scaled_term(int n) const {
    Ball term;
    arb_pow_ui(term, ball_of(root_.place.real()), n, bits_);
    arb_mul(term, term, terms_[n], bits_);
    return midpoint(term) * std::pow(n, 1 - root_.exponent);
  }

  const Equation& equation_;
  Root root_;
  long bits_;
  BallSeries terms_;
};

/// A spurious root near 0 soon takes over the prediction.
double nearest_root(const Approximant& fit) {
  double least = HUGE_VAL;
  for (const Root& root : fit.roots) least = std::min(least, std::abs(root.place));
  return least;
}

}  // namespace

bool predicted_terms_follow(const ReducedSeries& series, std::vector<Approximant> approximants,
                            const Root& root, int last_order) {
  std::erase_if(approximants, [&](const Approximant& fit) { return !root_near(fit, root.place); });
  std::ranges::stable_sort(approximants, std::greater(), nearest_root);
  approximants.resize(std::min(approximants.size(), predictors));
  std::vector<Prediction> predictions;
  predictions.reserve(approximants.size());
  for (const Approximant& fit : approximants) predictions.emplace_back(series, fit, root);
  for (int from = series.order(); 2 * from <= last_order; from += from / 3) {
    check_cancelled();
    std::vector<double> amplitudes;
    for (Prediction& prediction : predictions) {
      if (const std::optional<double> amplitude = prediction.amplitude(from))
        amplitudes.push_back(*amplitude);
    }
    for (const double amplitude : amplitudes) {
      const auto agrees = [&](double other) { return std::abs(other / amplitude - 1) < 1e-3; };
      if (std::ranges::count_if(amplitudes, agrees) >= 3) return true;
    }
  }
  return false;
}

}  // namespace lce
