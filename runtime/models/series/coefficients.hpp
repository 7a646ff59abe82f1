#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runtime/algebra/expansion.hpp"
#include "runtime/models/model.hpp"
#include "runtime/models/series/certified_series.hpp"
#include "runtime/models/series/variable.hpp"

namespace lce {

constexpr int default_digits = 20;
constexpr int max_digits = 1000;

/// A real number as it is printed.
struct PrintedNumber {
  Rational value;  ///< exactly what `text` says
  /// "244/45", or "1.690e0" correctly rounded. "0e-90" is a number that is smaller than 1e-90 in size and
  /// that more precision did not tell from zero.
  std::string text;
};

/// A coefficient of a concrete model's series. Its base is the real part.
struct Coefficient : PrintedNumber {
  std::optional<PrintedNumber> imaginary = {};  ///< given for all coefficients of a series, or for none
  bool certified = true;                        ///< false if it rests on an estimated error of an integral
};

Coefficient exact_coefficient(const Rational& value);

/// The coefficients of `expansion` for a concrete model: exact where the model allows, and otherwise to
/// `digits` significant digits, with as many guard digits as the cancellation turns out to need.
std::vector<Coefficient> evaluate_series(Expansion expansion, const Model& model, int digits,
                                         SeriesVariable variable = SeriesVariable::K);
std::vector<Coefficient> evaluate_series(const CertifiedSeries& series, const Model& model, int digits);

}  // namespace lce
