#pragma once

#include <string>

#include "generator/store/series_table.hpp"
#include "runtime/algebra/symbols.hpp"

namespace lce {

/// The series that `find_shipped` and `find_cached` look for. A table of a higher order also serves.
struct TableQuery {
  std::string problem;  ///< its `problem_key`
  int order = 0;
  std::string engine = {};     ///< empty for any
  SymbolValues values = {};    ///< empty where polynomials are wanted
  bool one_component = false;  ///< the answer is wanted at N = 1

  /// A table in numbers serves any model that agrees on all the values that its engine asked for.
  bool is_met_by(const TableHeader& header) const;
};

}  // namespace lce
