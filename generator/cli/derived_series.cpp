#include "generator/cli/derived_series.hpp"

#include <lce/error.hpp>

#include <algorithm>

#include "generator/cli/model_options.hpp"
#include "generator/cli/problem_options.hpp"
#include "generator/expansion/model_series.hpp"
#include "generator/symbolic/closed_forms.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/suggest.hpp"

namespace lce::cli {
namespace {

void mention_integrals(const Measure& measure, const std::string& cumulants) {
  if (!std::holds_alternative<Action>(measure.form)) return;
  notice("the " + cumulants +
         " of an action have no closed form, so they stay open; 'lce series' gives numbers");
}

}  // namespace

Problem model_problem(const Arguments& arguments, const Model& model) {
  return with_model(problem_from(arguments, variables_of(model)), model);
}

Caption caption_of(const Arguments& arguments, const Problem& problem, const Model& model) {
  return {observable_name(problem.observable), problem.lattice.name, describe(model),
          variable_name(variable_from(arguments))};
}

OptionGroup derived_output_options() {
  return {"Output", {variable_option(), format_option(format_names())}};
}

void check_parameter_names(const Arguments& arguments, const Model& model) {
  const std::string variable = variable_from(arguments) == SeriesVariable::kappa ? "kappa" : "K";
  if (std::ranges::count(open_parameters(model), variable) > 0) {
    throw InputError(in_quotes(variable) + " is the variable of the series: give the parameter another name");
  }
}

void print_derived(std::ostream& out, const Arguments& arguments, const Problem& problem, const Model& model,
                   const Expansion& expansion) {
  check_parameter_names(arguments, model);
  const Format format = format_from_name(arguments.text("format").value_or("text"));
  const std::vector<Formula> coefficients =
      closed_form_series(in_variable(expansion, variable_from(arguments)),
                         closed_forms(model, expansion.symbols), layout_of(format));
  mention_integrals(model.site, "v_n");
  if (model.link) mention_integrals(*model.link, "g_n");
  print_formulas(out, format, caption_of(arguments, problem, model), coefficients);
}

Expansion polynomials_to_package(const Arguments& arguments, const Problem& problem, const Model& model) {
  const Expansion expansion = derive(problem, derive_options_from(arguments));
  return in_variable(with_rational_values(expansion, closed_forms(model, expansion.symbols)),
                     variable_from(arguments));
}

}  // namespace lce::cli
