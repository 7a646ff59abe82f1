#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/analysis/simulation/stated_size.hpp"

namespace lce::simulation {

/// What the name of a column says that it holds. docs/simulation-data.md lists the names.
struct ColumnName {
  /// `unnamed` is a name that has nothing but a size or a word for an error, such as `L=16` or `err`.
  enum class Quantity { other, unnamed, size, coupling, temperature, chi };
  /// From the most to the least fit to be the standard error. A `spread`, such as the end of a confidence
  /// interval, cannot be turned into one.
  enum class Error { none, standard, deviation, relative, percent, variance, spread };

  Quantity quantity = Quantity::other;
  Error error = Error::none;       ///< unless `none`, the column holds the error of `quantity`
  int rank = 0;                    ///< among the names of one quantity, the least is the usual one
  std::string symbol;              ///< of a size, coupling or temperature, for reports: "L", "beta", "T"
  std::vector<std::string> stem;   ///< the words that are left without units, errors, sizes and "mean"
  std::optional<StatedSize> size;  ///< as in `chi_L16`, or the `bare_number` of `chi_16`
  bool mentions_chi = false;       ///< true also for what is derived from chi, such as `chi_max`
  bool divided = false;            ///< by a size, as in `chi/V`, `chi_over_L2` or `chi_norm`

  bool is(Quantity wanted) const { return quantity == wanted && error == Error::none; }
};

/// The rank from which a name may well mean something else, as `N` and `h` may.
constexpr int doubtful_rank = 20;

/// The rank of `chi2`, which is the susceptibility to lce and the quality of a fit to others.
constexpr int chi2_rank = 7;

ColumnName column_name(std::string_view typed);

}  // namespace lce::simulation
