#pragma once

#include <map>
#include <string>
#include <vector>

#include "runtime/analysis/series_file/value.hpp"

namespace lce::series_file {

/// A function that a program wraps around numbers, such as Fraction(1, 2) or SeriesData[...].
struct Call {
  std::string name;  ///< without its module
  long line = 0;
  std::vector<Parsed> arguments = {};
  std::map<std::string, std::string> keywords = {};  ///< such as dtype=int, with the value as typed
};

bool is_known_function(const std::string& name);

/// For a known function.
Parsed value_of_call(Arithmetic& arithmetic, Call call);

}  // namespace lce::series_file
