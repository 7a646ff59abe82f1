#include "runtime/analysis/remarks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace lce {
namespace {

int digits_for(double relative_error) {
  return static_cast<int>(std::clamp(std::floor(1 - std::log10(relative_error)), 2.0, 4.0));
}

}  // namespace

std::string negative_axis_remark(const Estimate& place) {
  return fmt::format("the nearest real singularity lies on the negative axis, near {:.{}g}", -place.value,
                     digits_for(place.error / place.value));
}

std::string complex_pair_remark(const ReducedSeries& series, const SharedRoot& root) {
  const double radius = series.to_original(std::abs(root.place));
  const Complex x = std::polar(radius, std::abs(std::arg(root.place)) / series.stride);
  const double resolution = std::max(10 * root.spread, 1e-4);
  const std::string real = std::abs(x.real()) < resolution * radius
                               ? ""
                               : fmt::format("{:.{}g} ", x.real(), digits_for(resolution));
  return fmt::format(
      "a complex pair of singularities, near {}+- {:.{}g} i, is closer to 0 than any on the positive axis",
      real, x.imag(), digits_for(resolution));
}

std::string unconfirmed_remark(const ReducedSeries& series, const SharedRoot& root,
                               const SharedRoot& positive) {
  return fmt::format(
      "most approximants are singular near {:.{}g} too, and the terms do not show whether f is singular "
      "there or "
      "only near {:.4g}",
      series.to_original(root.place.real()), digits_for(std::max(10 * root.spread, 1e-4)),
      series.to_original(positive.place.real()));
}

}  // namespace lce
