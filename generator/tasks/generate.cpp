#include <lce/tasks.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "generator/expansion/model_series.hpp"
#include "generator/expansion/star_route.hpp"
#include "generator/package/package.hpp"
#include "generator/package/package_folder.hpp"
#include "generator/package/program_package.hpp"
#include "generator/problem/identities.hpp"
#include "generator/symbolic/closed_forms.hpp"
#include "generator/tasks/derive.hpp"
#include "generator/tasks/field_values.hpp"
#include "generator/tasks/model_fields.hpp"
#include "generator/tasks/problem_fields.hpp"
#include "runtime/algebra/canonical_sum.hpp"
#include "runtime/models/cumulants.hpp"
#include "runtime/models/disorder.hpp"
#include "runtime/models/species.hpp"
#include "runtime/system/process.hpp"

namespace lce {
namespace {

/// Whoever gives a model may expect a package in its parameters.
void mention_open_cumulants(const Model& model, const std::vector<Symbol>& symbols) {
  const auto belongs_to_a_measure = [&](const Symbol& symbol) {
    const Measure* owner = owner_of_cumulant(model, symbol);
    return owner != nullptr && !(symbol.is_site_cumulant() && part_that_needs_stars(model)) &&
           !std::holds_alternative<std::monostate>(owner->form);
  };
  if (model.joint || std::ranges::none_of(symbols, belongs_to_a_measure)) return;
  notice(
      "the model's cumulants are not all rational numbers, so the package takes them as inputs; "
      "'@(scan:)' takes the model's own parameters");
}

/// Joint spins with rational cumulants reach far higher orders in numbers than in polynomials.
bool has_constant_coefficients(const Problem& problem, const Model& model) {
  return is_concrete(model) && is_derived_in_numbers(problem, model) && !problem.lattice.symbolic_dimension();
}

Expansion constant_series(const Problem& problem, const Model& model, SeriesVariable variable,
                          const DeriveOptions& options) {
  ExpansionBuilder builder(problem.order);
  int order = 0;
  for (const Coefficient& coefficient : model_series(problem, model, options, variable))
    builder.add(order++, coefficient.value, {});
  return builder.finish();
}

/// Programs that use a package rely on its inputs. So listed states with real weights, and open joint
/// cumulants, get polynomials wherever the graph engine reaches.
bool takes_program(const Problem& problem, const Model& model, const DeriveOptions& options) {
  if (has_constant_coefficients(problem, model)) return false;
  if (has_phase(model) && !traits(problem.variables.links).dynamical) return true;
  if (!has_block_program(problem, options)) return false;
  if (has_field_integral(model) || problem.variables.hopping) return true;
  Problem polynomials = problem;
  polynomials.variables.symmetries.reset();
  return !takes_at_most(engine_source(polynomials).problem, Engine::graphs, INFINITY, false);
}

/// For the same reason, links of one strength keep their cumulants as the inputs wherever another engine
/// reaches.
Problem problem_to_package(const Problem& problem, const Model& model, SeriesVariable variable,
                           const DeriveOptions& options) {
  Problem routed = on_quickest_route(problem, model, options, variable);
  if (!routed.variables.stars || needs_stars(model, options, variable) ||
      (is_concrete(model) && has_exact_values(model)))
    return routed;
  const bool has_other_inputs = traits(disorder_of(routed).links).one_strength;
  return has_other_inputs && takes_at_most(engine_source(problem).problem, Engine::fastest, INFINITY, false)
             ? problem
             : routed;
}

Program program_to_package(const Problem& problem, const Model& model, SeriesVariable variable,
                           const DeriveOptions& options) {
  const ModelProgram series = model_program(problem, model, variable, options, ProgramUse::many_points);
  std::vector<Symbol> strengths = symbols_of(*series.program);
  std::erase_if(strengths, [](const Symbol& symbol) {
    return symbol.kind != Symbol::Kind::hopping && symbol.kind != Symbol::Kind::coupling &&
           symbol.kind != Symbol::Kind::reciprocal;
  });
  Substitutions numbers = rational_results(closed_forms(model, strengths));
  Model site = model;
  site.hopping.clear();
  site.couplings.clear();
  if (is_concrete(site) && has_exact_values(site)) {
    const SymbolValues values = exact_values(site);
    for (const Symbol& symbol : symbols_of(*series.program)) {
      if (symbol.is_site_cumulant()) numbers[symbol] = values(symbol);
    }
  }
  return substituted(*series.program, numbers);
}

/// A coupling that is just a parameter goes by that name, unless another input could have it. So does an
/// occupancy p.
Symbol as_input(const Symbol& symbol, const Model& model) {
  if (symbol == star_symbols::occupancy && model.occupancy && !model.link &&
      expression_text(*model.occupancy) == "p")
    return parameter_symbol("p");
  if (symbol.kind != Symbol::Kind::coupling) return symbol;
  const std::vector<Node>& nodes = model.couplings.at(symbol.indices.front() - 1).nodes;
  if (nodes.size() != 1 || nodes.front().operation != Operation::symbol) return symbol;
  const Symbol named = read_stored_symbol(nodes.front().text);
  return named.kind == Symbol::Kind::parameter ? named : symbol;
}

void explain_inputs(const Problem& problem, const Model& model, const std::vector<Symbol>& inputs) {
  const std::map<Symbol, const char*> of_stars = {
      {star_symbols::strength, "the value of a link, which can also be 0 or -J"},
      {star_symbols::presence, "the probability that a link is not 0"},
      {star_symbols::bias, "the probability of the link J less that of -J"},
      {star_symbols::occupancy, "the occupancy"},
      {site_cumulant({2}), "1/(q - 1)"}};
  for (const Symbol& input : inputs) {
    if (problem.variables.stars && of_stars.contains(input)) {
      notice(fmt::format("the package's input {} is {}", input.name(), of_stars.at(input)));
    } else if (input.kind == Symbol::Kind::coupling) {
      notice(fmt::format("the package's input {} is {}", input.name(),
                         expression_text(model.couplings.at(input.indices.front() - 1))));
    } else if (input.kind == Symbol::Kind::reciprocal) {
      notice("the package's input " + input.name() + " is 1 / chi2 at K = 0");
    } else if (input.kind == Symbol::Kind::cosine && is_first_in_task("cosines")) {
      notice("the package's input cosA_B is cos(2 pi A/B)");
    }
  }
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
    const SeriesVariable variable = variable_from(request.variable);
    const DeriveOptions options = derive_options_from(request);
    const Problem problem = problem_to_package(model_problem(request, model), model, variable, options);
    const Caption caption = caption_of(problem, model, variable);
    const std::string name = request.name.text().value_or(default_package_name(caption));
    check_package_name(name);
    check_package_folder(folder);

    const std::string command = command_of(request);
    Package package;
    std::vector<Symbol> inputs;
    if (const Problem symmetric = with_symmetries(problem, model); takes_program(symmetric, model, options)) {
      Program program = program_to_package(problem, model, variable, options);
      for (std::string& symbol : program.symbols) symbol = as_input(read_stored_symbol(symbol), model).name();
      package =
          make_program_package(program, symmetric.variables, name, caption, command, options.work.threads);
      inputs = symbols_of(program);
    } else {
      Expansion polynomials = has_constant_coefficients(problem, model)
                                  ? constant_series(problem, model, variable, options)
                                  : polynomials_to_package(problem, model, variable, options);
      polynomials =
          renamed(std::move(polynomials), [&](const Symbol& symbol) { return as_input(symbol, model); });
      package = make_package(polynomials, name, caption, command);
      inputs = polynomials.symbols;
    }
    write_package(folder, package, command);
    mention_open_cumulants(model, inputs);
    explain_inputs(problem, model, inputs);
    return GenerateResult{package.name, folder, names_of(inputs)};
  });
}

}  // namespace lce
