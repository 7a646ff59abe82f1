#include "runtime/analysis/simulation/columns.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>
#include <cmath>

#include "runtime/analysis/monotony/measurements.hpp"
#include "runtime/system/mentions.hpp"

namespace lce::simulation {
namespace {

std::size_t given_column(const BlockCells& cells, const std::string& typed, const std::string& field) {
  const std::vector<std::size_t> found = cells.given(typed, field);
  if (found.size() > 1) throw InputError(mark_of(field) + " takes one column");
  return found.front();
}

/// The columns that the user gave, but for those of the errors.
Columns given_columns(const BlockCells& cells, const DataOptions& options) {
  Columns columns;
  if (options.size_column) columns.size = given_column(cells, *options.size_column, "size_column");
  if (options.volume_column) {
    columns.size = given_column(cells, *options.volume_column, "volume_column");
    columns.size_name = "V";
  }
  if (options.coupling_column) {
    columns.coupling = given_column(cells, *options.coupling_column, "coupling_column");
    const ColumnName& name = cells[*columns.coupling].name;
    columns.coupling_name = name.is(ColumnName::Quantity::coupling) ? name.symbol : "coupling";
  }
  if (options.temperature_column) {
    columns.coupling = given_column(cells, *options.temperature_column, "temperature_column");
    const ColumnName& name = cells[*columns.coupling].name;
    columns.coupling_name = name.is(ColumnName::Quantity::temperature) ? name.symbol : "T";
    columns.temperature = true;
  }
  if (!options.chi_column) return columns;
  const std::vector<std::size_t> chis = cells.given(*options.chi_column, "chi_column");
  for (const std::size_t chi : chis) {
    const std::optional<StatedSize>& size = cells[chi].name.size;
    const bool sized = size && (chis.size() > 1 || size->kind != StatedSize::Kind::bare_number);
    columns.chis.push_back({.chi = chi, .size = sized ? size : std::nullopt});
  }
  return columns;
}

void take_given_errors(const BlockCells& cells, const std::vector<std::size_t>& errors, Columns& columns) {
  if (errors.size() != columns.chis.size()) {
    throw InputError(
        fmt::format("@(error_column): {} has {} of chi, but {} of errors {} given", cells.where(),
                    columns.chis.size() == 1 ? "one column" : fmt::format("{} columns", columns.chis.size()),
                    errors.size(), errors.size() == 1 ? "is" : "are"));
  }
  for (std::size_t i = 0; i < errors.size(); ++i) {
    const ColumnName::Error kind = cells[errors[i]].name.error;
    columns.chis[i].error = errors[i];
    if (kind != ColumnName::Error::none && kind != ColumnName::Error::spread)
      columns.chis[i].error_kind = kind;
  }
}

void refuse_double_roles(const BlockCells& cells, const Columns& columns) {
  std::vector<std::size_t> used;
  std::vector<std::size_t> couplings;
  if (columns.size) used.push_back(*columns.size);
  for (const ChiColumn& chi : columns.chis) {
    used.push_back(chi.chi);
    if (chi.error) used.push_back(*chi.error);
    if (std::ranges::count(couplings, chi.coupling) == 0) couplings.push_back(chi.coupling);
  }
  used.insert(used.end(), couplings.begin(), couplings.end());
  std::ranges::sort(used);
  if (const auto twice = std::ranges::adjacent_find(used); twice != used.end()) {
    throw InputError(fmt::format("{}: {} cannot hold two of the size, the coupling, chi and its error",
                                 cells.where(), cells.label(*twice)));
  }
}

}  // namespace

std::vector<std::size_t> unused_columns(const BlockCells& cells, const Columns& columns) {
  std::vector<bool> used(cells.columns().size());
  for (const auto& column : {columns.size, columns.coupling}) {
    if (column) used[*column] = true;
  }
  for (const ChiColumn& chi : columns.chis) {
    used[chi.chi] = true;
    if (chi.coupling > 0) used[chi.coupling] = true;  // it is 0 until it is found
    if (chi.error) used[*chi.error] = true;
  }
  std::vector<std::size_t> unused;
  for (std::size_t column = 0; column < used.size(); ++column) {
    if (!used[column] && !cells[column].empty) unused.push_back(column);
  }
  return unused;
}

std::vector<std::size_t> restarts_of(const std::vector<double>& couplings) {
  std::vector<std::size_t> restarts;
  double direction = 0;
  for (std::size_t row = 1; row < couplings.size(); ++row) {
    const double step = couplings[row] - couplings[row - 1];
    if (step == 0 || std::isnan(step)) continue;
    if (step * direction < 0) restarts.push_back(row);
    direction = step * direction < 0 ? 0 : std::copysign(1.0, step);
  }
  return restarts;
}

Columns find_columns(BlockCells& cells, const DataOptions& options, const KnownSizes& known) {
  Columns columns = given_columns(cells, options);
  const std::optional<std::string>& error = options.error_column;
  const bool no_errors = error && lower_case(trimmed(*error)) == "none";
  const std::vector<std::size_t> errors =
      error && !no_errors ? cells.given(*error, "error_column") : std::vector<std::size_t>();
  for (const std::size_t column : errors) {  // so that it gets no other role
    ColumnName& name = cells.columns()[column].name;
    if (name.error == ColumnName::Error::none) name.error = ColumnName::Error::standard;
  }
  if (cells.block().header.cells.empty()) {
    find_by_position(cells, known, !error, columns);
  } else {
    find_by_names(cells, known, columns);
  }
  if (columns.chis.size() > most_volumes)
    throw InputError(fmt::format("{}: this makes more than {} volumes", cells.where(), most_volumes));
  if (!error) find_errors(cells, columns);
  if (!errors.empty()) take_given_errors(cells, errors, columns);
  for (ChiColumn& chi : columns.chis) {
    if (no_errors) chi.error.reset();
  }
  columns.attached_errors = !error;
  refuse_double_roles(cells, columns);
  return columns;
}

}  // namespace lce::simulation
