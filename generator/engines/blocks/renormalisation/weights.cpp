#include "generator/engines/blocks/renormalisation/weights.hpp"

#include <numeric>
#include <stdexcept>

namespace lce::blocks {
namespace {

void add_cumulants(const std::vector<Component>& components, Symbol& cumulant, const Derivative& held,
                   int left, const SymbolValues& values, Weights& weights) {
  const std::size_t component = cumulant.indices.size();
  if (component == components.size()) {
    if (held.empty()) return;
    const Rational value = values(cumulant);
    if (value != 0) weights.cumulants[cumulant.species][held] = value;
    return;
  }
  for (int index = 0; index <= left; index += components[component].even ? 2 : 1) {
    cumulant.indices.push_back(index);
    add_cumulants(components, cumulant, held + Derivative(index, static_cast<char16_t>(component)),
                  left - index, values, weights);
    cumulant.indices.pop_back();
  }
}

bool holds_symbol(const std::vector<Coupling>& links) {
  return std::ranges::any_of(links, &Coupling::symbol);
}

Weights cumulants_and_lines(const FillingTask& task, const Job::Output& output, const SymbolValues& values,
                            bool in_numbers) {
  const Variables& variables = output.problem.variables;
  const std::vector<Component> components = line_components(variables);
  const std::vector<std::string> species = species_names(output.problem.lattice);
  Weights weights{CumulantPacking(variables, task.order, task.legs, species, in_numbers), {}, {}};
  if (task.labelled) {
    for (const std::vector<Coupling>& links : task.labelled->link_kinds) {
      const Symbol stand_in{Symbol::Kind::coupling, {0, static_cast<int>(weights.kind_units.size())}};
      weights.kind_units.push_back(holds_symbol(links) ? weights.packing.add_digit(stand_in, task.order) : 0);
    }
    if (const std::optional<PairOrbits>& pairs = task.labelled->pairs)
      weights.orbit_unit =
          weights.packing.add_digit({Symbol::Kind::pair}, static_cast<int>(pairs->orbits.size()));
  }
  for (const LineKind& kind : task.lines.kinds) {
    Rational& weight = weights.lines.emplace_back(output.lattice.line_factors.at(kind.order));
    for (std::size_t component = 0; component < components.size(); ++component) {
      for (int power = 1; power <= kind.powers[component]; ++power) {
        weight *= components[component].metric / power;
      }
    }
    if (in_numbers && traits(variables.links).dynamical) weight *= values(link_cumulant({kind.order}));
  }
  for (int site_class = 0; in_numbers && site_class < task.site_classes(); ++site_class) {
    Symbol cumulant = of_species(site_cumulant({}), task.species_of_class(site_class));
    weights.cumulants.try_emplace(cumulant.species);
    add_cumulants(components, cumulant, {}, task.order + task.legs, values, weights);
  }
  return weights;
}

}  // namespace

bool exponents_fit(const Problem& problem) try {
  const ObservableTraits measured = traits(problem.observable);
  CumulantPacking packing(problem.variables, problem.order, measured.legs, species_names(problem.lattice));
  if (!problem.lattice.coupling_formulas.empty()) {
    for (const std::vector<Coupling>& links : neighbourhood(problem.lattice, 0).link_kinds)
      packing.add_digit({}, holds_symbol(links) ? problem.order : 0);
  }
  if (lists_pairs(problem.observable))
    packing.add_digit({},
                      static_cast<int>(pairs_in_reach(problem.lattice, std::max(problem.order, 1)).size()));
  return true;
} catch (const std::overflow_error&) {
  return false;
}

Rational Weights::cumulant(const std::string& species, const Derivative& components) const {
  if (cumulants.empty()) return 0;
  const std::map<Derivative, Rational>& numbers = cumulants.at(species);
  const auto number = numbers.find(components);
  return number == numbers.end() ? 0 : number->second;
}

// A coefficient of order L has degree L / 2 in N at most, since a loop needs two lines.
Weights weights_of(const FillingTask& task, const Job::Output& output, const SymbolValues& values) {
  Weights weights = cumulants_and_lines(task, output, values, traits(output.problem.variables.spins).joint);
  if (!task.vector) return weights;
  weights.values_of_n.resize(task.order / 2 + 1);
  std::iota(weights.values_of_n.begin(), weights.values_of_n.end(), first_lane_n);
  return weights;
}

Weights weights_at(const FillingTask& task, const Job::Output& output, const SymbolValues& values) {
  Weights weights = cumulants_and_lines(task, output, values, true);
  if (task.vector) weights.values_of_n = {to_long(values(components_symbol).numerator())};
  return weights;
}

}  // namespace lce::blocks
