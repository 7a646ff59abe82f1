#include "generator/reports/plot/thinning.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

namespace lce {
namespace {

constexpr std::size_t most_strips = 300;
constexpr std::size_t least_strips = 40;
constexpr std::size_t bands = 20;

/// Equal parts of the range that an axis shows.
class AxisParts {
 public:
  AxisParts(const Panel& panel, const Axis& axis, double PlotPoint::*coordinate, std::size_t parts)
      : logarithmic_(axis.logarithmic), parts_(static_cast<double>(parts)) {
    for (const Curve& curve : panel.curves) {
      for (const PlotPoint& point : curve.points) {
        if (!drawable(point, panel)) continue;
        from_ = std::min(from_, scaled(point.*coordinate));
        to_ = std::max(to_, scaled(point.*coordinate));
      }
    }
    if (axis.from < axis.to) from_ = scaled(axis.from), to_ = scaled(axis.to);
  }

  /// What lies outside the range is in part -1 or `parts`.
  int of(double value) const {
    const double share = (scaled(value) - from_) / (to_ - from_);
    return std::isnan(share) ? 0 : static_cast<int>(std::floor(std::clamp(share * parts_, -1.0, parts_)));
  }

 private:
  double scaled(double value) const {
    return logarithmic_ ? std::log(value) : value / 2;
  }  // halved, lest to - from overflow

  bool logarithmic_;
  double parts_;
  double from_ = INFINITY;
  double to_ = -INFINITY;
};

using Strip = std::vector<std::size_t>;  ///< indices of drawable points, ascending

/// A line is cut where it passes into another strip. One that zigzags is cut into equal numbers of points.
std::vector<Strip> strips_of(const Curve& curve, const Panel& panel, const AxisParts& x, std::size_t count) {
  std::map<long, Strip> strips;
  const auto fill = [&](const auto& key) {
    strips.clear();
    for (std::size_t i = 0; i < curve.points.size(); ++i) {
      if (drawable(curve.points[i], panel)) strips[key(i)].push_back(i);
    }
  };
  long passes = 0;
  int last = 0;
  fill([&](std::size_t i) -> long {
    const int part = x.of(curve.points[i].x);
    if (curve.stroke == Stroke::points) return part;
    return passes += std::exchange(last, part) != part ? 1 : 0;
  });
  if (strips.size() > 4 * count)
    fill([&](std::size_t i) { return static_cast<long>(i * count / curve.points.size()); });
  std::vector<Strip> all;
  all.reserve(strips.size());
  for (auto& [key, strip] : strips) all.push_back(std::move(strip));
  return all;
}

void keep_extremes(const std::vector<PlotPoint>& points, const Strip& strip, std::vector<bool>& kept) {
  const auto keep_both = [&](double PlotPoint::*value, double PlotPoint::*error, double reach) {
    const auto bar = [&](std::size_t i) {
      return std::isfinite(points[i].*error) ? reach * std::abs(points[i].*error) : 0;
    };
    kept[std::ranges::min(strip, {}, [&](std::size_t i) { return points[i].*value - bar(i); })] = true;
    kept[std::ranges::max(strip, {}, [&](std::size_t i) { return points[i].*value + bar(i); })] = true;
  };
  keep_both(&PlotPoint::y, &PlotPoint::y_error, 0);
  keep_both(&PlotPoint::y, &PlotPoint::y_error, 1);
  if (std::ranges::any_of(strip, [&](std::size_t i) { return points[i].x_error != 0; }))
    keep_both(&PlotPoint::x, &PlotPoint::x_error, 1);
}

std::vector<PlotPoint> thinned_points(const Curve& curve, const Panel& panel, const AxisParts& x,
                                      const AxisParts& y, std::size_t count) {
  const std::vector<PlotPoint>& points = curve.points;
  std::vector<bool> kept(points.size());
  Strip all;
  for (const Strip& strip : strips_of(curve, panel, x, count)) {
    keep_extremes(points, strip, kept);
    all.insert(all.end(), strip.begin(), strip.end());
    if (curve.stroke != Stroke::points) kept[strip.front()] = kept[strip.back()] = true;
    if (curve.stroke == Stroke::line || curve.stroke == Stroke::dashed) continue;
    std::vector<bool> shown(bands + 2);
    for (const bool of_kept : {true, false}) {
      for (const std::size_t i : strip) {
        const auto band = static_cast<std::size_t>(y.of(points[i].y) + 1L);
        if (kept[i] != of_kept || shown[band]) continue;
        shown[band] = true;
        kept[i] = true;
      }
    }
  }
  if (all.empty()) return {};
  const auto [left, right] = std::ranges::minmax(all, {}, [&](std::size_t i) { return points[i].x; });
  kept[left] = kept[right] = true;
  std::vector<PlotPoint> fewer;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const bool starts_gap = !drawable(points[i], panel) && !fewer.empty() && drawable(fewer.back(), panel);
    if (kept[i] || starts_gap) fewer.push_back(points[i]);
  }
  return fewer;
}

}  // namespace

bool drawable(const PlotPoint& point, const Panel& panel) {
  return std::isfinite(point.x) && std::isfinite(point.y) && (!panel.x.logarithmic || point.x > 0) &&
         (!panel.y.logarithmic || point.y > 0);
}

Panel thinned(Panel panel) {
  std::size_t total = 0;
  for (const Curve& curve : panel.curves) total += curve.points.size();
  if (total <= most_unthinned_points) return panel;
  const std::size_t strips =
      std::clamp(most_unthinned_points / 4 / panel.curves.size(), least_strips, most_strips);
  const AxisParts x(panel, panel.x, &PlotPoint::x, strips);
  const AxisParts y(panel, panel.y, &PlotPoint::y, bands);
  for (Curve& curve : panel.curves) {
    if (curve.points.size() > 2 * strips) curve.points = thinned_points(curve, panel, x, y, strips);
  }
  return panel;
}

}  // namespace lce
