#include "generator/cli/model_options.hpp"
#include "generator/cli/problem_options.hpp"
#include "generator/expansion/model_series.hpp"
#include "generator/reports/series/output.hpp"

namespace lce::cli {
namespace {

int run_series(const Arguments& arguments, std::ostream& out) {
  const Model model = model_from(arguments);
  const Problem problem = problem_from(arguments, variables_of(model));
  const SeriesVariable variable = variable_from(arguments);
  std::vector<std::string> texts;
  for (const Coefficient& coefficient :
       model_series(problem, model, derive_options_from(arguments), variable, digits_from(arguments))) {
    texts.push_back(coefficient.text);
  }
  const Caption caption{observable_name(problem.observable), problem.lattice.name, describe(model),
                        variable_name(variable)};
  print_numbers(out, format_from_name(arguments.text("format").value_or("text")), caption, texts);
  return 0;
}

}  // namespace

Command series_command() {
  return {"series",
          "Print the coefficients of a series for a concrete model",
          "",
          "lce series --model ising --lattice sc --observable chi2 --order 20 --variable tanh\n"
          "lce series --action 'phi^2 + g*phi^4' --set g=1/2 --components 3 --order 12 --digits 30",
          {observable_options(),
           lattice_options(),
           model_options(),
           {"Output", {variable_option(), digits_option(), format_option(format_names())}},
           work_options()},
          run_series};
}

}  // namespace lce::cli
