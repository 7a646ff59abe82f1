#pragma once

#include <string>
#include <vector>

#include "runtime/analysis/simulation/curves.hpp"

namespace lce::simulation {

/// Gives `sizes` to `curves` in turn, and notes `source` in them. If the sizes are more, the curves are cut
/// where the coupling starts again, or else at empty lines. False if the numbers do not match either way.
bool share_out(const std::vector<StatedSize>& sizes, const std::string& source,
               std::vector<ChiCurve>& curves);

/// Leaves every curve with one size. `given` are the user's, which overrule all but a column of sizes. Throws
/// InputError if a size is unknown, or if the given ones do not match the curves.
void settle_sizes(const std::vector<double>& given, std::vector<ChiCurve>& curves);

/// "L", "V", "N" or "size". Extents that are all equal become volumes if others are not. Throws InputError if
/// some curves have lengths and others volumes.
std::string common_size_name(std::vector<ChiCurve>& curves);

}  // namespace lce::simulation
