#pragma once

#include <optional>
#include <string>
#include <string_view>

// Numbers that carry their error in the same cell.
namespace lce::simulation {

/// `line` with each `6.7 +- 0.1`, `6.7 +/- 0.1`, `6.7,±,0.1` and `6.7 \pm 0.1` as `6.7±0.1`, and `6.748 (68)`
/// as `6.748(68)`, so that value and error stay in one cell.
std::string with_errors_attached(std::string_view line);

/// Such a line with the values alone.
std::string without_errors(std::string_view line);

struct ValueAndError {
  std::string value;
  std::string error;
};

/// The parts of `6.7±0.1`, `(6.7±0.1)e3`, `6.748(68)`, `6.748(68)e-3` or `6.748(0.068)`, with the decimal
/// mark of the cell. Nothing for a cell of any other form.
std::optional<ValueAndError> value_and_error(std::string_view cell);

}  // namespace lce::simulation
