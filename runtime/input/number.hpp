#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "runtime/algebra/rational.hpp"

namespace lce {

constexpr std::size_t max_number_digits = 100000;
constexpr int max_decimal_exponent = 10000;

/// Whether `text` is written as a number: `-3`, `244/45`, `1.1`, `.5`, `1e-3` or Fortran's `1.0D-3`, with
/// any blanks around it and an ASCII or Unicode minus.
bool is_number(std::string_view text);

/// The number exactly as typed: `1.1` is 11/10. Throws an InputError that starts with `where`, such as
/// "@(couplings)", if `text` is no number or is past the limits above.
Rational parse_number(std::string_view text, const std::string& where);

/// The same number as a double, which must be finite.
double parse_double(std::string_view text, const std::string& where);

/// The same, but infinite past the range of a double.
double nearest_double(std::string_view text, const std::string& where);

/// The value of a cell that is a whole number below 10^15 in size, however it is spelled: 3, 3.0 or 3e+00.
std::optional<long> whole_value(std::string_view cell);

}  // namespace lce
