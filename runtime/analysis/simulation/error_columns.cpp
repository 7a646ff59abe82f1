#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>

#include "runtime/analysis/simulation/columns.hpp"
#include "runtime/input/separated.hpp"

namespace lce::simulation {
namespace {

using ErrorKind = ColumnName::Error;

/// Decides whose errors the columns of a block hold.
class ErrorOwners {
 public:
  ErrorOwners(const BlockCells& cells, const Columns& columns) : cells_(cells), columns_(columns) {
    const std::vector<std::size_t> unused = unused_columns(cells, columns);
    std::optional<std::size_t> measured;
    for (std::size_t column = 0; column < cells.columns().size(); ++column) {
      left_.push_back(measured);
      const BlockCells::Column& of = cells[column];
      const bool is_free = std::ranges::binary_search(unused, column);
      // A constant named sigma is more likely a parameter of the model.
      const bool parameter = of.name.error == ErrorKind::deviation && of.name.stem.empty() &&
                             of.distinct == 1 &&
                             !(measured && *measured + 1 == column && cells.may_be_error(column, *measured));
      if (is_free && of.name.error != ErrorKind::none && !parameter) errors_.push_back(column);
      // Counts, constants and the names of rows have no errors.
      const bool observable = is_free && of.name.error == ErrorKind::none && of.distinct > 1 && !of.whole &&
                              !of.name.stem.empty() && of.name.symbol != "T" && of.name.symbol != "beta";
      if (observable) observables_.push_back(column);
      if (observable || std::ranges::count(columns.chis, column, &ChiColumn::chi) > 0) measured = column;
    }
  }

  /// The best columns for the error of `chi`: those whose name says so, or else those that follow it.
  std::vector<std::size_t> best_for(const ChiColumn& chi) const {
    std::vector<std::size_t> found;
    for (const auto belongs :
         {&ErrorOwners::is_named_after, &ErrorOwners::follows, &ErrorOwners::has_no_other_owner}) {
      if (!found.empty()) break;
      std::ranges::copy_if(errors_, std::back_inserter(found),
                           [&](std::size_t error) { return (this->*belongs)(error, chi); });
    }
    if (found.empty()) return found;
    const auto kind = [&](std::size_t column) { return cells_[column].name.error; };
    const ErrorKind best = kind(std::ranges::min(found, {}, kind));
    std::erase_if(found, [&](std::size_t column) { return kind(column) != best; });
    return found;
  }

  /// The only column named just `error`, if it comes after chi but follows another observable.
  std::optional<std::pair<std::size_t, std::size_t>> contested(const ChiColumn& chi) const {
    if (errors_.size() != 1 || !is_bare(errors_.front()) || errors_.front() < chi.chi ||
        columns_.chis.size() > 1)
      return std::nullopt;
    return std::pair(errors_.front(), left_[errors_.front()].value_or(0));
  }

  bool is_bare(std::size_t error) const { return cells_[error].name.stem.empty(); }

 private:
  /// Where each size has a column, the name of an error gives its size, or else its place does.
  bool fits_size(std::size_t error, const ChiColumn& chi) const {
    if (columns_.chis.size() == 1) return true;
    const std::optional<StatedSize>& size = cells_[error].name.size;
    const auto has_size = [&](const ChiColumn& of) {
      return size && of.size && of.size->value == size->value;
    };
    return std::ranges::any_of(columns_.chis, has_size) ? has_size(chi) : left_[error] == chi.chi;
  }

  bool is_named_after(std::size_t error, const ChiColumn& chi) const {
    const ColumnName& name = cells_[error].name;
    const ColumnName& own = cells_[chi.chi].name;
    if (is_bare(error) || !fits_size(error, chi)) return false;
    if (columns_.chis.size() == 1 && name.size && own.size && name.size->value != own.size->value)
      return false;
    if (name.stem == own.stem) return true;
    // `chi_err` also serves `susceptibility` and `chi_abs`, unless another column is as near.
    constexpr int plain_ranks = 10;
    const bool own_is_chi = own.is(ColumnName::Quantity::chi) || own.stem.empty();
    return own_is_chi && name.quantity == ColumnName::Quantity::chi && name.rank < plain_ranks &&
           std::ranges::none_of(observables_, [&](std::size_t other) {
             const ColumnName& rival = cells_[other].name;
             return rival.stem == name.stem || (rival.is(ColumnName::Quantity::chi) && rival.rank < own.rank);
           });
  }

  bool follows(std::size_t error, const ChiColumn& chi) const {
    return is_bare(error) && fits_size(error, chi) && left_[error] == chi.chi;
  }

  bool has_no_other_owner(std::size_t error, const ChiColumn& chi) const {
    return is_bare(error) && fits_size(error, chi) && observables_.empty();
  }

  const BlockCells& cells_;
  const Columns& columns_;
  std::vector<std::size_t> errors_;
  std::vector<std::size_t> observables_;  ///< other than chi
  std::vector<std::optional<std::size_t>>
      left_;  ///< for each column, the nearest observable or chi to its left
};

[[noreturn]] void refuse_errors(const BlockCells& cells, const std::string& doubt) {
  throw InputError(
      fmt::format("{}: {}. Name the standard error of chi with @(error_column), or give @(error_column=none)",
                  cells.where(), doubt));
}

bool is_usual_observable(const ColumnName& name) {
  return !name.stem.empty() && (name.stem.front().starts_with("magn") ||
                                is_one_of(name.stem.front(), {"m", "mag", "energy", "c", "cv", "specific",
                                                              "heat", "binder", "u", "tau"}));
}

/// Whether the name of an error is that of an observable.
bool names_an_owner(const BlockCells& cells, const ColumnName& error) {
  return is_usual_observable(error) ||
         std::ranges::any_of(cells.columns(), [&](const BlockCells::Column& of) {
           return of.name.error == ErrorKind::none && of.name.stem == error.stem;
         });
}

/// The unused columns that may hold the errors of `chi`, which has none.
void note_doubts(const BlockCells& cells, const ErrorOwners& owners, const ChiColumn& chi, Columns& columns) {
  for (const std::size_t column : unused_columns(cells, columns)) {
    const ColumnName& name = cells[column].name;
    const bool small = cells.may_be_error(column, chi.chi);
    std::vector<std::string> stem = cells[chi.chi].name.stem;
    if (name.stem.size() == stem.size() + 1) stem.push_back(name.stem.back());
    if (small && name.error == ErrorKind::none && !stem.empty() && name.stem == stem &&
        is_one_of(stem.back(), {"e", "d", "s", "delta"}))
      refuse_errors(cells, cells.label(column) + " may be the error of chi, or another susceptibility");
    const bool doubt =
        name.error != ErrorKind::none
            ? owners.is_bare(column) || name.mentions_chi || !names_an_owner(cells, name)
            : small && (name.mentions_chi || (!is_usual_observable(name) && name.symbol.empty() &&
                                              !cells[column].whole && !cells[column].has_errors));
    if (doubt && std::ranges::count(columns.doubts, column) == 0) columns.doubts.push_back(column);
  }
}

}  // namespace

void find_errors(const BlockCells& cells, Columns& columns) {
  const Columns without_errors = columns;
  const ErrorOwners owners(cells, without_errors);
  const auto lacks_error = [&](const ChiColumn& chi) { return !chi.error && !cells[chi.chi].has_errors; };
  for (ChiColumn& chi : columns.chis) {
    if (!lacks_error(chi)) continue;
    const std::vector<std::size_t> best = owners.best_for(chi);
    if (best.empty()) {
      if (const auto contested = owners.contested(chi)) {
        refuse_errors(cells, fmt::format("{} may be the error of {} or of {}", cells.label(contested->first),
                                         cells.label(chi.chi), cells.label(contested->second)));
      }
      continue;
    }
    if (best.size() > 1)
      refuse_errors(
          cells, fmt::format("the error of {} may be {}", cells.label(chi.chi), cells.labels(best, " or ")));
    chi.error = best.front();
    chi.error_kind = cells[best.front()].name.error;
    if (chi.error_kind == ErrorKind::spread)
      refuse_errors(cells,
                    cells.label(best.front()) +
                        " may be an interval, a square, a multiple or only a part of the error of chi");
  }
  for (const ChiColumn& chi : columns.chis) {
    if (lacks_error(chi)) note_doubts(cells, owners, chi, columns);
  }
}

}  // namespace lce::simulation
