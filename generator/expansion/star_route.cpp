#include "generator/expansion/star_route.hpp"

#include <lce/error.hpp>

#include <cmath>

#include "generator/expansion/at_hand.hpp"
#include "generator/expansion/model_series.hpp"
#include "generator/problem/star_tables.hpp"
#include "runtime/models/cumulants.hpp"
#include "runtime/models/disorder.hpp"

namespace lce {
namespace {

/// The graph engine takes this long just to estimate its time.
constexpr double negligible_seconds = 0.2;

/// What rules out the other engines, if anything does.
std::optional<std::string> demand_for_stars(const Model& model, const DeriveOptions& options,
                                            SeriesVariable variable) {
  if (std::optional<std::string> part = part_that_needs_stars(model)) return part;
  if (variable == SeriesVariable::t) return "@(variable=t)";
  return options.engine == Engine::stars ? std::optional("@(engine=stars)") : std::nullopt;
}

StarSeries series_in(const Model& model, SeriesVariable variable) {
  StarSeries series = star_series_of(model);
  if (variable != SeriesVariable::t) return series;
  if (series.form == StarSeries::Form::in_k && !traits(series.disorder.links).one_strength) {
    throw InputError(
        "@(variable=t) needs links with one transmissivity t, so with no values but J, 0 and for Ising "
        "spins -J. For any others, give @(link_moments)");
  }
  series.form = StarSeries::Form::in_t;
  return series;
}

}  // namespace

bool needs_stars(const Model& model, const DeriveOptions& options, SeriesVariable variable) {
  return demand_for_stars(model, options, variable).has_value();
}

std::optional<Problem> as_star_problem(const Problem& problem, const Model& model,
                                       const DeriveOptions& options, SeriesVariable variable) {
  const std::optional<std::string> demand = demand_for_stars(model, options, variable);
  if (options.engine != Engine::fastest && options.engine != Engine::stars) {
    if (demand)
      throw InputError(*demand + " needs the star engine, not @(engine=" + engine_name(options.engine) + ")");
    return std::nullopt;
  }
  if (model.link_moments != LinkMoments::none && variable != SeriesVariable::t)
    throw InputError("@(link_moments) leaves K out of the series, so give @(variable=t)");
  if (const std::optional<std::string> reason = why_not_potts(model)) {
    if (demand) throw InputError(*demand + ": " + *reason);
    return std::nullopt;
  }
  const Problem star{problem.lattice, problem.observable, star_variables(series_in(model, variable)),
                     problem.order};
  for (const Problem& each : with_companions(star, options)) {
    if (const std::optional<std::string> reason = why_no_star_series(each)) {
      if (demand) throw InputError(*demand + ": " + *reason);
      return std::nullopt;
    }
  }
  return star;
}

Problem on_quickest_route(const Problem& problem, const Model& model, const DeriveOptions& options,
                          SeriesVariable variable) {
  const std::optional<Problem> star = as_star_problem(problem, model, options, variable);
  if (!star) return problem;
  if (needs_stars(model, options, variable)) return *star;
  // Without disorder, the block engine is far ahead for Ising spins, and its tables serve every other
  // measure.
  if (!model.link && disorder_of(*star).is_ising()) return problem;

  const bool in_numbers = is_concrete(model) && is_derived_in_numbers(problem, model);
  const SymbolValues values = in_numbers ? exact_values(model) : nullptr;
  const Problem general =
      in_numbers || has_programs(problem.variables) ? with_symmetries(problem, model) : problem;
  if (is_stored(*star, options, nullptr)) return *star;
  if (is_stored(general, options, values)) return problem;
  const double by_stars = estimated_seconds(engine_source(*star).problem, Engine::stars, false);
  if (by_stars <= negligible_seconds) return *star;
  const double by_others = estimated_seconds(engine_source(general).problem, Engine::fastest,
                                             general.variables.symmetries.has_value());
  if (std::isfinite(by_stars) || std::isfinite(by_others)) return by_stars <= by_others ? *star : problem;
  // The refusal is to name the highest order in reach.
  return highest_order_within(*star, options, nullptr, INFINITY) >=
                 highest_order_within(general, options, values, INFINITY)
             ? *star
             : problem;
}

}  // namespace lce
