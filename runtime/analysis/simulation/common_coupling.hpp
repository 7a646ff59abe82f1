#pragma once

#include <string>
#include <vector>

#include "runtime/analysis/simulation/curves.hpp"

namespace lce::simulation {

/// The name of the variable against which all curves are given. Temperatures become 1/T if other curves have
/// beta. Throws InputError if two names may mean different variables, unless the user has `given` their
/// column. Adds what it assumes to `remarks`.
std::string common_coupling_name(std::vector<ChiCurve>& curves, bool given,
                                 std::vector<std::string>& remarks);

}  // namespace lce::simulation
