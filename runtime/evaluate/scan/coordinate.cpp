#include "runtime/evaluate/scan/coordinate.hpp"

#include <array>
#include <cfloat>
#include <charconv>
#include <cmath>

#include "runtime/input/expression.hpp"

namespace lce {

Coordinate::Coordinate(const Rational& exact) : nearest_(to_double(exact)) {
  if (exact != this->exact()) exact_ = std::make_shared<const Rational>(exact);
}

Rational Coordinate::exact() const {
  return is_short() ? number_expression(nearest_).nodes.back().exact : *exact_;
}

bool is_short_decimal(std::string_view text, double nearest) {
  if (text.size() <= DBL_DIG && std::isnormal(nearest) && text.find('/') == std::string_view::npos)
    return true;
  std::array<char, 32> digits{};
  return text == std::string_view(digits.begin(), std::to_chars(digits.begin(), digits.end(), nearest).ptr);
}

}  // namespace lce
