#include "generator/reports/scan_plot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace lce {
namespace {

constexpr std::size_t most_curves = 6, most_curve_points = 400;

/// Whether `index` is among `most` evenly spread ones below `count`, which include both ends.
bool is_sampled(std::size_t index, std::size_t count, std::size_t most) {
  return count <= most || index == 0 ||
         index * (most - 1) / (count - 1) != (index - 1) * (most - 1) / (count - 1);
}

bool spans_decades(const Panel& panel) {
  double least = INFINITY, most = 0;
  for (const Curve& curve : panel.curves) {
    for (const PlotPoint& point : curve.points) {
      least = std::fmin(least, point.y);
      most = std::fmax(most, point.y);
    }
  }
  return least > 0 && most > 100 * least;
}

}  // namespace

ScanPlot::ScanPlot(const ScanPoints& points)
    : names_(points.names()), on_grid_(!points.ranges().empty()), length_(points.size()) {
  if (!on_grid_) return;
  const std::vector<Range>& ranges = points.ranges();
  const auto longest = std::max_element(ranges.begin(), ranges.end(),
                                        [](const Range& a, const Range& b) { return a.points < b.points; });
  axis_ = names_.size() - (ranges.end() - longest);
  logarithmic_ = longest->has_logarithmic_axis();
  length_ = longest->points;
  curve_count_ = points.size() / length_;
  for (auto range = longest + 1; range != ranges.end(); ++range) inner_ *= range->points;
}

void ScanPlot::add(const ScanRow& row) {
  const std::size_t index = seen_++;
  const std::size_t curve = index / (inner_ * length_) * inner_ + index % inner_;
  if (is_sampled(curve, curve_count_, most_curves) &&
      is_sampled(index / inner_ % length_, length_, most_curve_points)) {
    curves_[curve].push_back(row);
  }
}

template <class Value>
Panel ScanPlot::panel(const std::string& title, const std::string& label, const Value& value) const {
  Panel result{title, {names_[axis_], logarithmic_}, {label}, {}};
  for (const auto& [index, rows] : curves_) {
    Curve& curve = result.curves.emplace_back();
    curve.stroke = on_grid_ ? Stroke::points_and_line : Stroke::points;
    for (std::size_t i = 0; on_grid_ && i < names_.size(); ++i) {
      if (i != axis_)
        curve.label +=
            fmt::format("{}{} = {:g}", curve.label.empty() ? "" : ", ", names_[i], rows.front().point[i]);
    }
    for (const ScanRow& row : rows) {
      const Estimate estimate = value(row);
      curve.points.push_back({row.point[axis_], estimate.value, estimate.error});
    }
  }
  return result;
}

std::vector<Panel> ScanPlot::coefficient_panels(const std::string& title) const {
  std::size_t order = 0;
  for (const auto& [index, rows] : curves_) {
    for (const ScanRow& row : rows) {
      for (std::size_t n = order; n < row.series.coefficients.size(); ++n) {
        if (row.series.coefficients[n] != 0) order = n;
      }
    }
  }
  Panel top = panel(title, fmt::format("coefficient a{}", order), [order](const ScanRow& row) {
    const double value = row.series.coefficients.empty() ? NAN : row.series.coefficients[order];
    return Estimate{value, std::abs(value) * row.series.error};
  });
  top.y.logarithmic = spans_decades(top);
  return {top};
}

std::vector<Panel> ScanPlot::critical_panels(const std::string& title, const std::string& variable) const {
  const auto member = [](Estimate CriticalPoint::*estimate) {
    return [estimate](const ScanRow& row) {
      return row.critical_point ? *row.critical_point.*estimate : Estimate{NAN, 0};
    };
  };
  return {panel(title, "critical " + variable, member(&CriticalPoint::coupling)),
          panel("", "exponent", member(&CriticalPoint::exponent))};
}

}  // namespace lce
