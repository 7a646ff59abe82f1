#include "runtime/evaluate/scan/scanner.hpp"

#include <lce/error.hpp>

#include <algorithm>
#include <cmath>

#include "runtime/system/context.hpp"

namespace lce {
namespace {

constexpr double double_rounding = 0x1p-53, wide_rounding = 0x1p-102;
/// The two passes give one sample of the noise, which may by chance be small.
constexpr double noise_margin = 8;
/// Near this size the moments underflow.
constexpr double smallest_trusted = 1e-220;
constexpr long certified_bits = 56;

PointSeries undefined_point(std::string failure) {
  return {{}, NAN, Precision::certified, std::move(failure)};
}

/// The largest relative error of a coefficient. `magnitudes` are the sums of the absolute values of the
/// terms, and the error is noise_margin |value - check| + rounding * magnitude.
double relative_error(std::span<const double> values, const double* checks, const double* magnitudes,
                      double rounding) {
  double worst = double_rounding;
  for (std::size_t n = 0; n < values.size(); ++n) {
    if (magnitudes[n] == 0 && checks[n] == 0) continue;
    const double error =
        noise_margin * std::abs(values[n] - checks[n]) + rounding * magnitudes[n] + smallest_trusted;
    if (!std::isfinite(error)) return INFINITY;
    worst = std::max(worst, error / std::abs(values[n]));
  }
  return worst;
}

}  // namespace

Scanner::Scanner(const Expansion& expansion, const Package& package, const Model& model,
                 std::vector<std::string> parameters)
    : model_(model),
      parameters_(std::move(parameters)),
      inputs_(model, expansion.symbols, parameters_),
      certified_(expansion),
      compiled_(package) {}

void Scanner::find_inputs(std::vector<Pending>& pending, int parts) const {
  for (Pending& job : pending) {
    job.inputs = inputs_.at(job.point, parts);
    if (job.inputs.outcome == Outcome::declined) *job.result = certify(job.point);
    if (job.inputs.outcome == Outcome::not_normalisable)
      *job.result = undefined_point("the action is not normalisable");
  }
  std::erase_if(pending, [](const Pending& job) { return job.inputs.outcome != Outcome::done; });
}

void Scanner::try_precision(std::vector<Pending>& pending, Precision precision, double tolerance) const {
  if (pending.empty()) return;
  const std::size_t count = pending.size(), width = compiled_.tables().order + 1;
  std::vector<double> high, low;  // all values, then all checks
  high.reserve(2 * count * compiled_.tables().symbol_count);
  low.reserve(high.capacity());
  for (const auto pass : {&Inputs::values, &Inputs::checks}) {
    for (const Pending& job : pending) {
      for (const DoubleDouble& value : job.inputs.*pass) {
        high.push_back(value.high);
        low.push_back(value.low);
      }
    }
  }
  std::vector<double> results(2 * count * width), magnitudes(count * width);
  compiled_.magnitudes(high.data(), count, magnitudes.data());
  if (precision == Precision::doubles) {
    compiled_.evaluate(high.data(), 2 * count, results.data());
  } else {
    compiled_.evaluate_wide(high.data(), low.data(), 2 * count, results.data());
  }

  // Each factor of a term is rounded once, and a few roundings of the sums act together.
  const double rounding = static_cast<double>(compiled_.tables().degree + 8) *
                          (precision == Precision::doubles ? double_rounding : wide_rounding);
  for (std::size_t i = 0; i < count; ++i) {
    const std::span<const double> values(&results[i * width], width);
    const double error =
        relative_error(values, &results[(count + i) * width], &magnitudes[i * width], rounding);
    if (error <= tolerance) *pending[i].result = {{values.begin(), values.end()}, error, precision, ""};
  }
  std::erase_if(pending, [](const Pending& job) { return !job.result->coefficients.empty(); });
}

PointSeries Scanner::certify(std::span<const double> point) const {
  std::map<std::string, double> values;
  for (std::size_t i = 0; i < point.size(); ++i) values[parameters_[i]] = point[i];
  PointSeries series{{}, double_rounding, Precision::certified, ""};
  try {
    for (const Real& coefficient : certified_.coefficients(with_parameters(model_, values), certified_bits)) {
      const bool has_sign = coefficient.is_positive() || coefficient.is_negative();
      series.coefficients.push_back(has_sign ? coefficient.to_double() : 0);
      if (has_sign && !std::isnormal(series.coefficients.back())) {
        return undefined_point("a coefficient lies outside the range of a double");
      }
    }
  } catch (const InputError& error) {
    return undefined_point(spelled(error.what()));
  }
  return series;
}

std::vector<PointSeries> Scanner::evaluate(std::span<const double> points, double tolerance,
                                           Precision least) const {
  std::vector<PointSeries> results(points.size() / parameters_.size());
  std::vector<Pending> pending;
  pending.reserve(results.size());
  for (std::size_t i = 0; i < results.size(); ++i) {
    pending.push_back({&results[i], points.subspan(i * parameters_.size(), parameters_.size()), {}});
  }
  for (const int parts : {1, 4, 32}) {
    find_inputs(pending, parts);
    if (parts == 1 && least == Precision::doubles) try_precision(pending, Precision::doubles, tolerance);
    try_precision(pending, Precision::double_double, tolerance);
  }
  for (const Pending& job : pending) *job.result = certify(job.point);
  return results;
}

}  // namespace lce
