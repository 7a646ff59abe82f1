#include "runtime/analysis/simulation/volumes.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>
#include <cmath>
#include <map>

namespace lce::simulation {
namespace {

using Runs = std::vector<Measurement>;

/// Rows with the same chi and error are copies of one measurement, and must not lower its error.
void drop_repeats(Runs& runs) {
  const auto values = [](const Measurement& run) { return std::pair(run.chi, run.error); };
  std::ranges::stable_sort(runs, {}, values);
  runs.erase(std::unique(runs.begin(), runs.end(), [&](auto& a, auto& b) { return values(a) == values(b); }),
             runs.end());
}

/// The mean of n runs, weighted if all have errors. Its `scatter` is sqrt(sum w (chi - mean)^2 / ((n - 1) sum
/// w)).
Measurement mean_of(const Runs& runs) {
  Measurement mean = runs.front();
  if (runs.size() == 1) return mean;
  const double least_error = std::ranges::min(runs, {}, &Measurement::error).error;
  const auto weight = [&](const Measurement& run) {
    return least_error > 0 ? std::pow(least_error / run.error, 2) : 1;
  };
  double total = 0;
  for (const Measurement& run : runs) total += weight(run);
  mean.chi = 0;
  for (const Measurement& run : runs) mean.chi += weight(run) / total * run.chi;
  for (const Measurement& run : runs)
    mean.scatter = std::hypot(
        mean.scatter, std::sqrt(weight(run) / total / (std::ssize(runs) - 1.0)) * (run.chi - mean.chi));
  mean.error = (least_error > 0 ? least_error : std::ranges::max(runs, {}, &Measurement::error).error) /
               std::sqrt(total);
  return mean;
}

/// Whether chi^2 / (n - 1) of the runs exceeds 1 by more than three of its standard deviations.
bool disagree(const Measurement& mean, std::size_t runs) {
  return runs > 1 && mean.error > 0 &&
         std::pow(mean.scatter / mean.error, 2) > 1 + 3 * std::sqrt(2 / (static_cast<double>(runs) - 1));
}

/// A frozen lattice gives chi = 0, or rounding noise of either sign.
void drop_vanishing(Runs& rows, Simulation& simulation, Runs& dropped) {
  const double highest = std::ranges::max(rows, {}, &Measurement::chi).chi;
  std::erase_if(rows, [&](const Measurement& row) {
    if (row.chi > 0) return false;
    if (!(highest > 0) || -row.chi > std::max(1e-6 * highest, 3 * row.error))
      throw InputError(
          fmt::format("{}: chi must be positive, but it is {}", simulation.place_of(row), row.chi));
    dropped.push_back(row);
    return true;
  });
}

std::string count_of_rows(std::size_t count) {
  return count == 1 ? "1 row" : fmt::format("{} rows", count);
}

/// One row for each coupling.
void average_runs(VolumeData& volume, Simulation& simulation,
                  std::optional<std::pair<Measurement, Measurement>>& averaged, Runs& widened) {
  std::map<double, Runs> by_coupling;
  for (const Measurement& row : volume.rows) by_coupling[row.coupling].push_back(row);
  volume.rows.clear();
  for (auto& [coupling, runs] : by_coupling) {
    drop_repeats(runs);
    if (runs.size() > 1 && !averaged) {
      averaged = std::minmax(runs[0], runs[1], [](const Measurement& a, const Measurement& b) {
        return std::pair(a.file, a.line) < std::pair(b.file, b.line);
      });
    }
    Measurement& mean = volume.rows.emplace_back(mean_of(runs));
    if (!(mean.chi > 0 && std::isfinite(mean.chi + mean.scatter)))
      throw InputError(simulation.place_of(mean) + ": chi is too large or too small to be averaged");
    if (!disagree(mean, runs.size())) continue;
    mean.error = mean.scatter;
    widened.push_back(mean);
  }
}

}  // namespace

void collect_volumes(const std::vector<ChiCurve>& curves, Simulation& simulation) {
  std::map<double, Runs> by_size;
  for (const ChiCurve& curve : curves) {
    Runs& rows = by_size[curve.sizes.front().value];
    rows.insert(rows.end(), curve.rows.begin(), curve.rows.end());
    if (by_size.size() > most_volumes)
      throw InputError(fmt::format("{}: this makes more than {} volumes", curve.where, most_volumes));
  }
  Runs dropped, widened, without_error;
  std::optional<std::pair<Measurement, Measurement>> averaged;
  for (auto& [size, rows] : by_size) {
    drop_vanishing(rows, simulation, dropped);
    average_runs(simulation.volumes.emplace_back(VolumeData{size, std::move(rows)}), simulation, averaged,
                 widened);
    for (const Measurement& row : simulation.volumes.back().rows) {
      if (row.error > 0) simulation.has_errors = true;
      if (row.error == 0) without_error.push_back(row);
    }
  }
  if (by_size.size() < 2) {
    throw InputError(
        fmt::format("{}: there is only one volume, {} from here to the end, but the criterion compares two. "
                    "Give @(data) once for each file{}",
                    curves.front().where, simulation.label(by_size.begin()->first),
                    curves.front().from_column ? "" : ", and @(sizes) if that size is wrong"));
  }
  const auto note = [&](const Runs& rows, std::string_view what) {
    if (rows.empty()) return;
    simulation.notices.push_back(fmt::format("{}: {} ({} in all)", simulation.place_of(rows.front()), what,
                                             count_of_rows(rows.size())));
  };
  note(dropped, "chi cannot be told from 0, so the row is left out");
  if (averaged) {
    const auto& [first, second] = *averaged;
    simulation.notices.push_back(fmt::format(
        "{}: rows with the same {} and {}, such as {}, are averaged; if they belong to different models, "
        "give each "
        "its own file",
        simulation.files[first.file], simulation.size_name, simulation.coupling_name,
        first.file == second.file ? fmt::format("lines {} and {}", first.line, second.line)
                                  : fmt::format("line {} and {}", first.line, simulation.place_of(second))));
  }
  note(widened,
       "the runs differ by more than their errors allow, so their scatter gives the error of the mean");
  if (simulation.has_errors)
    note(without_error,
         "the error is 0 or missing, so the scatter of the rows about a smooth curve gives it");
}

}  // namespace lce::simulation
