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
  const char* witness;  ///< the file NAME.witness beside it, or empty

  TableHeader header() const;
};

std::vector<ShippedTable> shipped_tables();

/// A shipped table that meets `request`, cut to its order.
std::optional<SeriesTable> find_shipped(const TableQuery& request);

/// The same question, without the time to parse the table.
bool is_shipped(const TableQuery& request);

/// The contents of generated/`name`.cpp: C++ that holds the table `text`, and names the `command` that made
/// it. Throws as `check_shipped_name` does.
std::string shipped_source(const std::string& text, const std::string& name, const std::string& command);

/// Throws InputError unless `name` is a small letter followed by small letters, digits and _.
void check_shipped_name(const std::string& name);

}  // namespace lce
