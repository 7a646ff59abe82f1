#pragma once

#include <optional>

#include "generator/store/table_query.hpp"

// Entries appear by an atomic rename and never change, so runs can share the cache without locks.
namespace lce {

/// The first orders of a cached table that meets `request`. A damaged entry is reported and removed.
std::optional<SeriesTable> find_cached(const TableQuery& request);

/// Adds `table` and drops the entries that it replaces. A failure gives false, and the first one is
/// reported on standard error.
bool add_to_cache(const SeriesTable& table);

}  // namespace lce
