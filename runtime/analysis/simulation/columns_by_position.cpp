#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>

#include "runtime/analysis/simulation/columns.hpp"

namespace lce::simulation {
namespace {

/// Whether a column without a name has few values, each in many rows. So has the coupling of several runs,
/// but it changes from row to row, and is followed by values that never repeat.
bool looks_like_sizes(const BlockCells::Column& column, const BlockCells::Column& other, bool alone) {
  const std::size_t rows = column.values.size();
  if (2 * column.distinct > rows || !(column.whole || alone)) return false;
  return 2 * column.changes < rows || (column.whole && (alone || 4 * other.distinct <= 3 * rows));
}

/// `doubt` continues "no line names the columns".
[[noreturn]] void refuse_positions(const BlockCells& cells, const std::string& doubt) {
  const Block& block = cells.block();
  const std::string cause =
      (block.unfit_header > 0
           ? fmt::format("the names on line {} do not fit the {} columns", block.unfit_header, block.width)
           : "no line names the columns") +
      doubt;
  throw InputError(fmt::format(
      "{}: {}. Give the columns by their numbers from 1, with @(coupling_column) or @(temperature_column), "
      "@(chi_column) and @(error_column), and the size with @(size_column) or @(sizes)",
      cells.where(), cause));
}

/// Takes `rest` as a column of chi for each of `count` sizes, perhaps with errors. False if they are too
/// many.
bool take_column_for_each_size(const BlockCells& cells, const std::vector<std::size_t>& rest,
                               std::size_t count, Columns& columns) {
  const auto take = [&](std::size_t step, std::optional<std::size_t> to_error) {
    std::vector<ChiColumn> chis;
    for (std::size_t i = 0; i < count; ++i) {
      chis.push_back({rest[i * step]});
      if (!to_error) continue;
      chis.back().error = rest[i * step + *to_error];
      if (!cells.may_be_error(rest[i * step + *to_error], chis.back().chi)) return false;
    }
    columns.chis = std::move(chis);
    return true;
  };
  if (rest.size() == count) return take(1, std::nullopt);
  return rest.size() == 2 * count && (take(1, count) || take(2, 1));
}

void find_chi_by_position(const BlockCells& cells, const KnownSizes& known, bool with_errors,
                          std::size_t coupling, Columns& columns) {
  std::vector<std::size_t> rest = unused_columns(cells, columns);
  std::erase_if(rest, [&](std::size_t column) {
    return cells[column].name.error != ColumnName::Error::none && !with_errors;
  });
  const bool one_run = restarts_of(cells[coupling].values).empty();
  if (!columns.size && known.listed > 1 && one_run &&
      take_column_for_each_size(cells, rest, known.listed, columns))
    return;
  if (rest.empty() || rest.size() > 2) {
    refuse_positions(cells,
                     fmt::format(", and there {} for chi and its error",
                                 rest.empty() ? "is none left" : fmt::format("are {} left", rest.size())));
  }
  columns.chis.push_back({rest.front()});
  if (rest.size() == 1) return;
  if (!columns.size && (cells[rest[0]].has_errors || !cells.may_be_error(rest[1], rest[0]))) {
    refuse_positions(cells, fmt::format(". {} may be chi and {} its error, which is "
                                        "then large; or they are two observables, or chi for two sizes",
                                        cells.label(rest[0]), cells.label(rest[1])));
  }
  if (cells[rest[0]].has_errors || cells[rest[1]].has_errors)
    refuse_positions(cells, fmt::format(", so chi may be {}", cells.labels(rest, " or ")));
  columns.chis.back().error = rest[1];
}

}  // namespace

void find_by_position(const BlockCells& cells, const KnownSizes& known, bool with_errors, Columns& columns) {
  std::vector<std::size_t> rest = unused_columns(cells, columns);
  const std::size_t needed = (columns.coupling ? 0 : 1) + (columns.chis.empty() ? 1 : 0);
  if (!columns.size && rest.size() > needed && cells.block().header.cells.empty()) {
    const std::size_t other = columns.coupling.value_or(rest[std::min<std::size_t>(1, rest.size() - 1)]);
    if (looks_like_sizes(cells[rest[0]], cells[other], known.alone)) {
      columns.size = rest[0];
    } else if (!columns.coupling && known.alone && looks_like_sizes(cells[rest[1]], cells[rest[0]], false)) {
      columns.size = rest[1];
    }
  }
  rest = unused_columns(cells, columns);
  if (!columns.coupling) {
    if (rest.empty()) refuse_positions(cells, ", and none is left for the coupling");
    columns.coupling = rest.front();
    if (cells.block().unfit_header > 0) columns.coupling_name = "coupling";
  }
  if (columns.chis.empty()) find_chi_by_position(cells, known, with_errors, *columns.coupling, columns);
  for (ChiColumn& chi : columns.chis) chi.coupling = *columns.coupling;
}

}  // namespace lce::simulation
