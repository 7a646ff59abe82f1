#include "generator/tasks/derive.hpp"

#include <lce/tasks.hpp>

#include <algorithm>

#include "generator/expansion/star_route.hpp"
#include "generator/symbolic/closed_forms.hpp"
#include "generator/symbolic/derived_series.hpp"
#include "generator/tasks/field_values.hpp"
#include "generator/tasks/model_fields.hpp"
#include "generator/tasks/problem_fields.hpp"

namespace lce {
namespace {

void mention_integrals(const Measure& measure, const std::string& cumulants) {
  if (!std::holds_alternative<Action>(measure.form) && !std::holds_alternative<FieldIntegral>(measure.form))
    return;
  notice("the " + cumulants +
         " of an action have no closed form, so they stay open; '@(series:)' gives numbers");
}

}  // namespace

void check_parameter_names(const Model& model, SeriesVariable variable) {
  const std::string name = variable == SeriesVariable::tanh ? "K" : variable_name(variable);
  if (std::ranges::count(open_parameters(model), name) > 0)
    throw InputError(in_quotes(name) + " is the variable of the series: give the parameter another name");
}

DeriveResult in_closed_form(const Expansion& polynomials, const Problem& problem, const Model& model,
                            SeriesVariable variable, bool collected) {
  DeriveResult::Source source{in_variable(polynomials, variable), closed_forms(model, polynomials.symbols)};
  DeriveResult result =
      derive_result(caption_of(problem, model, variable),
                    std::make_shared<const DeriveResult::Source>(std::move(source)), collected);
  mention_integrals(model.site, "v_n");
  for (const Species& species : model.species) mention_integrals(species.model.site, "v_n_" + species.name);
  if (model.link) mention_integrals(*model.link, "g_n");
  return result;
}

Expansion polynomials_to_package(const Problem& problem, const Model& model, SeriesVariable variable,
                                 const DeriveOptions& options) {
  const Expansion polynomials = derive(problem, options);
  return in_variable(with_rational_values(polynomials, closed_forms(model, polynomials.symbols)), variable);
}

DeriveResult derive(const DeriveRequest& request, const Context& context) {
  return run_request(request, context, [&] {
    Model model = model_from(request);
    const Problem problem = model_problem(request, model);
    const SeriesVariable variable = variable_from(request.variable);
    const DeriveOptions options = derive_options_from(request);
    // With nothing else open, the polynomials of listed states are those in their joint cumulants.
    if (traits(problem.variables.spins).joint && is_concrete(model) &&
        !problem.lattice.symbolic_dimension() && !needs_stars(model, options, variable))
      model.joint = true;
    check_parameter_names(model, variable);
    return in_closed_form(derive(on_quickest_route(problem, model, options, variable), options), problem,
                          model, variable, request.collected);
  });
}

}  // namespace lce
