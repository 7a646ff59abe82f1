#include "runtime/models/model.hpp"

#include <lce/error.hpp>

#include <algorithm>
#include <cmath>
#include <set>

#include "runtime/models/quantity.hpp"
#include "runtime/models/species.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

void add_symbols(std::set<std::string>& names, const Expression& formula, const std::string& except = "") {
  for (const Node& node : formula.nodes) {
    if (node.operation == Operation::symbol && node.text != except) names.insert(node.text);
  }
}

void add_integral_parameters(std::set<std::string>& names, const FieldIntegral& integral) {
  std::set<std::string> found;
  for (const Expression& component : integral.spin) add_symbols(found, component);
  for (const Expression* formula : {&integral.density, &integral.action, &integral.phase})
    add_symbols(found, *formula);
  for (const auto& [name, low, high] : integral.fields) {
    found.erase(name);
    if (low) add_symbols(names, *low);
    if (high) add_symbols(names, *high);
  }
  names.merge(found);
}

void add_parameters(std::set<std::string>& names, const Model& model, const Measure& measure) {
  if (const auto* list = std::get_if<CumulantList>(&measure.form)) {
    for (const auto& entry : list->values) add_symbols(names, entry.second);
  } else if (const auto* action = std::get_if<Action>(&measure.form)) {
    add_symbols(names, action->action, variable_of(model, measure));
  } else if (const auto* listed = std::get_if<States>(&measure.form)) {
    for (const Expression& weight : listed->weights) add_symbols(names, weight);
    for (const std::vector<Expression>& state : listed->states) {
      for (const Expression& entry : state) add_symbols(names, entry);
    }
    for (const Expression& phase : listed->phases) add_symbols(names, phase);
  } else if (const auto* integral = std::get_if<FieldIntegral>(&measure.form)) {
    add_integral_parameters(names, *integral);
  }
  for (const Condition& condition : measure.conditions) add_symbols(names, condition.value);
}

std::optional<std::string> missing_part(const Model& model) {
  const auto is_open = [](const Species& species) {
    return std::holds_alternative<std::monostate>(species.model.site.form);
  };
  if (const auto open = std::ranges::find_if(model.species, is_open);
      open != model.species.end() && !std::ranges::all_of(model.species, is_open))
    return "the species " + open->name + " has no measure: give it one in [species." + open->name + "]";
  if (model.species.empty() ? std::holds_alternative<std::monostate>(model.site.form)
                            : is_open(model.species[0])) {
    return "the site model is missing: give @(model), @(action), @(vertices) or @(model_file)";
  }
  if (model.joint) return "'joint' leaves the cumulants open, so it gives no numbers";
  if (model.link && std::holds_alternative<std::monostate>(model.link->form)) {
    if (model.link_moments != LinkMoments::none)
      return "open moments give no numbers: list them, as in @(link_moments=t2=1/2,t4=1/3,rest=0)";
    return "the link model is missing: give @(links), @(link_action) or @(link_model)";
  }
  const std::vector<std::string> open = open_parameters(model);
  if (!open.empty()) return unset_parameter(open.front());
  return std::nullopt;
}

bool repeats_a_listed_cumulant(const Model& model, const std::string& name) {
  const Symbol symbol = read_symbol(name);
  const Measure* owner = owner_of_cumulant(model, symbol);
  const auto* list = owner == nullptr ? nullptr : std::get_if<CumulantList>(&owner->form);
  if (list == nullptr) return false;
  const auto entry = list->values.find(symbol.indices.front());
  return entry != list->values.end() && entry->second == model.values.at(name);
}

}  // namespace

const Measure* owner_of_cumulant(const Model& model, const Symbol& symbol) {
  if (symbol.is_site_cumulant()) {
    const auto species = std::ranges::find(model.species, symbol.species, &Species::name);
    return species == model.species.end() ? &model.site : &species->model.site;
  }
  return (symbol.is_link_cumulant() || symbol.kind == Symbol::Kind::link_moment) && model.link ? &*model.link
                                                                                               : nullptr;
}

std::optional<std::string> missing_cumulant(const CumulantList& list, const Symbol& cumulant) {
  const int index = cumulant.indices.front();
  const auto is_odd = [](const auto& entry) { return entry.first % 2 == 1; };
  if (list.rest_zero || list.values.contains(index)) return std::nullopt;
  if (index % 2 == 1 && std::none_of(list.values.begin(), list.values.end(), is_odd)) return std::nullopt;
  const int last = list.values.rbegin()->first;
  return "needs " + cumulant.name() + ", but " +
         (index > last ? "the list ends at " + Symbol{cumulant.kind, {last}}.name()
                       : "it is missing from the list") +
         " (end the list with rest=0 if the others are 0)";
}

std::string variable_of(const Model& model, const Measure& measure) {
  return model.link && &measure == &*model.link ? "u" : "phi";
}

bool is_family(const Measure& measure, Family::Kind kind) {
  const auto* family = std::get_if<Family>(&measure.form);
  return family != nullptr && family->kind == kind;
}

std::optional<int> fixed_components(const Measure& site) {
  if (const auto* listed = std::get_if<States>(&site.form))
    return static_cast<int>(listed->states.front().size());
  if (const auto* integral = std::get_if<FieldIntegral>(&site.form)) return integral->components();
  const auto* family = std::get_if<Family>(&site.form);
  if (family == nullptr || family->kind == Family::Kind::nvector) return std::nullopt;
  return family->kind == Family::Kind::saw ? 0 : family->kind == Family::Kind::clock ? 2 : 1;
}

int link_rows(const Model& model) {
  const States* listed = model.link ? std::get_if<States>(&model.link->form) : nullptr;
  return listed == nullptr ? 1 : static_cast<int>(std::lround(std::sqrt(listed->states.front().size())));
}

std::vector<std::string> parameters(const Model& model) {
  std::set<std::string> names;
  if (model.species.empty() && !fixed_components(model.site) && link_rows(model) == 1) names.insert("N");
  for (const Species& species : model.species) {
    for (const std::string& name : parameters(model_of_species(model, species))) {
      if (!species.own_parameters.contains(name)) names.insert(name);
    }
  }
  for (const Expression& coupling : model.couplings) add_symbols(names, coupling);
  add_parameters(names, model, model.site);
  for (const Expression& strength : model.hopping) add_symbols(names, strength);
  if (model.link) {
    names.insert("R");
    add_parameters(names, model, *model.link);
  }
  std::set<std::string> followed;
  for (std::size_t before = 0; before != names.size();) {
    before = names.size();
    for (const auto& [name, value] : model.values) {
      if (names.contains(name) && followed.insert(name).second) add_symbols(names, value);
    }
  }
  return {names.begin(), names.end()};
}

std::vector<std::string> open_parameters(const Model& model) {
  std::vector<std::string> names = parameters(model);
  std::erase_if(names, [&](const std::string& name) { return model.values.contains(name); });
  return names;
}

Model with_parameters(Model model, const std::map<std::string, double>& point) {
  for (const auto& [name, value] : point) model.values[name] = number_expression(value);
  return model;
}

bool is_concrete(const Model& model) {
  return !missing_part(model);
}

void require_concrete(const Model& model) {
  if (const std::optional<std::string> message = missing_part(model)) throw InputError(*message);
}

std::optional<Expression> action_of(const Model& model, const Measure& measure) {
  const auto* action = std::get_if<Action>(&measure.form);
  if (action == nullptr) return std::nullopt;
  Expression program;
  Calculator calculator(model, program);
  const std::string variable = variable_of(model, measure);
  const Quantity value =
      calculator.evaluate(action->action, measure.origin, {{variable, calculator.symbol(variable)}});
  return pruned(program, value.node_in(program));
}

std::string describe(const Model& model) {
  std::vector<std::string> parts;
  if (!model.site.name.empty()) parts.push_back(model.site.name);
  for (const Species& species : model.species) {
    std::vector<std::string> own;
    if (!species.model.site.name.empty()) own.push_back(species.model.site.name);
    for (const std::string& name : species.own_parameters) {
      const auto value = species.model.values.find(name);
      if (value == species.model.values.end()) continue;
      const std::string setting = name + " = " + expression_text(value->second);
      if (!species.model.site.name.ends_with(", " + setting)) own.push_back(setting);
    }
    if (!own.empty()) parts.push_back(species.name + ": (" + joined(own, ", ") + ")");
  }
  if (!model.hopping.empty()) {
    std::vector<std::string> strengths(model.hopping.size());
    std::ranges::transform(model.hopping, strengths.begin(), expression_text);
    parts.push_back("hopping (" + joined(strengths, ", ") + ")");
  }
  if (model.along != 0) parts.push_back("along " + std::to_string(model.along + 1));
  if (model.occupancy) parts.push_back("occupancy " + expression_text(*model.occupancy));
  if (model.link && !model.link->name.empty()) parts.push_back(model.link->name);
  std::vector<std::string> names = parameters(model);
  std::stable_partition(names.begin(), names.end(),
                        [](const std::string& name) { return !is_multiplicity(read_symbol(name)); });
  for (const std::string& name : names) {
    if (!model.values.contains(name) || repeats_a_listed_cumulant(model, name)) continue;
    const std::string value = expression_text(model.values.at(name));
    if (value != "1" || !is_multiplicity(read_symbol(name)))
      parts.push_back(std::string(name).append(" = ").append(value));
  }
  return joined(parts, ", ");
}

}  // namespace lce
