#pragma once

#include <algorithm>
#include <map>
#include <string>
#include <vector>

#include "generator/engines/blocks/job.hpp"
#include "generator/engines/blocks/renormalisation/exponents.hpp"
#include "runtime/algebra/symbols.hpp"

namespace lce::blocks {

/// A product of commuting derivatives by sources at one site: their numbers, ascending.
using Derivative = std::u16string;

inline Derivative product(const Derivative& first, const Derivative& second) {
  Derivative both(first.size() + second.size(), 0);
  std::ranges::merge(first, second, both.begin());
  return both;
}

/// The symbols and numbers that the table leaves out.
struct Weights {
  CumulantPacking packing;
  std::vector<Rational> lines;  ///< for each kind of line, apart from a symbolic g_n
  /// For joint spins: the cumulants that are not zero, by the components that they hold.
  std::map<Derivative, Rational> joint_cumulants;
};

/// Only joint spins ask for `values`.
Weights weights_of(const FillingTask& task, const Job::Output& output, const SymbolValues& values);

}  // namespace lce::blocks
