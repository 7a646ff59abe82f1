#include "generator/engines/graphs/forecast.hpp"

#include <algorithm>
#include <cmath>

#include "generator/engines/graphs/graph_sum.hpp"

namespace lce::graphs {
namespace {

/// The budget of the trial run. Multiple-line graphs need more orders to show their rate of growth.
double trial_seconds(const Task& task) {
  return task.kind.plain() ? 0.06 : 0.2;
}

/// The figures grow like c^L (L!)^exponent. Steps of two orders smooth out the difference between even and
/// odd ones.
double next_figure(const std::vector<double>& figures, double exponent) {
  constexpr double steepest_ratio = 30;
  const std::size_t next = figures.size();
  if (next < 4) return next == 0 ? 0 : figures.back() * steepest_ratio;
  const double order = static_cast<double>(next);
  if (figures[next - 4] == 0) return figures[next - 2] * order * order;
  return figures[next - 2] * figures[next - 2] / figures[next - 4] *
         std::pow(order / (order - 2), 2 * exponent);
}

/// Whether the bonds that the embeddings of `lines` lines can visit fit in memory. Only a lattice that is
/// given by its bonds has them stored.
bool neighbourhood_fits(const Task& task, int lines) {
  constexpr double most_stored_bonds = 1e8;
  if (!task.lattice || task.lattice->family != LatticeFamily::general) return true;
  const Lattice& lattice = *task.lattice;
  const int radius = task.weight == DisplacementWeight::one ? (lines - 1) / 2 : lines - 1;
  const auto bonds =
      static_cast<double>(std::ranges::max(lattice.bonds, {}, &std::vector<Bond>::size).size());
  auto sites_in_box = static_cast<double>(lattice.bonds.size());
  for (int axis = 0; axis < lattice.dimension; ++axis) {
    int stride = 1;
    for (const std::vector<Bond>& of_site : lattice.bonds) {
      for (const Bond& bond : of_site) stride = std::max(stride, std::abs(bond.shift[axis]));
    }
    const int span = 2 * radius * stride + 1;
    sites_in_box *= lattice.extent[axis] == 0 ? span : std::min(span, lattice.extent[axis]);
  }
  return bonds * std::min(sites_in_box, std::pow(bonds, radius) / std::tgamma(radius + 1)) <=
         most_stored_bonds;
}

/// `run(lines)` does the work of one order on `meter`, and returns its number of graphs.
Forecast extrapolated(const Task& task, const WorkMeter& meter, const std::function<double(int)>& run) {
  Forecast result;
  try {
    for (int lines = 0; lines <= task.lines; ++lines) {
      result.graphs.push_back(run(lines));
      result.seconds.push_back(meter.seconds());
    }
  } catch (const WorkMeter::Exhausted&) {
    const double exponent = task.kind.plain() ? 0.4 : 0.9;
    for (double least = meter.seconds(); std::ssize(result.seconds) <= task.lines;
         least = result.seconds.back()) {
      result.seconds.push_back(std::max(least, next_figure(result.seconds, exponent)));
      result.graphs.push_back(next_figure(result.graphs, exponent));
    }
  }
  for (int lines = 1; lines <= task.lines; ++lines) {
    if (neighbourhood_fits(task, lines)) continue;
    std::fill(result.seconds.begin() + lines, result.seconds.end(), std::numeric_limits<double>::infinity());
    break;
  }
  return result;
}

}  // namespace

int Forecast::reach() const {
  return static_cast<int>(std::ranges::upper_bound(seconds, most_seconds) - seconds.begin()) - 1;
}

Forecast forecast_sum(Task task) {
  task.lines = std::min(task.lines, most_lines);
  WorkMeter meter(trial_seconds(task));
  PartialSum sum(task, meter);
  return extrapolated(task, meter, [&](int lines) {
    for_each_skeleton(task.kind, lines, meter, [&](const Skeleton& skeleton) { sum.add(skeleton, lines); });
    sum.finish();
    return 0;
  });
}

Forecast forecast_listing(Task task) {
  task.lines = std::min(task.lines, most_lines);
  WorkMeter meter(trial_seconds(task));
  Weigher weigher(task, meter);
  return extrapolated(task, meter, [&](int lines) {
    double count = 0;
    weigher.for_each_graph(lines, [&](const Graph&, const Factors&) { ++count; });
    return count;
  });
}

}  // namespace lce::graphs
