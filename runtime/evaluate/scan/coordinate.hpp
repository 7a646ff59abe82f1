#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "runtime/algebra/rational.hpp"

namespace lce {

/// The exact value of one parameter at a point of a scan. Most are the shortest decimal that rounds to some
/// double, as 1/10 is, and are then held as that double alone.
class Coordinate {
 public:
  Coordinate(double shortest = 0) : nearest_(shortest) {}
  /// `exact` must not be past the range of a double.
  explicit Coordinate(const Rational& exact);

  /// The nearest double.
  operator double() const { return nearest_; }
  Rational exact() const;
  /// Whether the shortest decimal form of the nearest double is the exact value.
  bool is_short() const { return exact_ == nullptr; }

 private:
  double nearest_;
  std::shared_ptr<const Rational> exact_;
};

/// A value for each parameter.
using ScanPoint = std::span<const Coordinate>;

/// A quick test that the number `text`, whose nearest double is `nearest`, is that double's shortest decimal
/// form. It may miss some that are.
bool is_short_decimal(std::string_view text, double nearest);

}  // namespace lce
