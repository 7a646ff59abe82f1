#pragma once

#include <algorithm>
#include <map>
#include <string>
#include <vector>

#include "generator/engines/blocks/job.hpp"
#include "generator/engines/blocks/renormalisation/exponents.hpp"
#include "runtime/algebra/symbols.hpp"

namespace lce::blocks {

/// A product of derivatives by sources at one site, as the ascending list of the sources' numbers (not text).
/// Each `VertexAlgebra` numbers its own sources.
using Derivative = std::u16string;

inline Derivative product(const Derivative& first, const Derivative& second) {
  Derivative both(first.size() + second.size(), 0);
  std::ranges::merge(first, second, both.begin());
  return both;
}

/// The factors of lines and bare vertices, which `BlockTable` omits and a `VertexAlgebra` puts in.
struct Weights {
  CumulantPacking packing;
  /// For each `LineKind`, of order n and powers p_a: line_factors[n] * prod_a (metric_a^p_a / p_a!), with the
  /// `line_factors` of the `LatticePlan`. If the cumulants are numbers, it includes the value of g_n.
  std::vector<Rational> lines;
  /// If the cumulants are numbers: those that are not zero, by species and by the components that they hold.
  std::map<std::string, std::map<Derivative, Rational>> cumulants;
  /// The N of each *lane* (see `Lanes`). Spins other than O(N) vectors have one.
  std::vector<long> values_of_n = {1};
  /// On a `LabelledLattice`: the digit of each kind of link whose couplings hold a symbol, or 0, and that of
  /// the orbits. They follow the digits of the cumulants.
  std::vector<Exponents> kind_units = {};
  Exponents orbit_unit = 0;
  /// For a witness: a line may also lead from a vertex to itself.
  bool self_loops = false;

  /// That of `cumulants`, or 0.
  Rational cumulant(const std::string& species, const Derivative& components) const;
};

/// Whether the digits of the problem's terms fit the `Exponents`.
bool exponents_fit(const Problem& problem);

/// The lanes are N = `first_lane_n`, `first_lane_n` + 1, ... At N = 1 there are no harmonics of rank 2 or
/// more.
constexpr int first_lane_n = 2;

/// `values` is called for joint spins only.
Weights weights_of(const FillingTask& task, const Job::Output& output, const SymbolValues& values);

/// The same with numbers for all the cumulants, and in a single lane for N.
Weights weights_at(const FillingTask& task, const Job::Output& output, const SymbolValues& values);

}  // namespace lce::blocks
