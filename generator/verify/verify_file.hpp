#pragma once

#include <filesystem>
#include <optional>

#include "generator/verify/verify.hpp"
#include "runtime/models/model.hpp"
#include "runtime/models/series/variable.hpp"

namespace lce {

/// The series that the request says a file holds. The order of `problem` is ignored.
struct Claim {
  Problem problem;
  Model model;
  std::optional<SeriesVariable> variable;  ///< none: as the file says, or else K
  std::optional<int> order;                ///< none: as far as the file goes
};

/// Checks a file of polynomials if the model leaves the cumulants open, and a file of numbers if it gives
/// them all values. A decimal must be correctly rounded. Throws InputError if the file says that it holds
/// another series.
Verification verify_file(const std::filesystem::path& path, Claim claim, const VerifyOptions& options);

}  // namespace lce
