#include "generator/tasks/scan_evaluation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <mutex>

#include "runtime/system/context.hpp"
#include "runtime/system/parallel.hpp"

namespace lce {
namespace {

constexpr std::size_t points_in_chunk = 32;  // one block of the batch evaluator
constexpr std::size_t chunks_for_thread = 32;
/// The share of the tolerance that is left after rounding the printed digits.
constexpr double computed_share = 0.9;

ScanResult::Status status_of(const PointSeries& series) {
  using enum ScanResult::Status;
  if (series.coefficients.empty()) return undefined;
  if (series.precision == Precision::certified) return certified;
  return series.precision == Precision::doubles ? doubles : double_doubles;
}

/// Fills in `count` rows of `part`, from `first` on. Threads may do so for different rows at once.
void evaluate_rows(const Scanner& scanner, ScanResult& part, std::size_t first, std::size_t count,
                   std::mutex& causes_mutex) {
  // Approximants magnify the noise in the coefficients, and cost far more than the extra digits.
  const Precision least = part.analyzed ? Precision::double_double : Precision::doubles;
  const std::size_t parameters = part.parameters.size(), width = part.order + 1;
  const std::span<const double> points(&part.points[first * parameters], count * parameters);
  std::size_t row = first;
  for (PointSeries& series : scanner.evaluate(points, computed_share * part.tolerance, least)) {
    part.errors[row] = series.error;
    part.statuses[row] = status_of(series);
    if (series.coefficients.empty()) {
      std::fill_n(&part.coefficients[row * width], width, NAN);
      const std::scoped_lock lock(causes_mutex);
      part.causes[row] = std::move(series.failure);
    } else {
      std::ranges::copy(series.coefficients, &part.coefficients[row * width]);
      if (part.analyzed) part.critical_points[row] = analyze_series(series.coefficients).critical_point;
    }
    ++row;
  }
}

/// "lambda = -1: the action is not normalisable".
std::string failure_text(const ScanResult& part, std::size_t row) {
  std::string text;
  const std::size_t count = part.parameters.size();
  for (std::size_t i = 0; i < count; ++i)
    text += fmt::format("{}{} = {}", i == 0 ? "" : ", ", part.parameters[i], part.points[row * count + i]);
  return text + ": " + part.causes.at(row);
}

}  // namespace

void evaluate_scan(const Scanner& scanner, ScanPoints& points, const ScanResult& head, int threads,
                   const std::function<void(const ScanResult&)>& receive) {
  const std::size_t chunk = head.analyzed ? 1 : points_in_chunk;
  std::size_t undefined = 0;
  std::string first_failure;
  std::mutex causes_mutex;
  ScanResult part = head;
  for (Progress progress("scan", static_cast<double>(points.size())); part.first_row < points.size();) {
    part.points = points.next(chunk * chunks_for_thread * thread_count(threads));
    const std::size_t rows = part.points.size() / part.parameters.size();
    part.coefficients.resize(rows * (part.order + 1));
    part.errors.resize(rows);
    part.statuses.resize(rows);
    part.causes.clear();
    part.critical_points.assign(part.analyzed ? rows : 0, std::nullopt);
    parallel_for((rows + chunk - 1) / chunk, threads, [&](std::size_t index, int) {
      const std::size_t count = std::min(chunk, rows - index * chunk);
      evaluate_rows(scanner, part, index * chunk, count, causes_mutex);
      progress.advance(static_cast<double>(count));
    });
    if (undefined == 0 && !part.causes.empty())
      first_failure = failure_text(part, part.causes.begin()->first);
    undefined += part.causes.size();
    receive(part);
    part.first_row += rows;
  }
  if (undefined > 0) {
    notice(fmt::format("{} of {} points have no series and are marked in their rows. The first is {}",
                       undefined, points.size(), first_failure));
  }
}

}  // namespace lce
