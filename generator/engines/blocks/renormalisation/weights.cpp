#include "generator/engines/blocks/renormalisation/weights.hpp"

namespace lce::blocks {
namespace {

void add_joint_cumulants(const std::vector<Component>& components, Symbol& cumulant, const Derivative& held,
                         int left, const SymbolValues& values, Weights& weights) {
  const std::size_t component = cumulant.indices.size();
  if (component == components.size()) {
    if (held.empty()) return;
    const Rational value = values(cumulant);
    if (value != 0) weights.joint_cumulants[held] = value;
    return;
  }
  for (int index = 0; index <= left; index += components[component].even ? 2 : 1) {
    cumulant.indices.push_back(index);
    add_joint_cumulants(components, cumulant, held + Derivative(index, static_cast<char16_t>(component)),
                        left - index, values, weights);
    cumulant.indices.pop_back();
  }
}

}  // namespace

Weights weights_of(const FillingTask& task, const Job::Output& output, const SymbolValues& values) {
  const Variables& variables = output.problem.variables;
  const std::vector<Component> components = line_components(variables);
  const bool in_numbers = traits(variables.spins).joint;
  Weights weights{CumulantPacking(variables, task.order, task.legs), {}, {}};
  for (const LineKind& kind : task.lines.kinds) {
    Rational& weight = weights.lines.emplace_back(output.lattice.line_factors.at(kind.order));
    for (std::size_t component = 0; component < components.size(); ++component) {
      for (int power = 1; power <= kind.powers[component]; ++power) {
        weight *= components[component].metric / power;
      }
    }
    if (in_numbers && traits(variables.links).dynamical) weight *= values(link_cumulant({kind.order}));
  }
  if (in_numbers) {
    Symbol cumulant = site_cumulant({});
    add_joint_cumulants(components, cumulant, {}, task.order + task.legs, values, weights);
  }
  return weights;
}

}  // namespace lce::blocks
