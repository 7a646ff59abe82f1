#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace lce {

constexpr std::size_t max_scan_points = 1'000'000'000;

/// Equally spaced values of one parameter, or of its logarithm. Both ends are among them.
struct Range {
  std::string name;  ///< spelled as `ascii_name` does
  double from = 0;
  double to = 0;
  std::size_t points = 1;
  bool logarithmic = false;

  /// Inner values are rounded to 15 digits, so that 0:1:11 gives 0.3 and not 0.30000000000000004.
  double at(std::size_t index) const;

  /// A plot cannot show negative values on one.
  bool has_logarithmic_axis() const { return logarithmic && from > 0; }
};

/// Reads a value of --vary: "lambda=0.1:2:200" or "lambda=0.1:100:50:log". Throws InputError.
Range parse_range(std::string_view text);

}  // namespace lce
