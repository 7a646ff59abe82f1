#pragma once

#include <map>
#include <string>
#include <vector>

#include "generator/reports/plot/plot.hpp"
#include "generator/reports/scan_rows.hpp"
#include "runtime/evaluate/scan/points.hpp"

namespace lce {

/// Keeps an evenly spread sample of a scan's rows, of bounded size, and draws it.
///
/// The horizontal axis is the range with the most points, and the other parameters tell the curves apart.
/// Without a range it is the table's first column.
class ScanPlot {
 public:
  explicit ScanPlot(const ScanPoints& points);

  /// Takes every row, in order.
  void add(const ScanRow& row);

  /// The highest coefficient that is not zero throughout.
  std::vector<Panel> coefficient_panels(const std::string& title) const;
  /// The critical coupling, in `variable`, and the exponent.
  std::vector<Panel> critical_panels(const std::string& title, const std::string& variable) const;

 private:
  template <class Value>
  Panel panel(const std::string& title, const std::string& label, const Value& value) const;

  std::vector<std::string> names_;
  std::size_t axis_ = 0;  ///< into names_
  bool on_grid_;
  bool logarithmic_ = false;
  std::size_t length_;     ///< of a curve, in rows
  std::size_t inner_ = 1;  ///< rows from one point of a curve to its next
  std::size_t curve_count_ = 1;
  std::size_t seen_ = 0;
  std::map<std::size_t, std::vector<ScanRow>> curves_;
};

}  // namespace lce
