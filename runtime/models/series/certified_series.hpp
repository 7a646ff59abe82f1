#pragma once

#include <vector>

#include "runtime/algebra/expansion.hpp"
#include "runtime/algebra/real.hpp"
#include "runtime/models/model.hpp"
#include "runtime/models/series/variable.hpp"

namespace lce {

/// Evaluates an expansion for concrete models, with error bounds. Threads may share one.
class CertifiedSeries {
 public:
  /// `expansion` is in K, and the coefficients will be in `variable`.
  explicit CertifiedSeries(Expansion expansion, SeriesVariable variable = SeriesVariable::K);

  /// The coefficients for a concrete model, each exact or with `bits` correct bits. The working precision
  /// rises until that is so. The one exception is a narrow ball around zero, for a coefficient that
  /// still cancels at four times the precision. Throws as `symbol_values` does.
  std::vector<Real> coefficients(const Model& model, long bits) const;

 private:
  std::vector<Real> evaluate(const std::vector<Real>& values) const;

  Expansion expansion_;
  std::vector<std::vector<Rational>> change_of_variable_;
};

}  // namespace lce
