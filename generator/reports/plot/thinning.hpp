#pragma once

#include "generator/reports/plot/plot.hpp"

namespace lce {

constexpr std::size_t most_unthinned_points = 4000;  ///< in a panel

/// Whether a point has a place on the axes.
bool drawable(const PlotPoint& point, const Panel& panel);

/// `panel` with fewer points if it has too many. Each curve is cut into narrow strips of x. A strip keeps its
/// highest and lowest point, and those whose error bars reach farthest. A line also keeps its ends in the
/// strip and a gap, and loose points keep one in each band of y, so that no outlier or second branch is lost.
Panel thinned(Panel panel);

}  // namespace lce
