#pragma once

#include <lce/results.hpp>

#include <functional>

#include "generator/tasks/scan_analysis.hpp"
#include "runtime/evaluate/scan/points.hpp"
#include "runtime/evaluate/scan/scanner.hpp"

namespace lce {

/// What is computed at each point.
struct ScanWork {
  const Scanner& series;
  const ScanAnalysis& analysis;
  const Scanner* chi2 = nullptr;  ///< these two if nu is asked for
  const Scanner* mu2 = nullptr;
};

/// Evaluates all `points`, and gives `receive` their rows in order, each time in a copy of `head`. A notice
/// says how many points were undefined or could not be analysed, and why.
void evaluate_scan(const ScanWork& work, ScanPoints& points, const ScanResult& head, int threads,
                   const std::function<void(const ScanResult&)>& receive);

}  // namespace lce
