#pragma once

#include <string>
#include <utility>
#include <vector>

#include "runtime/algebra/symbols.hpp"

namespace lce::test {

inline std::vector<Symbol> symbols_named(const std::vector<std::string>& names) {
  std::vector<Symbol> symbols;
  symbols.reserve(names.size());
  for (const std::string& name : names) symbols.push_back(read_symbol(name));
  return symbols;
}

/// Without this, a list of two literals would be taken for the two ends of one string.
inline std::vector<Symbol> symbols_named(std::initializer_list<const char*> names) {
  return symbols_named(std::vector<std::string>(names.begin(), names.end()));
}

inline Substitutions values_named(std::initializer_list<std::pair<const char*, Rational>> named) {
  Substitutions values;
  for (const auto& [name, value] : named) values[read_symbol(name)] = value;
  return values;
}

}  // namespace lce::test
