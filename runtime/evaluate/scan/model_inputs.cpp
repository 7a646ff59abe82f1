#include "runtime/evaluate/scan/model_inputs.hpp"

#include <algorithm>

#include "runtime/algebra/symbols.hpp"

namespace lce {
namespace {

/// The closed forms of `symbols` and of N, with a node for N and R where they are parameters themselves.
Formulas scan_formulas(const Model& model, std::vector<Symbol> symbols,
                       const std::vector<std::string>& parameters) {
  if (std::find(symbols.begin(), symbols.end(), components_symbol) == symbols.end())
    symbols.push_back(components_symbol);
  Formulas formulas = closed_forms(model, symbols);
  std::vector<Node>& nodes = formulas.program.nodes;
  for (const std::string& name : parameters) {
    const Symbol symbol = read_symbol(name);
    if (is_multiplicity(symbol) && formulas.results.try_emplace(symbol, nodes.size()).second) {
      nodes.push_back({Operation::symbol, -1, -1, name});
    }
  }
  return formulas;
}

Inputs no_inputs(Outcome outcome) {
  return {{}, outcome};
}

}  // namespace

ModelInputs::ModelInputs(const Model& model, const std::vector<Symbol>& symbols,
                         const std::vector<std::string>& parameters, const std::vector<Part>& /*parts*/)
    : formulas_(scan_formulas(model, symbols, parameters)), program_(formulas_.program, parameters) {
  for (const Symbol& symbol : symbols) {
    nodes_.push_back(formulas_.results.contains(symbol) ? formulas_.results.at(symbol) : -1);
  }
  add_integral(model, model.site, Symbol::Kind::site_cumulant, symbols, parameters);
  if (model.link) add_integral(model, *model.link, Symbol::Kind::link_cumulant, symbols, parameters);
}

void ModelInputs::add_integral(const Model& model, const Measure& measure, Symbol::Kind kind,
                               const std::vector<Symbol>& symbols,
                               const std::vector<std::string>& parameters) {
  const std::optional<Expression> action = action_of(model, measure);
  if (!action) return;
  const bool has_components =
      kind == Symbol::Kind::site_cumulant && formulas_.results.contains(components_symbol);
  Integral integral{NumericProgram(*action, parameters),
                    has_components ? formulas_.results.at(components_symbol) : -1,
                    {.both_signs = !is_even(model, measure)},
                    {}};
  for (std::size_t i = 0; i < symbols.size(); ++i) {
    if (symbols[i].kind != kind || nodes_[i] >= 0) continue;
    const int order = symbols[i].indices.front();
    if (symbols[i].indices.size() > 1) has_joint_integrals_ = true;
    if (order % 2 == 1 && !integral.problem.both_signs) continue;
    integral.outputs.emplace_back(i, order);
    integral.problem.highest = std::max(integral.problem.highest, order);
  }
  integrals_.push_back(std::move(integral));
}

Inputs ModelInputs::at(ScanPoint point, Effort effort) const {
  if (has_joint_integrals_) return no_inputs(Outcome::declined);
  std::vector<WideBall> parameters(point.size());
  std::ranges::transform(point, parameters.begin(), wide_coordinate);
  const std::vector<WideBall> closed = program_.evaluate(parameters);
  const auto closed_form = [&](int node) { return closed[program_.place_of(node)]; };
  const auto is_nonnegative = [&](int node) { return interval_of(closed_form(node)).low >= 0; };
  if (!std::ranges::all_of(closed, &WideBall::is_finite) ||
      !std::ranges::all_of(formulas_.nonnegative, is_nonnegative)) {
    return no_inputs(Outcome::declined);
  }
  Inputs inputs;
  inputs.values.reserve(nodes_.size());
  for (const int node : nodes_) inputs.values.push_back(node < 0 ? 0 : closed_form(node));
  if (has_quadrature()) inputs.shifts.resize(nodes_.size());

  for (const Integral& integral : integrals_) {
    const std::vector<WideBall> constants = integral.action.evaluate(parameters);
    MomentProblem problem = integral.problem;
    if (integral.components >= 0) problem.components = closed_form(integral.components);
    if (!std::ranges::all_of(constants, &WideBall::is_finite)) return no_inputs(Outcome::declined);
    ActionBounds bounds(integral.action, constants);
    const Panels panels = find_panels(bounds, problem, effort);
    if (panels.outcome != Outcome::done) return no_inputs(panels.outcome);
    const Integrals cumulants =
        cumulants_from(integrate_moments(integral.action, constants, problem, panels), problem);
    if (!std::isfinite(cumulants.weight_error)) return no_inputs(Outcome::declined);
    inputs.weight_error += cumulants.weight_error;
    for (const auto& [symbol, order] : integral.outputs) {
      inputs.values[symbol] = cumulants.values[order / problem.stride()];
      inputs.shifts[symbol] = cumulants.shifts[order / problem.stride()];
    }
  }
  return inputs;
}

}  // namespace lce
