#include "runtime/analysis/simulation/doubts.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>
#include <cmath>

namespace lce::simulation {
namespace {

/// Whether `bound` stays on one side of chi, and within half of it, in nine rows of ten.
bool may_be_bound(const BlockCells::Column& bound, const BlockCells::Column& chi) {
  std::size_t rows = 0, below = 0, above = 0;
  for (std::size_t row = 0; row < chi.values.size(); ++row) {
    if (!(chi.values[row] > 0)) continue;
    ++rows;
    const double ratio = bound.values[row] / chi.values[row];
    if (ratio >= 0.5 && ratio <= 1) ++below;
    if (ratio >= 1 && ratio <= 1.5) ++above;
  }
  return rows > 0 && 10 * std::max(below, above) >= 9 * rows;
}

double highest_chi(const VolumeData& volume) {
  return std::ranges::max(volume.rows, {}, &Measurement::chi).chi;
}

}  // namespace

std::vector<std::string> doubts_about_columns(const BlockCells& cells, const Columns& columns,
                                              bool chi_given) {
  std::vector<std::size_t> bounds, rivals;
  for (const std::size_t column : unused_columns(cells, columns)) {
    const BlockCells::Column& of = cells[column];
    if (of.distinct < 2 || std::ranges::count(columns.doubts, column) > 0) continue;
    const bool is_bound = std::ranges::any_of(columns.chis, [&](const ChiColumn& chi) {
      return columns.attached_errors && !chi.error && !cells[chi.chi].has_errors &&
             may_be_bound(of, cells[chi.chi]);
    });
    if (is_bound && of.name.symbol.empty()) bounds.push_back(column);
    if (!chi_given && of.name.is(ColumnName::Quantity::chi)) rivals.push_back(column);
  }
  std::vector<std::string> notices;
  const auto note = [&](const std::vector<std::size_t>& doubtful, const char* what, const char* advice) {
    if (doubtful.empty()) return;
    notices.push_back(fmt::format("{} may hold {}, and {} not used; if so, {}",
                                  cells.labels(doubtful, " or "), what, doubtful.size() == 1 ? "is" : "are",
                                  advice));
  };
  note(columns.doubts, "the errors of chi", "give @(error_column)");
  if (bounds.size() > 1 || bounds != rivals)
    note(bounds, "the errors of chi as the ends of an interval", "add a column with the standard error");
  note(rivals, "the susceptibility that is meant", "give @(chi_column)");
  return notices;
}

void check_growth(const std::vector<ChiCurve>& curves, bool chi_given, Simulation& simulation) {
  const VolumeData &small = simulation.volumes.front(), &large = simulation.volumes.back();
  const double growth = highest_chi(large) / highest_chi(small);
  const std::string heights =
      fmt::format("the highest chi is {:.3g} for {} and {:.3g} for {}", highest_chi(small),
                  simulation.label(small.size), highest_chi(large), simulation.label(large.size));
  const auto is_divided = [](const ChiCurve& curve) { return !curve.divided_chi.empty(); };
  const auto divided = std::ranges::find_if(curves, is_divided);
  if (divided == curves.end()) {
    constexpr double beyond_noise = 0.9;
    if (growth < beyond_noise) {
      simulation.notices.push_back(heights +
                                   ", but at a transition it grows with the size. Check the sizes, and that "
                                   "chi is V (<m^2> - <m>^2), with m per site");
    }
    return;
  }
  const bool alike = std::ranges::all_of(curves, is_divided);
  if (!chi_given && (!alike || growth < std::min(2.0, large.size / small.size))) {
    throw InputError(
        fmt::format("{}: {} may be the susceptibility per site, which is needed, or that divided by the "
                    "volume once more: "
                    "{}. Multiply it by the volume, or give @(chi_column) to take it as it is",
                    divided->where, divided->divided_chi, heights));
  }
  simulation.notices.push_back(
      fmt::format("{} is taken as the susceptibility per site, V (<m^2> - <m>^2), and is not rescaled: {}",
                  divided->divided_chi, heights));
}

}  // namespace lce::simulation
