#pragma once

#include <algorithm>
#include <array>
#include <utility>

#include "runtime/algebra/variables.hpp"

// The keys of stored tables and the requests in shards hold these names, so none may change.
namespace lce {

inline constexpr std::array spin_names = {std::pair(Spins::vector, "vector"),
                                          std::pair(Spins::scalar, "scalar"),
                                          std::pair(Spins::field, "field"), std::pair(Spins::joint, "joint")};
inline constexpr std::array link_names = {std::pair(Links::fixed, "fixed"),
                                          std::pair(Links::scalar, "scalar"), std::pair(Links::even, "even"),
                                          std::pair(Links::matrix, "matrix")};

template <class Value, std::size_t Size>
const char* name_in(const std::array<std::pair<Value, const char*>, Size>& names, Value value) {
  return std::ranges::find(names, value, &std::pair<Value, const char*>::first)->second;
}

}  // namespace lce
