#include "runtime/analysis/universal/single_model.hpp"

#include <cmath>

#include "runtime/analysis/critical_point.hpp"
#include "runtime/analysis/derived.hpp"

namespace lce {
namespace {

/// Ising spins on sc need 0.3.
constexpr double least_widening = -0.3, most_widening = 0.9;
constexpr int widening_points = 13;
constexpr double widest_rough_gap = 0.1;

std::optional<SingleModel> from_widening(const ScalingFamily& widened, const ScalingContext& context) {
  std::vector<double> shares;
  shares.reserve(widening_points);
  for (int i = 0; i < widening_points; ++i)
    shares.push_back(std::lerp(least_widening, most_widening, i / (widening_points - 1.0)));
  const std::optional<Estimate> improved = find_improved(widened, shares, context).improved;
  if (!improved) return std::nullopt;
  return SingleModel{numbers_at_improved(widened, *improved, least_widening, most_widening, context),
                     improved->value, ""};
}

/// The test of `is_near_fixed_point` by differential approximants, which complex singularities disturb less.
bool obeys_hyperscaling(const ScalingSeries& series, const UniversalNumbers& numbers,
                        const ScalingContext& context) {
  const std::optional<CriticalPoint> quartic = analyze(series.chi4).critical_point;
  return quartic && numbers.gamma && numbers.nu &&
         std::abs(quartic->exponent.value - 2 * numbers.gamma->value -
                  context.dimension * numbers.nu->value) < widest_rough_gap;
}

}  // namespace

SingleModel numbers_of_model(const ScalingSeries& series, const ScalingFamily& widened,
                             const ScalingContext& context) {
  const Analysis analysis = analyze(series.chi2, known_corrections(context));
  if (!analysis.critical_point) return {{}, {}, "chi2 has no clear singularity: " + analysis.reason};
  const CriticalPoint& point = *analysis.critical_point;
  if (may_be_spinodal(point.exponent))
    return {{}, {}, "chi2 diverges with an exponent below 1, as at the spinodal of a first-order transition"};
  const std::optional<CorrectionSignals> signals = correction_signals(series, context);
  const bool is_near = signals && is_near_fixed_point(*signals);
  SingleModel own{numbers_with_corrections(series, point, context), std::nullopt, ""};
  if (!is_near && !obeys_hyperscaling(series, own.numbers, context)) {
    return {{},
            {},
            "the exponents of chi2, chi4 and xi do not yet obey hyperscaling: the series are too short, or "
            "in the crossover from a Gaussian or tricritical point"};
  }
  if (!widened || context.dimension != 3 || !is_near) return own;
  std::optional<SingleModel> improved = from_widening(widened, context);
  if (!improved || !improved->numbers.gamma || improved->numbers.gamma->error > point.exponent.error)
    return own;
  improved->numbers.coupling = point.coupling;
  return *improved;
}

}  // namespace lce
