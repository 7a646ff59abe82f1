#pragma once

#include <functional>
#include <optional>

#include "generator/engines/graphs/graph.hpp"
#include "generator/problem/problem.hpp"
#include "runtime/algebra/symbols.hpp"

namespace lce::graphs {

/// Whether a joint cumulant is known to be zero.
using Vanishing = std::function<bool(const Symbol&)>;

/// Which graphs to find, and how to weigh them.
struct Task {
  GraphClass kind;
  int lines = 0;                                        ///< at most
  std::optional<Lattice> lattice;                       ///< without one, every embedding number counts as 1
  DisplacementWeight weight = DisplacementWeight::one;  ///< x^2 for mu2
  Variables variables;
  Vanishing vanishing;
  bool is_listing = false;  ///< each graph also needs its cumulants without their species
};

/// The graphs that can contribute to `problem`. Those of link_n are the free energy's. `zero` may name joint
/// cumulants that vanish besides those that must by symmetry.
Task task_of(const Problem& problem, const Vanishing& zero = nullptr);

}  // namespace lce::graphs
