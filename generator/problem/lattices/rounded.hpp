#pragma once

#include <map>
#include <optional>
#include <vector>

#include "generator/problem/lattices/geometry.hpp"
#include "runtime/algebra/real.hpp"
#include "runtime/input/toml_file.hpp"

// The numbers of a lattice file, which may be irrational or rounded, and the fractions that they stand for.
namespace lce {

/// A number that was computed from those in a file.
struct Rounded {
  Real value;  ///< with every decimal as typed
  /// How `value` changes, to first order, with half a unit in the last digit of each decimal that may have
  /// been rounded. The keys are negative for coarse decimals, those with at most two digits after the point.
  std::map<int, double> slopes = {};
};

using RoundedVector = std::vector<Rounded>;
using RoundedMatrix = std::vector<RoundedVector>;

Rounded operator+(Rounded first, const Rounded& second);
Rounded operator-(Rounded first, const Rounded& second);
Rounded operator*(const Rounded& first, const Rounded& second);
Rounded operator/(const Rounded& first, const Rounded& second);

/// Whether it is 0 within the rounding.
bool may_vanish(const Rounded& number);

/// The number, if it is a fraction with a denominator below 2^768. The value of a formula with roots or
/// functions counts as one if the two agree to 1800 bits.
std::optional<Rational> exact_fraction(const Real& number);

/// The number itself if it is such a fraction, and otherwise a multiple of 2^-128 next to it.
Rational close_fraction(const Real& number);

enum class Recognised { coordinate, ratio_of_products };

/// A fraction p/q within the rounding that is too close to the number x to be there by chance: q^2 |x - p/q|,
/// about the probability of such a chance, is small.
std::optional<Rational> intended_fraction(const Rounded& number, Recognised kind);

/// Which decimals count as rounded. With `usual`, short ones such as 0.33 and 2.6 do not. `noisy` is the
/// same, but trusts no more than five or six digits, as in a cell that a simulation has relaxed.
enum class RoundedDecimals { none, usual, noisy, all };

/// Reads the lists of numbers of one file. Equal decimals stand for one number.
class RoundedReader {
 public:
  explicit RoundedReader(RoundedDecimals rounded) : rounded_(rounded) {}

  /// Each of `rows` is a list of `width` numbers or formulas. Noise of floating point is judged against the
  /// largest of them, or against `scale` if that is larger.
  RoundedMatrix read(const std::vector<TomlValue>& rows, std::size_t width, double scale);

  /// Whether any number so far was written with digits after the point.
  bool met_decimals() const { return met_decimals_; }

 private:
  RoundedDecimals rounded_;
  bool met_decimals_ = false;
  std::map<Rational, int> keys_;
};

/// The entries of a list, which must be `count`.
const std::vector<TomlValue>& counted_entries(const TomlValue& list, std::size_t count);

}  // namespace lce
