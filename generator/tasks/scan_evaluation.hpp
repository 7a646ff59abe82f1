#pragma once

#include <lce/results.hpp>

#include <functional>

#include "runtime/evaluate/scan/points.hpp"
#include "runtime/evaluate/scan/scanner.hpp"

namespace lce {

/// Evaluates all `points`, and gives `receive` their rows in order, each time in a copy of `head`. A notice
/// says how many points were undefined, and why.
void evaluate_scan(const Scanner& scanner, ScanPoints& points, const ScanResult& head, int threads,
                   const std::function<void(const ScanResult&)>& receive);

}  // namespace lce
