#pragma once

#include <optional>

#include "generator/store/table_query.hpp"

// Entries appear by an atomic rename and never change, so runs can share the cache without locks.
namespace lce {

/// A cached table that meets `request`, cut to its order. A damaged entry is removed, with a `notice`.
std::optional<SeriesTable> find_cached(const TableQuery& request);

/// The same question, without the time to parse the table.
bool is_cached(const TableQuery& request);

/// Adds `table` with its witness beside it, and removes the lower orders of the same series by the same
/// engine. Returns false on failure; only the first failure of a task gives a `notice`.
bool add_to_cache(const SeriesTable& table);

}  // namespace lce
