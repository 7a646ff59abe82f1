#pragma once

#include <vector>

#include "runtime/algebra/expansion.hpp"

namespace lce {

/// The coefficients of `series` with a number for every symbol.
inline std::vector<Rational> evaluated(const Expansion& series, const SymbolValues& values) {
  Substitutions known;
  for (const Symbol& symbol : series.symbols) known[symbol] = values(symbol);
  std::vector<Rational> numbers;
  for (const std::vector<Term>& terms : substituted(series, known).orders) {
    numbers.push_back(terms.empty() ? Rational(0) : terms.front().coefficient);
  }
  return numbers;
}

}  // namespace lce
