#pragma once

#include <string_view>
#include <unordered_map>
#include <vector>

#include "runtime/algebra/rational.hpp"

namespace lce::graphs {

/// Coefficients from the power 0. Empty for zero.
using Polynomial = std::vector<Rational>;

/// Multiplies by x + constant.
template <class Number>
void multiply_by_linear(std::vector<Number>& polynomial, int constant) {
  polynomial.emplace_back(0);
  for (std::size_t power = polynomial.size(); power-- > 0;) {
    polynomial[power] *= constant;
    if (power > 0) polynomial[power] += polynomial[power - 1];
  }
}

struct SequenceHash {
  std::size_t operator()(const std::vector<int>& key) const {
    return std::hash<std::string_view>()(
        {reinterpret_cast<const char*>(key.data()), key.size() * sizeof(int)});
  }
};

template <class Value>
using SequenceMap = std::unordered_map<std::vector<int>, Value, SequenceHash>;

}  // namespace lce::graphs
