#include "generator/tasks/scan_evaluation.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>
#include <cmath>
#include <mutex>

#include "runtime/system/context.hpp"
#include "runtime/system/parallel.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

constexpr std::size_t points_in_chunk = 32;  // one block of the batch evaluator
constexpr std::size_t chunks_for_thread = 32;
/// The share of the tolerance that is left after rounding the printed digits.
constexpr double computed_share = 0.9;

ScanResult::Status status_of(const PointSeries& series) {
  using enum ScanResult::Status;
  if (series.coefficients.empty()) return undefined;
  if (series.is_estimated) return estimated;
  if (series.precision == Precision::certified) return certified;
  return series.precision == Precision::doubles ? doubles : double_doubles;
}

/// The rows of a scan that fail in one way.
class FailedRows {
 public:
  /// Threads may call this at once.
  void add(const ScanResult& part, std::size_t row, const std::string& cause) {
    const std::scoped_lock lock(mutex_);
    if (count_++ > 0 && part.first_row + row > first_row_) return;
    first_row_ = part.first_row + row;
    first_.clear();
    const std::size_t count = part.parameters.size();
    for (std::size_t i = 0; i < count; ++i)
      first_ +=
          fmt::format("{}{} = {}", i == 0 ? "" : ", ", part.parameters[i], part.points[row * count + i]);
    first_ += ": " + cause;
  }

  void report(std::size_t total, const char* what) const {
    if (count_ > 0) notice(fmt::format("{} of {} points {}. The first is {}", count_, total, what, first_));
  }

 private:
  std::mutex mutex_;
  std::size_t count_ = 0;
  std::size_t first_row_ = 0;
  std::string first_;  ///< "lambda = -1: the action is not normalisable"
};

struct ScanFailures {
  FailedRows undefined, unanalysed, unclear, warned, estimated;
  std::mutex causes_mutex;  ///< guards those of the part
};

/// Approximants magnify the noise in the coefficients, and cost far more than the extra digits.
Precision least_precision(const ScanResult& part) {
  return part.analyzed ? Precision::double_double : Precision::doubles;
}

/// Throws InputError where the point has no bias, or no series for nu.
void analyse_row(const ScanWork& work, ScanResult& part, std::size_t row, ScanPoint point,
                 const std::vector<double>& series, ScanFailures& failures) {
  const Bias bias = work.analysis.bias_at(work.series.model_at(point));
  const Analysis analysis = work.analysis.of(series, bias);
  part.critical_points[row] = analysis.critical_point;
  if (!analysis.warnings.empty()) failures.warned.add(part, row, joined(analysis.warnings, "; "));
  if (!analysis.critical_point) failures.unclear.add(part, row, analysis.reason);
  // Without a power law in the series, an exponent that mu2/chi2 seems to have is not 2 nu.
  if (!part.with_nu || !analysis.critical_point) return;
  const auto series_from = [&](const Scanner* scanner, const std::string& name) {
    if (scanner == &work.series) return series;
    PointSeries found =
        scanner->evaluate(point, computed_share * part.tolerance, least_precision(part)).front();
    if (found.coefficients.empty()) throw InputError("nu needs " + name + ", but " + found.failure);
    return std::move(found.coefficients);
  };
  const std::vector<double> chi2 = series_from(work.chi2, "chi2");
  part.nu[row] = work.analysis.nu(chi2, series_from(work.mu2, "mu2"), bias);
}

/// Fills in the rows of `part` for `points`, from `first` on. Threads may do so for different rows at once.
void evaluate_rows(const ScanWork& work, ScanResult& part, std::size_t first,
                   std::span<const Coordinate> points, ScanFailures& failures) {
  const std::size_t parameters = part.parameters.size(), width = part.order + 1;
  std::size_t row = first;
  for (PointSeries& series :
       work.series.evaluate(points, computed_share * part.tolerance, least_precision(part))) {
    part.errors[row] = series.error;
    part.statuses[row] = status_of(series);
    if (series.coefficients.empty()) {
      std::fill_n(&part.coefficients[row * width], width, NAN);
      if (part.is_complex) std::fill_n(&part.imaginary[row * width], width, NAN);
      failures.undefined.add(part, row, series.failure);
      const std::scoped_lock lock(failures.causes_mutex);
      part.causes[row] = std::move(series.failure);
    } else {
      std::copy_n(series.coefficients.begin(), width, &part.coefficients[row * width]);
      if (part.is_complex) std::copy_n(&series.coefficients[width], width, &part.imaginary[row * width]);
      if (series.is_estimated) failures.estimated.add(part, row, "its status is 'estimated'");
      try {
        const ScanPoint point = points.subspan((row - first) * parameters, parameters);
        if (part.analyzed) analyse_row(work, part, row, point, series.coefficients, failures);
      } catch (const InputError& error) {
        failures.unanalysed.add(part, row, spelled(error.what()));
      }
    }
    ++row;
  }
}

}  // namespace

void evaluate_scan(const ScanWork& work, ScanPoints& points, const ScanResult& head, int threads,
                   const std::function<void(const ScanResult&)>& receive) {
  const std::size_t chunk = head.analyzed ? 1 : points_in_chunk;
  const std::size_t parameters = head.parameters.size();
  ScanFailures failures;
  ScanResult part = head;
  for (Progress progress("scan", static_cast<double>(points.size())); part.first_row < points.size();) {
    const std::vector<Coordinate> exact = points.next(chunk * chunks_for_thread * thread_count(threads));
    part.points.assign(exact.begin(), exact.end());
    const std::size_t rows = exact.size() / parameters;
    part.coefficients.resize(rows * (part.order + 1));
    part.imaginary.resize(part.is_complex ? part.coefficients.size() : 0);
    part.errors.resize(rows);
    part.statuses.resize(rows);
    part.causes.clear();
    part.critical_points.assign(part.analyzed ? rows : 0, std::nullopt);
    part.nu.assign(part.with_nu ? rows : 0, std::nullopt);
    parallel_for((rows + chunk - 1) / chunk, threads, [&](std::size_t index, int) {
      const std::size_t count = std::min(chunk, rows - index * chunk);
      evaluate_rows(work, part, index * chunk,
                    std::span(exact).subspan(index * chunk * parameters, count * parameters), failures);
      progress.advance(static_cast<double>(count));
    });
    receive(part);
    part.first_row += rows;
  }
  failures.undefined.report(points.size(), "have no series and are marked in their rows");
  failures.estimated.report(points.size(), "rest on integrals whose error is estimated, not certified");
  failures.unanalysed.report(points.size(), "could not be analysed in full");
  failures.unclear.report(points.size(), "show no clear singularity");
  failures.warned.report(points.size(), "have an analysis with a warning");
}

}  // namespace lce
