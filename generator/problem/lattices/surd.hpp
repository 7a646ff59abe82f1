#pragma once

#include <map>
#include <optional>
#include <string>

#include "runtime/algebra/rational.hpp"
#include "runtime/input/expression.hpp"

namespace lce {

/// A sum of rational multiples of square roots, such as 1 + sqrt(3)/2.
///
/// Roots of distinct square-free integers are independent over the rationals, so the form is unique.
struct Surd {
  std::map<Integer, Rational> multiples;  ///< by square-free radicand; none is 0
};

Surd operator+(Surd first, const Surd& second);
Surd operator*(const Surd& first, const Surd& second);

std::optional<Rational> as_rational(const Surd& value);

/// The value of a formula in numbers, + - * / and sqrt. Throws an InputError that starts with `where`.
Surd surd_value(const Expression& formula, const std::string& where);

}  // namespace lce
