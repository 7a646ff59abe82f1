#include <fmt/format.h>
#include <lce/tasks.hpp>

#include <algorithm>
#include <cmath>

#include "generator/expansion/analysis_series.hpp"
#include "generator/expansion/field_series.hpp"
#include "generator/expansion/ordering.hpp"
#include "generator/problem/identities.hpp"
#include "generator/tasks/field_values.hpp"
#include "generator/tasks/lattice_fields.hpp"
#include "generator/tasks/potential_points.hpp"
#include "generator/tasks/problem_fields.hpp"
#include "generator/tasks/varied_fields.hpp"
#include "runtime/analysis/critical_point.hpp"
#include "runtime/analysis/field/phase_diagram.hpp"
#include "runtime/system/context.hpp"

namespace lce {
namespace {

constexpr std::size_t most_diagram_points = 1000;
constexpr int least_usual_order = 14;
constexpr int picture_steps = 20;

/// The series of a model with open parameters. Those of an antiferromagnet are taken at -K, where its
/// staggered magnetisation is the uniform one.
class TransitionSource {
 public:
  TransitionSource(const Lattice& lattice, const Model& model, std::optional<int> order,
                   const DeriveOptions& options)
      : lattice_(lattice),
        in_field_(free_energy_in_field(lattice, model, order, options)),
        zero_field_(zero_field_problems(model, order, options), model, options) {}

  int order() const { return in_field_.order(); }
  int dimension() const { return effective_dimension(lattice_); }

  const FreeEnergyInField& free_energy(const Model& concrete) {
    const bool is_staggered = sign_of(concrete) < 0;
    std::optional<FreeEnergyInField>& known = is_staggered ? staggered_ : uniform_;
    return known ? *known : known.emplace(is_staggered ? at_multiple_of_coupling(in_field_, -1) : in_field_);
  }

  DisorderedSeries disordered(const Model& concrete) const {
    std::vector<BallSeries> all = at_signed_coupling(zero_field_.at(concrete), sign_of(concrete));
    all.resize(3);
    return {all[0], all[1], all[2]};
  }

  Transition transition(const Model& concrete) {
    if (std::string reason = why_not_magnetised(ordering_pattern(lattice_, concrete)); !reason.empty())
      return {Verdict::inconclusive, std::move(reason), {}, {}, {}};
    Transition found = find_transition(free_energy(concrete), concrete, disordered(concrete), dimension());
    if (found.verdict == Verdict::first_order && dimension() == 2 && variables_of(concrete).replicas) {
      found = {Verdict::inconclusive,
               "the series shows a jump, but quenched disorder rounds any in two dimensions",
               {},
               {},
               found.singularity};
    }
    return found;
  }

 private:
  /// Unless they are stored, they go little further than the series in a field.
  std::vector<Problem> zero_field_problems(const Model& model, std::optional<int> order,
                                           const DeriveOptions& options) const {
    const int usual = std::clamp(in_field_.order(), least_analysis_order, default_task_order);
    std::vector<Problem> problems = {problem_at_hand(lattice_, "free-energy", model, options, order, usual)};
    for (const char* name : {"chi2", "chi4"}) {
      if (problems.size() == 1 || has_even_spins(model))
        problems.push_back(
            problem_at_hand(lattice_, name, model, options, order, std::max(usual, least_usual_order)));
    }
    return problems;
  }

  int sign_of(const Model& concrete) const {
    return ordering_pattern(lattice_, concrete).kind == OrderingPattern::Kind::staggered ? -1 : 1;
  }

  Lattice lattice_;
  Expansion in_field_;
  ParametricSeries zero_field_;
  std::optional<FreeEnergyInField> uniform_, staggered_;
};

TransitionFinding finding_of(const Transition& transition) {
  return {verdict_name(transition.verdict), transition.reason, transition.coupling, transition.jump,
          transition.singularity};
}

void add_single_transition(TransitionResult& result, TransitionSource& source, const Model& model) {
  const Transition transition = source.transition(model);
  static_cast<TransitionFinding&>(result) = finding_of(transition);
  const std::optional<Estimate> shown = transition.coupling ? transition.coupling : transition.singularity;
  if (!shown) return;
  EffectivePotential potential(source.free_energy(model), model);
  const double reach = transition.singularity ? transition.singularity->value : HUGE_VAL;
  PotentialResult& at_transition = result.potential.emplace(potential_at(
      potential, default_magnetisations(potential, shown->value, has_even_spins(model), picture_steps),
      shown->value, reach));
  at_transition.subject = result.subject;
  at_transition.order = result.order;
}

/// The singularity of chi2 over the error bar of the tricritical point.
std::optional<Estimate> coupling_across(const Estimate& parameter,
                                        const std::function<BallSeries(double)>& chi2_at) {
  std::optional<Estimate> coupling;
  for (const double share : {0, -1, 1}) {
    std::optional<CriticalPoint> point;
    try {
      point = analyze(chi2_at(parameter.value + share * parameter.error)).critical_point;
    } catch (const InputError&) {
      return std::nullopt;
    }
    if (!point) return std::nullopt;
    if (!coupling) coupling = point->coupling;
    coupling->error =
        std::max(coupling->error, std::abs(point->coupling.value - coupling->value) + point->coupling.error);
  }
  return coupling;
}

void add_phase_diagram(TransitionResult& result, TransitionSource& source, const Model& model,
                       const Range& range) {
  const auto model_at = [&](double value) { return with_parameters(model, {{range.name, value}}); };
  const TransitionFamily family{[&](double value) { return source.transition(model_at(value)); },
                                [&](double value) {
                                  const DisorderedSeries series = source.disordered(model_at(value));
                                  return quartic_by_order(series.chi2, series.chi4);
                                },
                                source.dimension()};
  const std::vector<double> values = ascending_values(range);
  std::vector<Transition> points;
  Progress progress("phase diagram", static_cast<double>(values.size()));
  for (const double value : values) {
    result.points.push_back({finding_of(points.emplace_back(family.transition(value))), value});
    progress.advance();
  }
  result.tricritical = find_tricritical(family, values, points);
  if (result.tricritical) {
    result.verdict = "tricritical";
    result.reason = "the transition changes its order";
    result.tricritical_coupling = coupling_across(
        *result.tricritical, [&](double value) { return source.disordered(model_at(value)).chi2; });
    return;
  }
  const bool is_shared =
      std::ranges::count(points, points.front().verdict, &Transition::verdict) == std::ssize(points);
  result.verdict = verdict_name(is_shared ? points.front().verdict : Verdict::inconclusive);
  result.reason = is_shared ? "all points have this verdict"
                            : "some points are undecided, and no tricritical point is resolved";
}

}  // namespace

TransitionResult transition(const TransitionRequest& request, const Context& context) {
  return run_request(request, context, [&] {
    refuse_observable(request, "takes the free energy in a field");
    const std::vector<Range> ranges = single_range_from(request.vary, most_diagram_points);
    const std::optional<int> order = given_order(request);
    if (order) blaming("order", [&] { check_analysis_order(*order); });
    const Lattice lattice = lattice_from(request);
    if (!lattice.extent.empty() && std::ranges::count(lattice.extent, 0) == lattice.open_axes)
      throw InputError("@(extent): a finite lattice has no transition; '@(monotony:)' compares volumes");
    const DeriveOptions options = derive_options_from(request);
    const Model model = varied_model(request, request, ranges, lattice);

    TransitionResult result;
    result.subject = fmt::format("{}, {}", lattice.name, describe(model));
    result.verdict = verdict_name(Verdict::inconclusive);
    if (ranges.empty()) result.reason = why_not_magnetised(ordering_pattern(lattice, model));
    if (effective_dimension(lattice) < 2) result.reason = "there is no transition below two dimensions";
    if (!result.reason.empty()) return result;
    if (ranges.empty() && ordering_pattern(lattice, model).kind == OrderingPattern::Kind::staggered)
      result.subject += ", by its staggered magnetisation";
    TransitionSource source(lattice, model, order, options);
    result.order = source.order();
    result.axes = axes_of(ranges);
    if (ranges.empty()) {
      add_single_transition(result, source, model);
    } else {
      add_phase_diagram(result, source, model, ranges[0]);
    }
    return result;
  });
}

}  // namespace lce
