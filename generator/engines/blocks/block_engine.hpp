#pragma once

#include <optional>
#include <string>
#include <vector>

#include "generator/engines/running/work_options.hpp"
#include "generator/problem/problem.hpp"
#include "runtime/algebra/expansion.hpp"
#include "runtime/algebra/symbols.hpp"

namespace lce {

/// Why the block engine cannot derive `problem`, with the order in reach if that is the cause.
std::optional<std::string> blocks_refusal(const Problem& problem);

/// Rough CPU seconds that `derive_by_blocks` takes.
double blocks_seconds(const Problem& problem);

/// The series of the free energy, chi_n, mu2 or link_n, from 2-connected blocks. The problems may differ in
/// their lattices only, and share one enumeration. Throws InputError with the text of `blocks_refusal`. For
/// joint spins (several components without O(N) symmetry), use `numbers_by_blocks`.
std::vector<Expansion> derive_by_blocks(const std::vector<Problem>& problems, const WorkOptions& work);

/// The coefficients for joint spins whose cumulants have these `values`. Only the calling thread calls
/// `values`.
std::vector<Rational> numbers_by_blocks(const Problem& problem, const SymbolValues& values,
                                        const WorkOptions& work);

}  // namespace lce
