#include <lce/tasks.hpp>

#include <algorithm>

#include "generator/package/package.hpp"
#include "generator/package/package_folder.hpp"
#include "generator/tasks/derive.hpp"
#include "generator/tasks/field_values.hpp"
#include "generator/tasks/model_fields.hpp"
#include "generator/tasks/problem_fields.hpp"
#include "runtime/system/process.hpp"

namespace lce {
namespace {

/// Whoever gives a model may expect a package in its parameters.
void mention_open_cumulants(const Model& model, const std::vector<Symbol>& symbols) {
  const auto belongs_to_a_measure = [&](const Symbol& symbol) {
    const Measure* owner = owner_of_cumulant(model, symbol);
    return owner != nullptr && !std::holds_alternative<std::monostate>(owner->form);
  };
  if (model.joint || std::ranges::none_of(symbols, belongs_to_a_measure)) return;
  notice(
      "the model's cumulants are not all rational numbers, so the package takes them as inputs; "
      "'@(scan:)' takes the model's own parameters");
}

std::string command_of(const GenerateRequest& request) {
  if (!request.command.empty()) return "lce " + shell_line(request.command);
  return "lce generate " + shell_line(as_arguments(given_fields(request)));
}

}  // namespace

GenerateResult generate(const GenerateRequest& request, const Context& context) {
  return run_request(request, context, [&] {
    const std::string folder = request.out.text().value_or("");
    if (folder.empty()) throw InputError("@(out) is missing: name the folder for the package");
    const Model model = model_from(request);
    const Problem problem = model_problem(request, model);
    const SeriesVariable variable = variable_from(request.variable);
    const Caption caption = caption_of(problem, model, variable);
    const std::string name = request.name.text().value_or(default_package_name(caption));
    check_package_name(name);
    check_package_folder(folder);

    const Expansion polynomials =
        polynomials_to_package(problem, model, variable, derive_options_from(request));
    const std::string command = command_of(request);
    const Package package = make_package(polynomials, name, caption, command);
    write_package(folder, package, command);
    mention_open_cumulants(model, polynomials.symbols);
    return GenerateResult{package.name, folder, names_of(polynomials.symbols)};
  });
}

}  // namespace lce
