#include "runtime/evaluate/scan/model_inputs.hpp"

#include <algorithm>

#include "runtime/algebra/symbols.hpp"
#include "runtime/models/fields/site_cumulants.hpp"
#include "runtime/models/measure_cumulants.hpp"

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
    if ((is_multiplicity(symbol) || symbol == dimension_symbol) &&
        formulas.results.try_emplace(symbol, nodes.size()).second) {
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
                         const std::vector<std::string>& parameters, const std::vector<Part>& parts)
    : formulas_(scan_formulas(model, symbols, parameters)),
      program_(formulas_.program, parameters),
      parts_(parts) {
  parts_.resize(symbols.size(), Part::real);
  for (const Symbol& symbol : symbols) {
    nodes_.push_back(formulas_.results.contains(symbol) ? formulas_.results.at(symbol) : -1);
  }
  add_integral(model, model.site, Symbol::Kind::site_cumulant, symbols, parameters);
  if (model.link) add_integral(model, *model.link, Symbol::Kind::link_cumulant, symbols, parameters);
  if (!fields::is_integral_or_phased(model.site)) return;
  std::vector<std::vector<int>> wanted;
  for (std::size_t i = 0; i < symbols.size(); ++i) {
    if (!symbols[i].is_site_cumulant()) continue;
    site_symbols_.push_back(i);
    wanted.push_back(symbols[i].indices);
  }
  if (!wanted.empty()) site_ = std::make_shared<SiteInputs>(model, wanted, parameters);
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
    if (symbols[i].kind != kind || nodes_[i] >= 0 || parts_[i] == Part::imaginary) continue;
    const int order = symbols[i].degree();
    const Real share = symbols[i].indices.size() > 1 ? isotropic_share(symbols[i].indices) : 1;
    if (share.is_zero() || (order % 2 == 1 && !integral.problem.both_signs)) continue;
    integral.outputs.push_back({i, order, wide_ball(share)});
    integral.problem.highest = std::max(integral.problem.highest, order);
  }
  integrals_.push_back(std::move(integral));
}

Inputs ModelInputs::at(ScanPoint point, Effort effort) const {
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
  for (std::size_t i = 0; i < nodes_.size(); ++i)
    inputs.values.push_back(nodes_[i] < 0 || parts_[i] == Part::imaginary ? 0 : closed_form(nodes_[i]));
  if (!integrals_.empty()) inputs.shifts.resize(nodes_.size());

  if (site_) {
    const std::optional<SiteInputs::Values> site = site_->at(parameters, effort);
    if (!site) return no_inputs(Outcome::declined);
    inputs.is_estimated = site->is_estimated;
    for (std::size_t k = 0; k < site_symbols_.size(); ++k)
      inputs.values[site_symbols_[k]] = site->cumulants[k][parts_[site_symbols_[k]]];
  }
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
    for (const auto& [symbol, order, share] : integral.outputs) {
      const WideBall& value = cumulants.values[order / problem.stride()];
      inputs.values[symbol] = share.is_double() && share.value.high == 1 ? value : value * share;
      inputs.shifts[symbol] = cumulants.shifts[order / problem.stride()];
      for (double& shift : inputs.shifts[symbol]) shift *= share.value.high;
    }
  }
  return inputs;
}

}  // namespace lce
