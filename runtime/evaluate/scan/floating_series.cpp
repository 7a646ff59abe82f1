#include "runtime/evaluate/scan/floating_series.hpp"

#include <algorithm>
#include <cmath>

namespace lce {
namespace {

/// The changes under the probes add up to 2.3 standard deviations of the error that weights would cause if
/// each were off by its whole bound. With this margin they fall short of one less than once in a million
/// times.
constexpr double probe_margin = 4;
/// A probe is magnified until it changes a weight by this share: far above the rounding, yet still linear.
constexpr double probe_size = 0x1p-18;
/// The least error in doubles, 40 roundings: those of a long sum add up if its terms have one sign.
constexpr double least_double_error = 4.4e-15;

/// The factor by which the bounds on the symbols are magnified, so that doubles resolve their effect.
double bound_magnification(const Inputs& inputs) {
  double factor = 0x1p56;
  for (const WideBall& value : inputs.values) {
    if (factor * value.error > 0x1p-8 * value.size()) factor = 0x1p-8 * value.size() / value.error;
  }
  return std::max(factor, 0x1p16);
}

}  // namespace

template <class Value>
std::vector<double> FloatingSeries::evaluated(const FloatingEvaluator::Batch& function,
                                              const Value& value) const {
  const std::size_t symbols = evaluator_.inputs;
  std::vector<double> rows(points_.size() * symbols), results(points_.size() * width_);
  for (std::size_t point = 0; point < points_.size(); ++point) {
    for (std::size_t i = 0; i < symbols; ++i) rows[point * symbols + i] = value(point, i);
  }
  function(rows.data(), points_.size(), results.data());
  return results;
}

FloatingSeries::FloatingSeries(const FloatingEvaluator& evaluator, const std::vector<Inputs>& points)
    : evaluator_(evaluator),
      points_(points),
      width_(evaluator.width()),
      roundings_(evaluator.roundings),
      errors_(points.size() * width_),
      precisions_(points.size(), Precision::doubles) {
  if (points.empty()) return;
  const auto high = [&](std::size_t point, std::size_t i) { return points_[point].values[i].value.high; };
  values_ = evaluated(evaluator_.evaluate, high);
  magnitudes_ = evaluated(evaluator_.magnitudes, high);
  add_input_errors();
  add_underflow_errors();
  if (!points.front().shifts.empty()) add_probe_errors();
}

/// M is convex, so M(|v| + e) - M(|v|) <= (M(|v| + t e) - M(|v|)) / t for any t >= 1.
void FloatingSeries::add_input_errors() {
  std::vector<double> factors(points_.size());
  std::ranges::transform(points_, factors.begin(), bound_magnification);
  const std::vector<double> larger = evaluated(evaluator_.magnitudes, [&](std::size_t point, std::size_t i) {
    const WideBall& value = points_[point].values[i];
    return value.size() + factors[point] * value.error;
  });
  const double rounding = 1 + 4 * roundings_ * double_rounding;
  for (std::size_t point = 0, at = 0; point < points_.size(); ++point) {
    const double share = 1 / factors[point];
    for (std::size_t n = 0; n < width_; ++n, ++at)
      errors_[at] += (larger[at] * rounding - magnitudes_[at]) * share;
  }
}

/// What a product loses is later multiplied by other factors, each at most max(|v|, 1). The result is 0
/// only for a coefficient whose every term is exactly 0.
void FloatingSeries::add_underflow_errors() {
  const std::vector<double> gains = evaluated(evaluator_.magnitudes, [&](std::size_t point, std::size_t i) {
    const WideBall& value = points_[point].values[i];
    return value.is_zero() ? 0 : std::max(value.size() + value.error, 1.0);
  });
  for (std::size_t at = 0; at < errors_.size(); ++at) {
    if (gains[at] != 0) errors_[at] += (gains[at] + 1) * underflow_error;
  }
}

void FloatingSeries::add_probe_errors() {
  std::vector<double> factors, changes(errors_.size());
  factors.reserve(points_.size());
  for (const Inputs& inputs : points_) factors.push_back(std::max(probe_size / inputs.weight_error, 1.0));
  for (int probe = 0; probe < probe_count; ++probe) {
    const std::vector<double> moved = evaluated(evaluator_.evaluate, [&](std::size_t point, std::size_t i) {
      return points_[point].values[i].value.high + factors[point] * points_[point].shifts[i][probe];
    });
    for (std::size_t at = 0; at < changes.size(); ++at) changes[at] += std::abs(moved[at] - values_[at]);
  }
  const double unresolved = roundings_ * double_rounding;
  for (std::size_t point = 0, at = 0; point < points_.size(); ++point) {
    const double share = probe_margin / factors[point];
    for (std::size_t n = 0; n < width_; ++n, ++at)
      errors_[at] += (changes[at] + unresolved * magnitudes_[at]) * share;
  }
}

void FloatingSeries::refine(const std::vector<std::size_t>& points) {
  if (points.empty()) return;
  std::vector<double> high, low, results(points.size() * width_);
  for (const std::size_t point : points) {
    for (const WideBall& symbol : points_[point].values) {
      high.push_back(symbol.value.high);
      low.push_back(symbol.value.low);
    }
  }
  evaluator_.evaluate_wide(high.data(), low.data(), points.size(), results.data());
  for (std::size_t i = 0; i < points.size(); ++i) {
    std::copy_n(&results[i * width_], width_, &values_[points[i] * width_]);
    precisions_[points[i]] = Precision::double_double;
  }
}

std::vector<double> FloatingSeries::coefficients(std::size_t point) const {
  return {&values_[point * width_], &values_[point * width_] + width_};
}

double FloatingSeries::relative_error(std::size_t point) const {
  const bool is_wide = precisions_[point] == Precision::double_double;
  const double rounding = roundings_ * (is_wide ? wide_rounding : double_rounding);
  double worst = 0;
  for (std::size_t n = 0, at = point * width_; n < evaluator_.coefficients; ++n, ++at) {
    double error = errors_[at] + rounding * magnitudes_[at], size = std::abs(values_[at]);
    if (const std::size_t imaginary = at + evaluator_.coefficients; evaluator_.is_complex) {
      error += errors_[imaginary] + rounding * magnitudes_[imaginary];
      size = std::hypot(size, values_[imaginary]);
    }
    if (error == 0) continue;
    if (!(error < size && size < INFINITY)) return INFINITY;
    worst = std::max(worst, error / (size - error));
  }
  return std::max(worst + output_rounding, is_wide ? 0 : least_double_error);
}

}  // namespace lce
