#pragma once

#include "generator/expansion/derive.hpp"
#include "runtime/models/model.hpp"
#include "runtime/models/series/variable.hpp"

namespace lce {

/// The correlation function at one coupling, as a list of displacements. x and -x share an entry.
struct PairSum {
  std::vector<double> displacement;  ///< in cell vectors
  double sum;  ///< of the series of G, times the share of its pairs in the mean over the cell
  std::array<double, 2> last_terms;  ///< the two of highest order in that sum
};

/// Sums the pair series of a concrete model at the value `point` of `variable`. Throws InputError if it is
/// complex.
std::vector<PairSum> pair_sums(const Problem& problem, const Model& model, SeriesVariable variable,
                               const Rational& point, const DeriveOptions& options);

}  // namespace lce
