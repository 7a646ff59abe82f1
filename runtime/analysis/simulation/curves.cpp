#include "runtime/analysis/simulation/curves.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>
#include <cmath>
#include <map>

#include "runtime/input/separated.hpp"
#include "runtime/system/context.hpp"

namespace lce::simulation {
namespace {

/// The size of each row. It may stand only in the first of its rows, as in merged cells of a spreadsheet.
std::vector<double> row_sizes(const BlockCells& cells, std::size_t column, const std::string& name) {
  const std::size_t rows = cells.block().rows.size();
  bool only_in_first = true;
  for (std::size_t row = 1; row < rows; ++row)
    only_in_first = only_in_first && (cells.text(row, column).empty() || cells.text(row - 1, column).empty());
  std::vector<double> sizes;
  for (std::size_t row = 0; row < rows; ++row) {
    const bool continues = only_in_first && row > 0 && cells.text(row, column).empty();
    sizes.push_back(continues ? sizes.back() : cells.value(row, column));
    if (!(sizes.back() > 0)) {
      throw InputError(fmt::format("{}: {} must be positive, but it is {}",
                                   place(cells.block().file, cells.block().rows[row].line), name,
                                   sizes.back()));
    }
  }
  return sizes;
}

double standard_error(const BlockCells& cells, const Columns& columns, const ChiColumn& of, std::size_t row,
                      double chi) {
  const std::string where = place(cells.block().file, cells.block().rows[row].line);
  double error = 0;
  try {
    error = of.error                  ? cells.value(row, *of.error)
            : columns.attached_errors ? cells.attached_error(row, of.chi)
                                      : 0;
  } catch (const InputError& fault) {
    throw InputError(std::string(fault.what()) + ". To do without the errors, give @(error_column=none)");
  }
  if (error < 0)
    throw InputError(fmt::format("{}: an error cannot be negative, but this one is {}", where, error));
  using enum ColumnName::Error;
  if (of.error_kind == variance) return std::sqrt(error);
  if (of.error_kind == relative || of.error_kind == percent)
    error *= std::abs(chi) / (of.error_kind == percent ? 100 : 1);
  if (!std::isfinite(error)) throw InputError(where + ": the error is too large: the limit is 1e308");
  return error;
}

/// Whether a row has no measurement by right: another size needs the row, or chi was divided by T = 0.
bool is_missing(const BlockCells& cells, const Columns& columns, const ChiColumn& of, std::size_t row) {
  if (!std::isnan(cells[of.chi].values[row])) return false;
  const std::string text = lower_case(cells.text(row, of.chi));
  if (cells[of.coupling].values[row] == 0 && is_one_of(text, {"nan", "-nan", "inf", "-inf"})) return true;
  if (text.empty()) return columns.chis.size() > 1 && cells.block().shows_empty_cells;
  return columns.chis.size() > 1 && is_one_of(text, {"nan", "na", "n/a", "-", "--", "none", "null", "?"});
}

std::string error_reading(const BlockCells& cells, const Columns& columns) {
  std::vector<std::size_t> errors;
  std::vector<std::size_t> without;
  std::string kind;
  for (const ChiColumn& chi : columns.chis) {
    using enum ColumnName::Error;
    if (chi.error) errors.push_back(*chi.error);
    if (!chi.error && !(columns.attached_errors && cells[chi.chi].has_errors)) without.push_back(chi.chi);
    if (chi.error_kind == variance) kind = " as a variance";
    if (chi.error_kind == relative) kind = " as a share of chi";
    if (chi.error_kind == percent) kind = " in per cent";
  }
  if (without.size() == columns.chis.size()) return ", no errors";
  return (errors.empty() ? " with its error" : ", its error from " + cells.labels(errors) + kind) +
         (without.empty() ? "" : ", no errors for " + cells.labels(without));
}

}  // namespace

std::vector<ChiCurve> curves_of(const BlockCells& cells, const Columns& columns, std::size_t file) {
  const Block& block = cells.block();
  const std::vector<double> sizes = columns.size ? row_sizes(cells, *columns.size, columns.size_name)
                                                 : std::vector<double>(block.rows.size());
  std::vector<ChiCurve> curves;
  for (const ChiColumn& of : columns.chis) {
    std::map<double, std::size_t> by_size;
    for (std::size_t row = 0; row < block.rows.size(); ++row) {
      check_cancelled();
      if (is_missing(cells, columns, of, row)) continue;
      const long line = block.rows[row].line;
      const auto [entry, is_new] = by_size.emplace(sizes[row], curves.size());
      if (by_size.size() > most_volumes)
        throw InputError(
            fmt::format("{}: this makes more than {} volumes", place(block.file, line), most_volumes));
      if (is_new) {
        ChiCurve& curve = curves.emplace_back();
        curve.where = place(block.file, line) + (columns.chis.size() > 1 ? ", " + cells.label(of.chi) : "");
        curve.coupling_name = columns.coupling_name;
        curve.coupling_column = of.coupling;
        curve.temperature = columns.temperature;
        curve.in_units_of_j =
            columns.temperature && std::ranges::count(cells[of.coupling].name.stem, "j") > 0;
        if (cells[of.chi].name.divided) curve.divided_chi = cells.label(of.chi);
        curve.from_column = columns.size.has_value();
        if (columns.size) {
          curve.sizes = {{.value = sizes[row]}};
          curve.size_source = cells.label(*columns.size);
          curve.size_name = columns.size_name;
        } else if (of.size) {
          curve.sizes = {*of.size};
          curve.size_source = "the names of the columns";
        }
      }
      const double coupling = cells.value(row, of.coupling);
      const double chi = cells.value(row, of.chi);
      curves[entry->second].rows.push_back(
          {coupling, chi, standard_error(cells, columns, of, row, chi), line, file});
      curves[entry->second].after_gap.push_back(block.after_gap[row]);
    }
  }
  return curves;
}

std::string reading_of(const BlockCells& cells, const Columns& columns) {
  std::vector<std::size_t> couplings;
  std::vector<std::size_t> chis;
  for (const ChiColumn& chi : columns.chis) {
    if (std::ranges::count(couplings, chi.coupling) == 0) couplings.push_back(chi.coupling);
    chis.push_back(chi.chi);
  }
  std::vector<std::size_t> unused = unused_columns(cells, columns);
  return fmt::format("the {} from {}, chi from {}{}{}", columns.temperature ? "temperature" : "coupling",
                     cells.labels(couplings), cells.labels(chis), error_reading(cells, columns),
                     unused.empty() ? "" : "; not used: " + cells.labels(unused));
}

}  // namespace lce::simulation
