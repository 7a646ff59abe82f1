#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "runtime/analysis/universal/signals.hpp"

namespace lce {

/// The series of a model at a value of its parameter. Several threads may call it at once.
using ScalingFamily = std::function<ScalingSeries(double)>;

struct ImprovedSearch {
  std::vector<double> values;                             ///< ascending
  std::vector<std::optional<CorrectionSignals>> signals;  ///< at each of them
  /// Where the leading correction to scaling vanishes, if that is between the first value and the last. It is
  /// sought only in three dimensions.
  std::optional<Estimate> improved;
};

ImprovedSearch find_improved(const ScalingFamily& family, std::vector<double> values,
                             const ScalingContext& context);

/// Whether the effective exponents obey hyperscaling so nearly that the corrections to scaling are small.
bool is_near_fixed_point(const CorrectionSignals& signals);

}  // namespace lce
