#pragma once

#include <lce/requests.hpp>

#include <vector>

#include "runtime/analysis/critical_point.hpp"

namespace lce {

Bias bias_from(const Value& critical_coupling, const Value& correction_exponent);

/// All methods if none is given.
std::vector<Method> methods_from(const std::vector<Value>& given);

}  // namespace lce
