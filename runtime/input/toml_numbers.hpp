#pragma once

#include <string>

namespace lce {

/// The text of a TOML file with "0.0" and blanks in place of each decimal number that may not fit into a
/// 64-bit integer or a double. A TOML library would refuse those. Every byte stays at its place, so the
/// numbers can be read from the original text.
std::string with_long_numbers_masked(std::string text);

}  // namespace lce
