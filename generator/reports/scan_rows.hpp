#pragma once

#include <lce/analysis.hpp>

#include <optional>
#include <string>
#include <vector>

#include "runtime/evaluate/scan/scanner.hpp"

namespace lce {

struct ScanRow {
  std::vector<double> point;
  PointSeries series;
  std::optional<CriticalPoint> critical_point;
};

struct ScanOptions {
  double tolerance = default_tolerance;
  bool analyze = false;
  bool diagnostics = false;  ///< CSV gains the columns error and status, which JSON always has
  bool json = false;
  char separator = ',';  ///< of the columns; with a space, the header is a comment
  int digits = 0;        ///< of a coefficient; 0 takes them from the tolerance
  int threads = 0;
};

/// The text of a scan, piece by piece so that it can stream: columns, or the JSON format lce-scan, version 1.
class RowFormat {
 public:
  /// `description` holds the keys that go before the rows in JSON.
  RowFormat(std::vector<std::string> parameters, int order, const ScanOptions& options,
            std::vector<std::pair<std::string, std::string>> description);

  /// Says on standard error if a parameter has the name of a CSV column of results, such as a2.
  void mention_repeated_columns() const;

  std::string head() const;
  /// Safe on threads.
  void append(std::string& text, const ScanRow& row, bool first) const;
  std::string foot() const;

 private:
  void append_columns(std::string& text, const ScanRow& row) const;
  void append_json(std::string& text, const ScanRow& row) const;

  std::vector<std::string> parameters_;
  int order_;
  ScanOptions options_;
  std::vector<std::pair<std::string, std::string>> description_;
  int digits_;
};

}  // namespace lce
