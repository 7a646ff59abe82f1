#include "runtime/analysis/monotony/measurements.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "lce/error.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

struct Columns {
  std::size_t size = 0;
  std::size_t coupling = 1;
  std::size_t chi = 2;
  std::optional<std::size_t> error;
};

std::size_t required_column(const Table& table, const std::vector<std::string>& names) {
  if (const auto column = find_column(table, names)) return *column;
  throw InputError(fmt::format("{}: no column is named {}; the header is {}",
                               place(table.file, table.header.line), joined(names, " or "),
                               in_quotes(joined(table.header.cells, ", "))));
}

Columns columns_of(const Table& table) {
  if (table.header.cells.empty()) {
    const Row& first = table.rows.front();
    if (first.cells.size() != 3 && first.cells.size() != 4) {
      throw InputError(fmt::format(
          "{}: without a header the columns are L, kappa, chi and optionally its error, but this row has {}",
          place(table.file, first.line), first.cells.size()));
    }
    return {.error = first.cells.size() == 4 ? std::optional<std::size_t>(3) : std::nullopt};
  }
  return {required_column(table, {"L", "V", "size", "volume"}),
          required_column(table, {"kappa", "beta", "K", "coupling"}),
          required_column(table, {"chi", "chi2", "chi_2", "susceptibility"}),
          find_column(table, {"chi_error", "chi_err", "chi2_error", "chi2_err", "error_chi", "err_chi",
                              "dchi", "d_chi", "delta_chi", "sigma_chi", "error", "err", "errors", "stderr",
                              "uncertainty", "sigma"})};
}

Measurement measurement_in(const Table& table, const Row& row, const Columns& columns) {
  const Measurement result{double_at(table, row, columns.coupling), double_at(table, row, columns.chi),
                           columns.error ? double_at(table, row, *columns.error) : 0, row.line};
  if (!(result.chi > 0)) {
    throw InputError(
        fmt::format("{}: chi must be positive, but it is {}", place(table.file, row.line), result.chi));
  }
  if (result.error < 0) {
    throw InputError(fmt::format("{}: an error cannot be negative, but this one is {}",
                                 place(table.file, row.line), result.error));
  }
  return result;
}

/// Rows with the same chi and error are copies of one measurement, and must not lower its error.
void drop_repeats(std::vector<Measurement>& runs) {
  const auto values = [](const Measurement& run) { return std::pair(run.chi, run.error); };
  std::ranges::stable_sort(runs, {}, values);
  runs.erase(std::unique(runs.begin(), runs.end(), [&](auto& a, auto& b) { return values(a) == values(b); }),
             runs.end());
}

/// The weighted mean of runs at one coupling.
Measurement mean_of(const std::vector<Measurement>& runs) {
  Measurement mean = runs.front();
  if (runs.size() == 1) return mean;
  const double least_error = std::ranges::min(runs, {}, &Measurement::error).error;
  double total = 0;
  mean.chi = 0;
  for (const Measurement& run : runs) {
    const double weight = least_error > 0 ? std::pow(least_error / run.error, 2) : 1;
    mean.chi += weight * run.chi;
    total += weight;
  }
  mean.chi /= total;
  mean.error = least_error / std::sqrt(total);
  return mean;
}

}  // namespace

std::string Simulation::label(double size) const {
  return fmt::format("{} = {}", size_name, size);
}

Simulation read_simulation(const Table& table) {
  if (table.rows.empty()) throw InputError(table.file + ": there are no rows of numbers");
  const Columns columns = columns_of(table);
  Simulation result;
  result.file = table.file;
  if (find_column(table, {"V", "volume"}) == columns.size) result.size_name = "V";
  for (const char* name : {"beta", "K", "coupling"}) {
    if (find_column(table, {name}) == columns.coupling) result.coupling_name = name;
  }

  std::map<double, std::map<double, std::vector<Measurement>>> runs;
  for (const Row& row : table.rows) {
    const double size = double_at(table, row, columns.size);
    if (!(size > 0)) {
      throw InputError(fmt::format("{}: {} must be positive, but it is {}", place(table.file, row.line),
                                   result.size_name, size));
    }
    const Measurement measurement = measurement_in(table, row, columns);
    runs[size][measurement.coupling].push_back(measurement);
    if (runs.size() > most_volumes) {
      throw InputError(
          fmt::format("{}: this makes more than {} volumes", place(table.file, row.line), most_volumes));
    }
  }
  if (runs.size() < 2) {
    throw InputError(
        fmt::format("{}: there is only one volume, {} from here to the end, but the criterion compares two",
                    place(table.file, table.rows.front().line), result.label(runs.begin()->first)));
  }
  for (auto& [size, by_coupling] : runs) {
    result.volumes.push_back({size, {}});
    for (auto& [coupling, same] : by_coupling) {
      drop_repeats(same);
      if (same.size() > 1 && !result.averaged_lines)
        result.averaged_lines = std::minmax(same[0].line, same[1].line);
      result.volumes.back().rows.push_back(mean_of(same));
    }
  }
  return result;
}

}  // namespace lce
