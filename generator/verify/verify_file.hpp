#pragma once

#include <optional>
#include <string>

#include "generator/verify/table_file.hpp"
#include "generator/verify/verify.hpp"
#include "runtime/analysis/series_file.hpp"
#include "runtime/models/model.hpp"
#include "runtime/models/series/variable.hpp"

namespace lce {

/// The series that the request says a file holds. The order of `problem` is ignored.
struct Claim {
  Problem problem;
  Model model;
  std::optional<SeriesVariable> variable;  ///< none: as the file says, or else K
  std::optional<int> order;                ///< none: as far as the file goes
  /// Why the file names another lattice or model, if it does. Numbers that agree all the same show that the
  /// two names mean one series. Any other file is refused with this message.
  std::string contradiction = {};
};

/// Whether a file for `model` holds numbers, as when every cumulant has a value, or else polynomials. Throws
/// InputError for closed forms.
bool holds_numbers(const Model& model);

/// Each throws InputError if the file says that it holds another series.
Verification verify_polynomials(const std::string& name, const TableFile& file, Claim claim,
                                const VerifyOptions& options);
/// For a claim with the variables of that table, and no model.
Verification verify_star_table(const std::string& name, const TableFile& file, Claim claim,
                               const VerifyOptions& options);
/// A decimal must be correctly rounded.
Verification verify_numbers(const std::string& name, const SeriesFile& file, Claim claim,
                            const VerifyOptions& options);

}  // namespace lce
