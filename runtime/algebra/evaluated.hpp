#pragma once

#include <map>
#include <vector>

#include "runtime/algebra/expansion.hpp"
#include "runtime/algebra/symbols.hpp"

namespace lce {

/// The coefficients of `series` with a number for every symbol.
inline std::vector<Rational> evaluated(const Expansion& series, const SymbolValues& values) {
  std::map<std::string, Rational> known;
  for (const std::string& symbol : series.symbols) known[symbol] = values(symbol);
  std::vector<Rational> numbers;
  for (const std::vector<Term>& terms : substituted(series, known).orders) {
    numbers.push_back(terms.empty() ? Rational(0) : terms.front().coefficient);
  }
  return numbers;
}

}  // namespace lce
