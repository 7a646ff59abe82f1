#include "generator/tasks/scan.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "runtime/system/context.hpp"
#include "runtime/system/parallel.hpp"

namespace lce {
namespace {

constexpr std::size_t points_in_chunk = 32;  // one block of the batch evaluator
constexpr std::size_t chunks_for_thread = 32;
/// The share of the tolerance that is left after rounding the printed digits.
constexpr double computed_share = 0.9;

struct Chunk {
  std::vector<double> points;
  std::vector<ScanRow> rows = {};
  std::string text = {};
};

void evaluate_chunk(const Scanner& scanner, const ScanOptions& options, Chunk& chunk) {
  // Approximants magnify the noise in the coefficients, and cost far more than the extra digits.
  const Precision least = options.analyze ? Precision::double_double : Precision::doubles;
  std::vector<PointSeries> results =
      scanner.evaluate(chunk.points, computed_share * options.tolerance, least);
  const auto width = static_cast<std::ptrdiff_t>(chunk.points.size() / results.size());
  auto point = chunk.points.begin();
  for (PointSeries& series : results) {
    ScanRow& row = chunk.rows.emplace_back(ScanRow{{point, point + width}, std::move(series), std::nullopt});
    point += width;
    if (options.analyze && !row.series.coefficients.empty()) {
      row.critical_point = analyze_series(row.series.coefficients).critical_point;
    }
  }
}

std::string point_text(const std::vector<std::string>& names, const std::vector<double>& point) {
  std::string text;
  for (std::size_t i = 0; i < names.size(); ++i)
    text += fmt::format("{}{} = {}", i == 0 ? "" : ", ", names[i], point[i]);
  return text;
}

}  // namespace

void scan(const Scanner& scanner, ScanPoints& points, const ScanOptions& options, const RowFormat& format,
          std::ostream& out, const std::function<void(const ScanRow&)>& observe) {
  const std::size_t chunk_size = options.analyze ? 1 : points_in_chunk;
  const std::size_t chunks_in_round = chunks_for_thread * thread_count(options.threads);
  std::size_t done = 0, undefined = 0;
  std::string first_failure;
  format.mention_repeated_columns();
  for (Progress progress("scan", static_cast<double>(points.size())); done < points.size();) {
    std::vector<Chunk> chunks;
    while (chunks.size() < chunks_in_round && done + chunks.size() * chunk_size < points.size()) {
      chunks.push_back({points.next(chunk_size)});
    }
    parallel_for(chunks.size(), options.threads, [&](std::size_t index, int) {
      Chunk& chunk = chunks[index];
      evaluate_chunk(scanner, options, chunk);
      for (const ScanRow& row : chunk.rows)
        format.append(chunk.text, row, done + index == 0 && chunk.text.empty());
      progress.advance(static_cast<double>(chunk.rows.size()));
    });

    if (done == 0) out << format.head();
    for (const Chunk& chunk : chunks) {
      out << chunk.text;
      for (const ScanRow& row : chunk.rows) {
        observe(row);
        if (row.series.coefficients.empty() && undefined++ == 0) {
          first_failure = point_text(points.names(), row.point) + ": " + row.series.failure;
        }
      }
      done += chunk.rows.size();
    }
    out.flush();
  }
  out << format.foot() << std::flush;
  if (undefined > 0) {
    notice(fmt::format("{} of {} points have no series and are marked in their rows. The first is {}",
                       undefined, points.size(), first_failure));
  }
}

}  // namespace lce
