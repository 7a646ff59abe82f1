#pragma once

#include <optional>
#include <string>
#include <vector>

#include "generator/engines/running/work_options.hpp"
#include "generator/problem/problem.hpp"
#include "runtime/algebra/expansion.hpp"
#include "runtime/algebra/symbols.hpp"

namespace lce {

/// Why the graph engine cannot derive `problem`, with the order in reach if that is the cause.
std::optional<std::string> graphs_refusal(const Problem& problem);

/// Rough CPU seconds that `derive_by_graphs` takes.
double graphs_seconds(const Problem& problem);

/// The series as a sum over all connected graphs, for the free energy, chi_n, mu2, link_n and the overlap.
/// Throws InputError with the text of `graphs_refusal`.
Expansion derive_by_graphs(const Problem& problem, const WorkOptions& work);

/// The same series with `values` for its symbols, which is quicker where many joint cumulants vanish.
/// `values` is never called by two threads at once.
std::vector<Rational> numbers_by_graphs(const Problem& problem, const SymbolValues& values,
                                        const WorkOptions& work);

}  // namespace lce
