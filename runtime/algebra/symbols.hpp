#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/algebra/rational.hpp"

namespace lce {

/// The symbols of a derived polynomial are N (components), R (replicas), d (dimension) and cumulants:
/// `v4` of the site variable, `g2` of the link variable, and joint ones such as `v2_0_1`. A joint cumulant
/// has one index per component of Phi, or per entry of U in row-major order.
struct Cumulant {
  char letter;  ///< 'v' or 'g'
  std::vector<int> indices;
};

std::string symbol_name(const Cumulant& cumulant);
std::optional<Cumulant> as_cumulant(std::string_view symbol);

/// The order in which symbols print: other names alphabetically, then the v, then the g, each by index.
bool symbol_precedes(std::string_view first, std::string_view second);

/// The exact value that a concrete model gives to a symbol.
using SymbolValues = std::function<Rational(const std::string& symbol)>;

}  // namespace lce
