#include <fmt/format.h>
#include <lce/tasks.hpp>

#include <algorithm>
#include <cmath>

#include "generator/expansion/analysis_series.hpp"
#include "generator/expansion/ordering.hpp"
#include "generator/tasks/analysis_fields.hpp"
#include "generator/tasks/field_values.hpp"
#include "generator/tasks/lattice_fields.hpp"
#include "generator/tasks/problem_fields.hpp"
#include "generator/tasks/varied_fields.hpp"
#include "runtime/analysis/universal/single_model.hpp"
#include "runtime/models/cumulants.hpp"

namespace lce {
namespace {

constexpr std::size_t most_universal_points = 200;
constexpr int least_universal_order = 12;
constexpr int usual_higher_order = 16;  ///< of chi6 and chi8
constexpr Estimate unknown_alpha = {0, 0.3};

/// The O(N) class is taken for granted only for O(N) spins without quenched disorder.
CorrectionExponents corrections_from(const UniversalRequest& request, const Model& model, int dimension) {
  const Variables variables = variables_of(model);
  const bool is_isotropic = traits(variables.spins).even && !variables.replicas;
  const double components =
      is_isotropic ? symbol_values(model, {components_symbol}, 64).front().to_double() : -1;
  std::optional<CorrectionExponents> known = class_exponents(dimension, components);
  if (const std::optional<double> theta = bias_from({}, request.correction_exponent).correction_exponent)
    return {{*theta, 0}, known ? known->alpha : unknown_alpha};
  if (known) return *known;
  throw InputError(
      "@(correction_exponent) is missing: lce knows theta only for the O(N) classes in three dimensions, and "
      "for N = 0 and 1 in two, with an even measure and no quenched disorder");
}

/// Why the model has no universal numbers that its series could give, or empty.
std::string why_not_critical(const Lattice& lattice, const Model& model, int dimension) {
  if (!is_infinite(lattice))
    return "a finite period cuts off the critical point, or makes it cross over to another class";
  if (dimension < 2) return "there is no transition below two dimensions";
  if (dimension > 3)
    return "from four dimensions on the exponents are those of mean-field theory, and g4 vanishes";
  const Variables variables = variables_of(model);
  if (dimension == 2 && variables.spins == Spins::vector &&
      symbol_values(model, {components_symbol}, 64).front().to_double() >= 2)
    return "O(N) spins with N >= 2 have no power laws in two dimensions";
  return why_not_magnetised(ordering_pattern(lattice, model));
}

/// The series of a model, in the coupling that makes it a ferromagnet.
class ScalingSource {
 public:
  ScalingSource(const Lattice& lattice, const Model& model, std::optional<int> order,
                const DeriveOptions& options, bool is_staggered)
      : problems_(problems_of(lattice, model, order, options)),
        series_(problems_, model, options),
        sign_(is_staggered ? -1 : 1) {}

  const std::vector<Problem>& problems() const { return problems_; }
  ScalingSeries at(const Model& concrete) const { return oriented(series_.at(concrete)); }

  /// Along the share of the variance by which the spin is widened; empty if it cannot be.
  ScalingFamily widening(const Model& concrete) const {
    if (!series_.widened(0)) return nullptr;
    return [this, concrete](double share) {
      return oriented(series_.widened(share).value_or(series_).at(concrete));
    };
  }

 private:
  /// chi6 and chi8 are dear, so they are never derived beyond the order at hand.
  static std::vector<Problem> problems_of(const Lattice& lattice, const Model& model,
                                          std::optional<int> order, const DeriveOptions& options) {
    std::vector<Problem> problems;
    for (const char* name : {"chi2", "mu2", "chi4"})
      problems.push_back(problem_at_hand(lattice, name, model, options, order));
    for (const char* name : {"chi6", "chi8"}) {
      if (!traits(problems.front().variables.spins).even) break;
      Problem& problem = problems.emplace_back(
          problem_at_hand(lattice, name, model, options, std::nullopt,
                          std::min(usual_higher_order, order.value_or(usual_higher_order))));
      problem.order = std::min(problem.order, order.value_or(problem.order));
    }
    return problems;
  }

  ScalingSeries oriented(std::vector<BallSeries> all) const {
    all = at_signed_coupling(std::move(all), sign_);
    all.resize(5);
    return {all[0], all[1], all[2], all[3], all[4]};
  }

  std::vector<Problem> problems_;
  ParametricSeries series_;
  int sign_;
};

void take_numbers(UniversalResult& result, const UniversalNumbers& numbers, double volume) {
  result.critical_coupling = numbers.coupling;
  result.gamma = numbers.gamma;
  result.nu = numbers.nu;
  result.eta = numbers.eta;
  result.r6 = numbers.r6;
  result.r8 = numbers.r8;
  if (numbers.g4 && volume > 0) result.g4 = {volume * numbers.g4->value, volume * numbers.g4->error};
  if (!numbers.gamma) return;
  if (!(volume > 0))
    result.reasons.emplace_back(
        "g4 is universal only where the bonds join all sites, and xi is the same in all directions");
  const bool has_higher = result.orders.size() > 3;
  if (!has_higher) result.reasons.emplace_back("r6 and r8 are derived only for O(N) spins");
  for (const auto& [name, lacks] : {std::pair("nu and eta", !numbers.nu),
                                    {"g4", !numbers.g4},
                                    {"r6", has_higher && !numbers.r6},
                                    {"r8", has_higher && !numbers.r8}}) {
    if (lacks) result.reasons.push_back(fmt::format("the series are too short to settle {}", name));
  }
}

/// The value whose corrections to scaling are least, or else the middle one.
double most_nearly_improved(const ImprovedSearch& search) {
  double best = search.values[search.values.size() / 2], least = HUGE_VAL;
  for (std::size_t i = 0; i < search.values.size(); ++i) {
    const std::optional<Estimate> gap = search.signals[i].value_or(CorrectionSignals()).hyperscaling();
    if (gap && std::abs(gap->value) < least) least = std::abs(gap->value), best = search.values[i];
  }
  return best;
}

void add_single_model(UniversalResult& result, const ScalingSource& source, const Model& concrete,
                      const Lattice& lattice, const ScalingContext& scaling) {
  const SingleModel single = numbers_of_model(source.at(concrete), source.widening(concrete), scaling);
  take_numbers(result, single.numbers, isotropic_site_volume(lattice, concrete));
  if (!single.numbers.gamma) {
    result.reasons.push_back(single.reason);
  } else if (single.widening) {
    result.method += fmt::format(
        "with the spin's variance changed by {:+.1f}%, which removes the leading correction to scaling",
        100 * *single.widening);
  } else {
    result.method += "from approximants whose errors allow for the corrections to scaling";
  }
}

void add_family(UniversalResult& result, const ScalingSource& source, const Model& model, const Range& range,
                const Lattice& lattice, const ScalingContext& scaling) {
  const auto model_at = [&](double value) { return with_parameters(model, {{range.name, value}}); };
  const ScalingFamily family = [&](double value) { return source.at(model_at(value)); };
  const ImprovedSearch search = find_improved(family, ascending_values(range), scaling);
  for (std::size_t i = 0; i < search.values.size(); ++i) {
    UniversalResult::Point& point =
        result.points.emplace_back(UniversalResult::Point{search.values[i], {}, {}});
    if (const auto& signals = search.signals[i])
      point.effective_gamma = signals->gamma, point.hyperscaling = signals->hyperscaling();
  }
  result.improved = search.improved;
  if (result.improved) {
    const UniversalNumbers numbers =
        numbers_at_improved(family, *result.improved, search.values.front(), search.values.back(), scaling);
    if (numbers.gamma) {
      result.method = "at the improved model";
      return take_numbers(result, numbers, isotropic_site_volume(lattice, model_at(result.improved->value)));
    }
  } else {
    result.reasons.push_back(scaling.dimension == 3
                                 ? "the series show no improved model in this range"
                                 : "lce looks for an improved model only in three dimensions");
  }
  const double value = most_nearly_improved(search);
  result.method = fmt::format("at {} = {}, ", range.name, value);
  add_single_model(result, source, model_at(value), lattice, scaling);
  if (!result.gamma) result.method.clear();
}

}  // namespace

UniversalResult universal(const UniversalRequest& request, const Context& context) {
  return run_request(request, context, [&] {
    refuse_observable(request, "takes chi2, mu2, chi4, chi6 and chi8 together");
    const std::vector<Range> ranges = single_range_from(request.vary, most_universal_points);
    const std::optional<int> order = given_order(request);
    if (order && *order < least_universal_order)
      throw InputError(
          fmt::format("@(order): the universal numbers need at least order {}", least_universal_order));
    const Lattice lattice = lattice_from(request);
    const DeriveOptions options = derive_options_from(request);
    const Model model = varied_model(request, request, ranges, lattice);
    UniversalResult result;
    result.subject = fmt::format("{}, {}", lattice.name, describe(model));

    std::vector<Model> ends = {model};
    if (!ranges.empty()) {
      result.parameter = ranges[0].name;
      if (result.parameter == "N" || result.parameter == "R")
        throw InputError("@(vary): " + result.parameter + " changes the universality class, so @(set) it");
      ends = {with_parameters(model, {{result.parameter, ranges[0].from}}),
              with_parameters(model, {{result.parameter, ranges[0].to}})};
    }
    const int dimension = effective_dimension(lattice);
    const OrderingPattern::Kind pattern = ordering_pattern(lattice, ends.front()).kind;
    for (const Model& end : ends) {
      std::string reason = why_not_critical(lattice, end, dimension);
      if (reason.empty() && ordering_pattern(lattice, end).kind != pattern)
        reason = "the model orders in different patterns at the two ends of the range";
      if (reason.empty()) continue;
      result.reasons = {reason};
      return result;
    }

    const ScalingContext scaling{dimension, is_bipartite(lattice),
                                 corrections_from(request, ends.front(), dimension)};
    result.theta = scaling.corrections.theta;
    result.alpha = scaling.corrections.alpha;
    const ScalingSource source(lattice, model, order, options, pattern == OrderingPattern::Kind::staggered);
    for (const Problem& problem : source.problems())
      result.orders.emplace_back(observable_name(problem.observable), problem.order);
    if (ranges.empty()) {
      add_single_model(result, source, model, lattice, scaling);
    } else {
      add_family(result, source, model, ranges[0], lattice, scaling);
    }
    return result;
  });
}

}  // namespace lce
