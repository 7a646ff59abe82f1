#include "runtime/evaluate/scan/scanner.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>
#include <cmath>

#include "runtime/evaluate/compile/floating_environment.hpp"
#include "runtime/system/context.hpp"

namespace lce {
namespace {

constexpr long certified_bits = 58;
/// A coefficient counts as 0 only below 2^-this, the smallest normal double.
constexpr long zero_test_bits = 1022;

PointSeries undefined_point(std::string failure) {
  return {{}, NAN, Precision::certified, std::move(failure)};
}

bool has_sign(const Real& number) {
  return number.is_positive() || number.is_negative();
}

bool rounds_as_needed() {
  if (has_standard_arithmetic()) return true;
  notice(
      "lce was built with an option such as -ffast-math and does not round as IEEE 754 says, so every "
      "point takes the slow certified route");
  return false;
}

}  // namespace

bool fits_in_doubles(const Expansion& expansion) {
  return std::ranges::all_of(expansion.orders, [](const auto& terms) {
    return std::ranges::all_of(terms, [](const Term& term) {
      const double size = std::abs(to_double(term.coefficient));
      return size > 1e-250 && size < 1e250;
    });
  });
}

Scanner::Scanner(const Expansion& expansion, const std::optional<Package>& package, const Model& model,
                 std::vector<std::string> parameters)
    : model_(model),
      parameters_(std::move(parameters)),
      inputs_(model, expansion.symbols, parameters_),
      certified_(expansion) {
  if (!package || !rounds_as_needed()) return;
  const auto compiled = std::make_shared<const CompiledPackage>(*package);
  if (compiled->has_exact_rounding()) {
    floating_ = floating_evaluator(compiled);
  } else {
    notice(
        "the compiler does not round as IEEE 754 says, so every point takes the slow certified route: take "
        "options such as -ffast-math out of the variable CXX");
  }
}

Scanner::Scanner(const ModelProgram& series, Model model, std::vector<std::string> parameters)
    : model_(std::move(model)),
      parameters_(std::move(parameters)),
      inputs_(model_, series.input_symbols(), parameters_, series.input_parts()),
      certified_(series, 1) {
  if (fits_in_doubles(*series.program) && rounds_as_needed()) floating_ = floating_evaluator(series);
}

Model Scanner::model_at(ScanPoint point) const {
  Model model = model_;
  for (std::size_t i = 0; i < point.size(); ++i)
    model.values[parameters_[i]] = {{{Operation::number, -1, -1, "", point[i], point[i].exact()}}};
  return model;
}

std::vector<Scanner::Pending> Scanner::try_floating(const FloatingEvaluator& evaluator,
                                                    const std::vector<Pending>& pending, Effort effort,
                                                    double tolerance, Precision least) const {
  std::vector<Pending> jobs, left;
  std::vector<Inputs> inputs;
  inputs.reserve(pending.size());
  for (const Pending& job : pending) {
    Inputs found = inputs_.at(job.point, effort);
    if (found.outcome == Outcome::done) {
      jobs.push_back(job);
      inputs.push_back(std::move(found));
    } else {
      *job.result = found.outcome == Outcome::declined ? certify(job.point)
                                                       : undefined_point("the action is not normalisable");
    }
  }

  FloatingSeries series(evaluator, inputs);
  const auto settle = [&](std::size_t i) {
    const double error = series.relative_error(i);
    if (error <= tolerance)
      *jobs[i].result = {series.coefficients(i), error, series.precision(i), "", inputs[i].is_estimated};
    return error <= tolerance;
  };
  std::vector<std::size_t> rough;
  for (std::size_t i = 0; i < jobs.size(); ++i) {
    if (least != Precision::doubles || !settle(i)) rough.push_back(i);
  }
  series.refine(rough);
  for (const std::size_t i : rough) {
    if (!settle(i)) left.push_back(jobs[i]);
  }
  return left;
}

PointSeries Scanner::certify(ScanPoint point) const {
  check_cancelled();
  std::vector<Real> coefficients;
  PointSeries series{{}, output_rounding, Precision::certified, ""};
  try {
    const Model model = model_at(point);
    CertifiedSeries::Parts parts = certified_.parts(model, certified_bits);
    coefficients = std::move(parts.values);
    series.is_estimated = !parts.certified;
    if (std::ranges::any_of(coefficients, [](const Real& a) { return !has_sign(a) && !a.is_zero(); }))
      coefficients = certified_.coefficients(model, certified_bits, zero_test_bits);
  } catch (const InputError& error) {
    if (coefficients.empty()) return undefined_point(spelled(error.what()));
    series.error = 1;  // that of a 0 which may stand for a tiny number
  }
  for (const Real& coefficient : coefficients) {
    const double value = has_sign(coefficient) ? coefficient.to_double() : 0;
    if (has_sign(coefficient) && !std::isnormal(value)) {
      return undefined_point(
          spelled(fmt::format("the coefficient a{} lies outside the range of a double; '@(series:)' gives it",
                              series.coefficients.size() % (certified_.order() + 1))));
    }
    series.coefficients.push_back(value);
  }
  return series;
}

std::vector<PointSeries> Scanner::evaluate(std::span<const Coordinate> points, double tolerance,
                                           Precision least) const {
  const DefaultFloatingEnvironment environment;
  std::vector<PointSeries> results(points.size() / parameters_.size());
  std::vector<Pending> pending;
  pending.reserve(results.size());
  for (std::size_t i = 0; i < results.size(); ++i)
    pending.push_back({&results[i], points.subspan(i * parameters_.size(), parameters_.size())});
  if (floating_) {
    pending = try_floating(*floating_, pending, Effort::usual, tolerance, least);
    if (inputs_.has_quadrature())
      pending = try_floating(*floating_, pending, Effort::high, tolerance, Precision::double_double);
  }
  for (const Pending& job : pending) *job.result = certify(job.point);
  return results;
}

}  // namespace lce
