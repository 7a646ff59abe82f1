#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <complex>
#include <map>
#include <span>

#include "generator/reports/plot/plot.hpp"
#include "generator/symbolic/caption.hpp"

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

struct SampledRow {
  std::vector<double> point;
  std::vector<std::complex<double>> coefficients;  ///< empty where the model is undefined
  double error;
  std::optional<CriticalPoint> critical_point;
  std::optional<Estimate> nu;
};

SampledRow sampled_row(const ScanResult& part, std::size_t row) {
  const auto point = std::span(part.points).subspan(row * part.parameters.size(), part.parameters.size());
  const std::size_t count = part.statuses[row] == ScanResult::Status::undefined ? 0 : part.order + 1;
  std::vector<std::complex<double>> coefficients;
  coefficients.reserve(count);
  for (std::size_t i = row * count; i < (row + 1) * count; ++i)
    coefficients.emplace_back(part.coefficients[i], part.is_complex ? part.imaginary[i] : 0);
  return {{point.begin(), point.end()},
          std::move(coefficients),
          part.errors[row],
          part.analyzed ? part.critical_points[row] : std::nullopt,
          part.with_nu ? part.nu[row] : std::nullopt};
}

}  // namespace

/// An evenly spread sample of a scan's rows, of bounded size.
///
/// The horizontal axis is the variation with the most points, and the other parameters tell the curves apart.
/// Without a variation it is the first column of the table of points.
struct ScanPlotter::Sample {
 public:
  explicit Sample(const ScanResult& first)
      : title_(fmt::format("{}, order {}", title_of(first.caption), first.order)),
        variable_(variable_text(first.caption)),
        names_(first.parameters),
        analyzed_(first.analyzed),
        with_nu_(first.with_nu),
        is_complex_(first.is_complex),
        on_grid_(!first.axes.empty()),
        length_(first.total_rows) {
    if (!on_grid_) return;
    const auto longest = std::ranges::max_element(first.axes, {}, &ScanResult::Axis::points);
    axis_ = names_.size() - (first.axes.end() - longest);
    logarithmic_ = longest->logarithmic;
    length_ = longest->points;
    curve_count_ = first.total_rows / length_;
    for (auto later = longest + 1; later != first.axes.end(); ++later) inner_ *= later->points;
  }

  void add(const ScanResult& part) {
    for (std::size_t row = 0; row < part.rows(); ++row) {
      const std::size_t index = part.first_row + row;
      const std::size_t curve = index / (inner_ * length_) * inner_ + index % inner_;
      if (is_sampled(curve, curve_count_, most_curves) &&
          is_sampled(index / inner_ % length_, length_, most_curve_points))
        curves_[curve].push_back(sampled_row(part, row));
    }
  }

  std::vector<Panel> panels() const { return analyzed_ ? critical_panels() : coefficient_panels(); }

 private:
  template <class Height>
  Panel panel(const std::string& title, const std::string& label, const Height& value) const {
    Panel result{title, {names_[axis_], logarithmic_}, {label}, {}};
    for (const auto& [index, rows] : curves_) {
      Curve& curve = result.curves.emplace_back();
      curve.stroke = on_grid_ ? Stroke::points_and_line : Stroke::points;
      for (std::size_t i = 0; on_grid_ && i < names_.size(); ++i) {
        if (i != axis_)
          curve.label +=
              fmt::format("{}{} = {:g}", curve.label.empty() ? "" : ", ", names_[i], rows.front().point[i]);
      }
      for (const SampledRow& row : rows) {
        const Estimate estimate = value(row);
        curve.points.push_back({row.point[axis_], estimate.value, estimate.error});
      }
    }
    return result;
  }

  /// The highest coefficient that is not zero throughout.
  std::vector<Panel> coefficient_panels() const {
    std::size_t order = 0;
    for (const auto& [index, rows] : curves_) {
      for (const SampledRow& row : rows) {
        for (std::size_t n = order; n < row.coefficients.size(); ++n) {
          if (row.coefficients[n] != 0.0) order = n;
        }
      }
    }
    const auto part_panel = [&](const std::string& title, const char* label, bool is_imaginary) {
      Panel drawn = panel(title, fmt::format("{} a{}", label, order), [&](const SampledRow& row) {
        if (row.coefficients.empty()) return Estimate{NAN, NAN};
        const std::complex<double> value = row.coefficients[order];
        return Estimate{is_imaginary ? value.imag() : value.real(), std::abs(value) * row.error};
      });
      drawn.y.logarithmic = spans_decades(drawn);
      return drawn;
    };
    if (!is_complex_) return {part_panel(title_, "coefficient", false)};
    return {part_panel(title_, "real part of", false), part_panel("", "imaginary part of", true)};
  }

  std::vector<Panel> critical_panels() const {
    const auto member = [](Estimate CriticalPoint::*estimate) {
      return [estimate](const SampledRow& row) {
        return row.critical_point ? *row.critical_point.*estimate : Estimate{NAN, 0};
      };
    };
    std::vector<Panel> panels = {panel(title_, "critical " + variable_, member(&CriticalPoint::coupling)),
                                 panel("", "exponent", member(&CriticalPoint::exponent))};
    if (with_nu_)
      panels.push_back(panel("", "nu", [](const SampledRow& row) {
        return row.nu.value_or(Estimate{NAN, 0});
      }));
    return panels;
  }

  std::string title_, variable_;
  std::vector<std::string> names_;
  bool analyzed_;
  bool with_nu_;
  bool is_complex_;
  bool on_grid_;
  std::size_t axis_ = 0;  ///< into names_
  bool logarithmic_ = false;
  std::size_t length_;     ///< of a curve, in rows
  std::size_t inner_ = 1;  ///< rows from one point of a curve to its next
  std::size_t curve_count_ = 1;
  std::map<std::size_t, std::vector<SampledRow>> curves_;
};

void ScanPlotter::add(const ScanResult& part) {
  if (part.rows() == 0) return;
  if (sample_ == nullptr || part.first_row == 0) sample_ = std::make_shared<Sample>(part);
  sample_->add(part);
}

Plot ScanPlotter::plot() const {
  return plot_of(sample_ == nullptr ? std::vector<Panel>(1) : sample_->panels());
}

Plot plot(const ScanResult& result) {
  ScanPlotter plotter;
  plotter.add(result);
  return plotter.plot();
}

}  // namespace lce
