#pragma once

#include <optional>
#include <vector>

#include "generator/engines/engines.hpp"
#include "generator/engines/running/work_options.hpp"
#include "generator/problem/problem.hpp"
#include "generator/store/series_table.hpp"
#include "runtime/algebra/expansion.hpp"
#include "runtime/algebra/symbols.hpp"

namespace lce {

struct DeriveOptions {
  Engine engine = Engine::fastest;
  bool fresh = false;  ///< use no shipped or cached result
  WorkOptions work;
  /// With a single problem: other lattices whose series are derived in the same enumeration, for the cache.
  std::vector<Lattice> companions = {};
};

/// Gives a notice if G(x) is 0 to this order for every model.
void mention_no_correlation(const Problem& problem);

/// `problem`, and then the same on each companion lattice.
std::vector<Problem> with_companions(const Problem& problem, const DeriveOptions& options);

/// The series of `problem` in K: shipped, cached, or derived now and cached.
/// Throws InputError, before any long work, for a problem that is undefined or out of reach.
Expansion derive(const Problem& problem, const DeriveOptions& options);

/// The same series, with the problem's key and the engine that derived it.
SeriesTable derive_table(const Problem& problem, const DeriveOptions& options);

/// The series if it is shipped or cached. The header is that of the stored table, which may be for a more
/// general problem (`wider_sources`).
std::optional<SeriesTable> stored_table(const Problem& problem, Engine engine);

/// The series of each problem. Those that differ in their lattices alone share one enumeration.
std::vector<Expansion> derive(const std::vector<Problem>& problems, const DeriveOptions& options);

/// The coefficients in K for joint spins (several components without O(N) symmetry) whose cumulants have
/// exact `values`. This reaches much higher orders than `derive`, whose polynomials in them grow quickly.
std::vector<Rational> derive_numbers(const Problem& problem, const SymbolValues& values,
                                     const DeriveOptions& options);

}  // namespace lce
