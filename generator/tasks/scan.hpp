#pragma once

#include <functional>
#include <ostream>

#include "generator/reports/scan_rows.hpp"
#include "runtime/evaluate/scan/points.hpp"

namespace lce {

/// Evaluates all `points` on `options.threads` threads and streams their rows to `out`, in order. `observe`
/// sees each row too, on the calling thread. Says on standard error how many points were undefined, and why.
void scan(const Scanner& scanner, ScanPoints& points, const ScanOptions& options, const RowFormat& format,
          std::ostream& out, const std::function<void(const ScanRow&)>& observe);

}  // namespace lce
