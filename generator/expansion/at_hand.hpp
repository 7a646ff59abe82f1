#pragma once

#include "generator/expansion/derive.hpp"
#include "generator/store/table_query.hpp"

// An order is *at hand* if its series is shipped or cached, or takes only seconds to derive. That is judged
// by a formula and not by a clock, so that the same command gives the same order on every machine.
namespace lce {

/// What the store is asked, for a `source` of `problem` (`wider_sources`).
TableQuery query_for(const Problem& source, const Problem& problem, Engine engine,
                     const SymbolValues& values);

/// Whether the series is shipped or cached, and may be taken from there.
bool is_stored(const Problem& problem, const DeriveOptions& options, const SymbolValues& values);

// These give an order up to that of `problem`, or -1. `values` are as for `derive_numbers`, or empty for
// polynomials.
int highest_stored_order(const Problem& problem, const DeriveOptions& options, const SymbolValues& values);
int highest_quick_order(const Problem& problem, const DeriveOptions& options, const SymbolValues& values);
int highest_order_within(const Problem& problem, const DeriveOptions& options, const SymbolValues& values,
                         double cpu_seconds);

/// Before a long derivation of `problem`, says which order needs none.
void name_order_at_hand(const Problem& problem, const DeriveOptions& options, const SymbolValues& values);

/// The same for a program that is to run at many points.
int highest_order_to_scan(const Problem& problem, const DeriveOptions& options);

}  // namespace lce
