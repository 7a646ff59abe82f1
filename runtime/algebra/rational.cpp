#include "runtime/algebra/rational.hpp"

#include <cln/integer_io.h>
#include <cln/rational_io.h>
#include <lce/error.hpp>

#include <algorithm>
#include <sstream>

namespace lce {
namespace {

bool is_digits(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), [](char c) { return c >= '0' && c <= '9'; });
}

Integer natural_from_digits(std::string_view digits) {
  return cln::read_integer(10, 0, digits.data(), 0, digits.size());
}

}  // namespace

std::string to_string(const Rational& value) {
  std::ostringstream text;
  cln::print_rational(text, 10, value);
  return text.str();
}

Rational rational_from_string(std::string_view text) {
  const bool negative = text.starts_with('-');
  const std::string_view magnitude = text.substr(negative ? 1 : 0);
  const std::size_t slash = magnitude.find('/');
  const std::string_view above = magnitude.substr(0, slash);
  const std::string_view below = slash == std::string_view::npos ? "1" : magnitude.substr(slash + 1);
  if (!is_digits(above) || !is_digits(below) || below.find_first_not_of('0') == std::string_view::npos) {
    throw InputError("'" + std::string(text.substr(0, 40)) + "' is not an integer or a fraction");
  }
  const Rational value = natural_from_digits(above) / natural_from_digits(below);
  return negative ? -value : value;
}

}  // namespace lce
