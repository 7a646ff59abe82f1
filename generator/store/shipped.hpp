#pragma once

#include <optional>
#include <string>
#include <vector>

#include "generator/store/table_query.hpp"

namespace lce {

/// A file of generated/, as it is compiled into lce.
struct ShippedTable {
  const char* name;
  const char* text;

  TableHeader header() const;
};

std::vector<ShippedTable> shipped_tables();

/// The first orders of a shipped table that meets `request`.
std::optional<SeriesTable> find_shipped(const TableQuery& request);

/// The `text` of a table as generated/`name`.cpp, stamped with `command`. Throws InputError unless `name`
/// suits C++.
std::string shipped_source(const std::string& text, const std::string& name, const std::string& command);

/// The check of `shipped_source`, for use before a long derivation.
void check_shipped_name(const std::string& name);

}  // namespace lce
