#pragma once

#include <string>
#include <vector>

#include "runtime/analysis/simulation/curves.hpp"

// What may have been read wrongly, though nothing in the file contradicts the reading.
namespace lce::simulation {

/// Notices about unused columns that may hold the errors of chi, the ends of its error bars, or chi itself.
/// `chi_given` says whether the user chose the column of chi.
std::vector<std::string> doubts_about_columns(const BlockCells& cells, const Columns& columns,
                                              bool chi_given);

/// The susceptibility per site grows with the size at a transition, and chi/V does not. Adds a notice to
/// `simulation` if its peaks shrink. If a column has a name such as `chi/V`, which may mean either, the peaks
/// must grow clearly or the user must have chosen it; otherwise this throws InputError.
void check_growth(const std::vector<ChiCurve>& curves, bool chi_given, Simulation& simulation);

}  // namespace lce::simulation
