#pragma once

#include <string>
#include <vector>

#include "runtime/analysis/series_file/source.hpp"

namespace lce::series_file {

/// A line of nothing but numbers and what stands between them.
struct NumberLine {
  long number = 0;
  std::string text;
};

/// A comma or a blank may separate numbers or group the digits of one. Where all lines together show which,
/// and TableReader would not see it, this rewrites them with one separator and without groups.
void settle_separators(const Source& source, std::vector<NumberLine>& lines);

}  // namespace lce::series_file
