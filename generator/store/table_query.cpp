#include "generator/store/table_query.hpp"

#include <lce/error.hpp>

#include <algorithm>

namespace lce {

bool TableQuery::is_met_by(const TableHeader& header) const {
  if (header.problem != problem || header.order < order) return false;
  if (!engine.empty() && header.engine != engine) return false;
  const auto agrees = [&](const auto& entry) { return values && values(entry.first) == entry.second; };
  try {
    return std::ranges::all_of(header.values, agrees);
  } catch (const InputError&) {
    return false;  // a longer table may hold a cumulant that this model neither lists nor needs
  }
}

}  // namespace lce
