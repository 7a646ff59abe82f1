#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>
#include <cmath>

#include "runtime/analysis/simulation/columns.hpp"
#include "runtime/input/separated.hpp"
#include "runtime/system/suggest.hpp"

namespace lce::simulation {
namespace {

using Indices = std::vector<std::size_t>;
using Holds = ColumnName::Quantity;

template <class Predicate>
Indices free_columns(const BlockCells& cells, const Columns& columns, const Predicate& wanted) {
  Indices found = unused_columns(cells, columns);
  std::erase_if(found, [&](std::size_t column) { return !wanted(cells[column]); });
  return found;
}

/// Those of `found` for which `key` is least.
template <class Key>
Indices least_by(const BlockCells& cells, Indices found, const Key& key) {
  if (found.empty()) return found;
  const auto key_of = [&](std::size_t column) { return key(cells[column]); };
  const auto least = key_of(std::ranges::min(found, {}, key_of));
  std::erase_if(found, [&](std::size_t column) { return key_of(column) != least; });
  return found;
}

[[noreturn]] void refuse_unnamed(const BlockCells& cells, const std::string& names,
                                 const std::string& fields) {
  Indices all(cells.block().header.cells.size());
  for (std::size_t i = 0; i < all.size(); ++i) all[i] = i;
  throw InputError(fmt::format("{}: no column is named {}; the header has {}. Say which it is with {}",
                               cells.where(), names, cells.labels(all), fields));
}

[[noreturn]] void refuse_rivals(const BlockCells& cells, const Indices& rivals, const std::string& role,
                                const std::string& fields) {
  throw InputError(fmt::format("{}: {} may be {}. Say which with {}", cells.where(), role,
                               cells.labels(rivals, " or "), fields));
}

/// A name such as N counts only if nothing else gives the size, and if its values look like sizes.
void find_size(const BlockCells& cells, const KnownSizes& known, Columns& columns) {
  const Indices sizes = free_columns(cells, columns, [&](const BlockCells::Column& column) {
    return column.name.is(Holds::size) && !column.name.size &&
           (column.name.rank < doubtful_rank ||
            (!known.single && known.listed == 0 && column.whole && column.distinct > 0 &&
             2 * column.distinct <= column.values.size()));
  });
  const Indices best = least_by(cells, sizes, [](const BlockCells::Column& column) {
    return std::tuple(column.name.rank >= doubtful_rank, column.distinct < 2, column.name.rank);
  });
  if (best.empty()) return;
  if (best.size() > 1 && cells[best[0]].values != cells[best[1]].values)
    refuse_rivals(cells, best, "the size", "@(size_column) or @(volume_column)");
  columns.size = best.front();
  columns.size_name = cells[best.front()].name.symbol;
}

bool has_bare_number(const ColumnName& name) {
  return name.size && name.size->kind == StatedSize::Kind::bare_number;
}

/// Beside chi_8 and chi_16, chi_4 is no fourth cumulant.
void read_small_numbers_as_sizes(BlockCells& cells) {
  const bool has_large = std::ranges::any_of(cells.columns(), [](const BlockCells::Column& column) {
    return column.name.is(Holds::chi) && has_bare_number(column.name) && column.name.size->value > 6;
  });
  for (std::size_t i = 0; has_large && i < cells.block().header.cells.size(); ++i) {
    ColumnName& name = cells.columns()[i].name;
    if (!has_bare_number(name) || name.size->value > 4) continue;
    const std::optional<StatedSize> size = name.size;
    const std::string& typed = cells.block().header.cells[i];
    name = column_name(typed.substr(0, typed.find_last_of("01234")));
    name.size = size;
  }
}

/// The columns of chi whose names state their sizes, if there are such.
Indices sized_chis(const BlockCells& cells, const Columns& columns) {
  Indices sized = free_columns(cells, columns, [](const BlockCells::Column& column) {
    const ColumnName& name = column.name;
    return name.size && (name.is(Holds::unnamed) || name.is(Holds::chi)) &&
           !(has_bare_number(name) && !name.stem.empty() && name.stem.back().size() == 1 &&
             is_digit(name.stem.back()[0]) && name.size->value <= 4);
  });
  sized = least_by(cells, sized, [](const BlockCells::Column& column) {
    return std::pair(column.name.is(Holds::unnamed), column.name.rank);
  });
  if (sized.size() == 1 && has_bare_number(cells[sized.front()].name)) return {};
  for (std::size_t i = 1; i < sized.size(); ++i) {
    if (cells[sized[i]].name.stem != cells[sized[0]].name.stem)
      refuse_rivals(cells, {sized[0], sized[i]}, "chi", "@(chi_column), which takes a list");
  }
  return sized;
}

/// `chi2` is the susceptibility only if no other column may be, and none counts degrees of freedom.
void refuse_chi2_of_fit(const BlockCells& cells, std::size_t chi2) {
  for (std::size_t other = 0; other < cells.columns().size(); ++other) {
    const ColumnName& name = cells[other].name;
    if ((other != chi2 && name.is(Holds::chi) && !name.size && cells[other].distinct > 1) ||
        is_one_of(joined(name.stem, ""), {"dof", "ndf", "ndof"})) {
      throw InputError(
          fmt::format("{}: beside {}, {} may be the chi^2 of a fit. Name the susceptibility with "
                      "@(chi_column)",
                      cells.where(), cells.label(other), cells.label(chi2)));
    }
  }
}

void find_chis(BlockCells& cells, const KnownSizes& known, Columns& columns) {
  if (!columns.size && !known.single) read_small_numbers_as_sizes(cells);
  for (const std::size_t chi : columns.size ? Indices() : sized_chis(cells, columns))
    columns.chis.push_back({.chi = chi, .size = cells[chi].name.size});
  if (!columns.chis.empty()) return;
  const Indices named = free_columns(
      cells, columns, [](const BlockCells::Column& column) { return column.name.is(Holds::chi); });
  // A chi with whole or constant values is a parameter, such as the bond dimension of a tensor network.
  const Indices best = least_by(cells, named, [](const BlockCells::Column& column) {
    return std::tuple(column.name.size && column.name.size->value > 4, column.whole || column.distinct < 2,
                      column.name.rank);
  });
  if (best.size() == 1 && cells[best.front()].name.rank == chi2_rank) refuse_chi2_of_fit(cells, best.front());
  if (best.size() > 1 && (columns.size || best.size() != known.listed))
    refuse_rivals(cells, best, "chi",
                  columns.size ? "@(chi_column)" : "@(chi_column), or give their sizes with @(sizes)");
  for (const std::size_t chi : best) columns.chis.push_back({chi});
}

bool are_reciprocal(const BlockCells::Column& first, const BlockCells::Column& second) {
  const double product = first.values.front() * second.values.front();
  for (std::size_t row = 0; row < first.values.size(); ++row) {
    if (std::abs(first.values[row] * second.values[row] - product) > 0.02 * std::abs(product)) return false;
  }
  return true;
}

/// The columns with the best name of a coupling or temperature. One that varies wins over a constant.
Indices best_couplings(const BlockCells& cells, const Columns& columns) {
  const Indices named = free_columns(cells, columns, [](const BlockCells::Column& column) {
    return (column.name.is(Holds::coupling) || column.name.is(Holds::temperature)) &&
           (column.name.rank < doubtful_rank || column.distinct > 1);
  });
  Indices best = least_by(cells, named, [](const BlockCells::Column& column) {
    return std::pair(column.distinct < 2, column.name.rank);
  });
  if (best.empty()) return best;
  const std::string fields = "@(coupling_column) or @(temperature_column)";
  if (best.size() > 1 && columns.chis.size() < 2 && cells[best[0]].values != cells[best[1]].values)
    refuse_rivals(cells, best, "the coupling", fields);
  // K may be another parameter, or a measured value. A T with whole values may be the extent in time.
  for (const std::size_t other : named) {
    const BlockCells::Column& rival = cells[other];
    if (cells[best.front()].name.symbol == "K" && rival.name.is(Holds::temperature) && rival.distinct > 1 &&
        !rival.whole && !are_reciprocal(cells[best.front()], rival)) {
      refuse_rivals(cells, {best.front(), other}, "the coupling", fields);
    }
    // In `beta, chi_16, kappa, chi_32` each size has its own variable.
    const auto chis_left_of = [&](std::size_t column) {
      return std::ranges::count_if(columns.chis, [&](const ChiColumn& chi) { return chi.chi < column; });
    };
    const auto has_same_place = [&](std::size_t column) {
      return chis_left_of(column) == chis_left_of(other);
    };
    if (columns.chis.size() > 1 && rival.name.rank < doubtful_rank && rival.distinct > 1 &&
        chis_left_of(other) < std::ssize(columns.chis) && std::ranges::none_of(best, has_same_place)) {
      throw InputError(
          fmt::format("{}: some sizes have {} and others {}: give all sizes against the same variable",
                      cells.where(), cells.label(best.front()), cells.label(other)));
    }
  }
  return best;
}

/// Where each column of chi has its own column of couplings, that is the nearest to its left.
void find_couplings(const BlockCells& cells, Columns& columns) {
  Indices best = columns.coupling ? Indices{*columns.coupling} : best_couplings(cells, columns);
  if (!best.empty() && !columns.coupling) {
    columns.coupling_name = cells[best.front()].name.symbol;
    columns.temperature = cells[best.front()].name.is(Holds::temperature);
  }
  // pandas gives no name to the column by which it has arranged a table.
  const Indices rest = unused_columns(cells, columns);
  if (best.empty() && !rest.empty() && rest.front() == 0 && cells[0].distinct > 1 &&
      cells[0].values.front() + 1 != cells[0].values[1] &&
      (cells.block().header.cells.front().empty() || (rest.size() == 1 && columns.chis.size() > 1))) {
    best = {0};
  }
  if (best.empty())
    refuse_unnamed(cells, "kappa, beta, K, T or the like", "@(coupling_column) or @(temperature_column)");
  columns.coupling = best.front();
  for (ChiColumn& chi : columns.chis) {
    chi.coupling = best.front();
    for (const std::size_t column : best) {
      if (column < chi.chi) chi.coupling = column;
    }
    for (const std::size_t column : best) {
      if (chi.size && cells[column].name.size == chi.size) chi.coupling = column;
    }
  }
}

}  // namespace

void find_by_names(BlockCells& cells, const KnownSizes& known, Columns& columns) {
  if (!columns.size) find_size(cells, known, columns);
  if (columns.chis.empty()) find_chis(cells, known, columns);
  find_couplings(cells, columns);
  if (!columns.chis.empty()) return;
  // The columns of `T,small,large` are those of the listed sizes.
  if (columns.size || known.listed < 2 || unused_columns(cells, columns).size() != known.listed ||
      !restarts_of(cells[columns.coupling.value_or(0)].values).empty()) {
    refuse_unnamed(cells, "chi, susceptibility or the like", "@(chi_column)");
  }
  find_by_position(cells, known, true, columns);
}

}  // namespace lce::simulation
