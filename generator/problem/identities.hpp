#pragma once

#include <functional>
#include <vector>

#include "generator/problem/problem.hpp"
#include "runtime/algebra/expansion.hpp"

// Exact relations that give one series from another, with no graphs.
namespace lce {

/// A problem, and the step from its series to the one that is wanted.
struct Source {
  Problem problem;
  std::function<Expansion(Expansion)> convert;
};

/// An odd susceptibility of even spins is zero, so order 0 tells all of it. Other problems are left as they
/// are.
Problem without_vanishing_orders(Problem problem);

/// What an engine must derive for `problem`: the free energy for the energy and the specific heat, and no
/// order that vanishes by symmetry.
Source engine_source(const Problem& problem);

/// `problem` itself, then the problems with more symbols (N, R, d, the g_n, odd v_n) that contain it.
/// An infinite lattice contains one that no graph of this order wraps around.
std::vector<Source> wider_sources(const Problem& problem);

}  // namespace lce
