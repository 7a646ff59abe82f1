#include "runtime/models/model_request.hpp"

#include <lce/error.hpp>

#include <algorithm>
#include <functional>

#include "runtime/algebra/symbols.hpp"
#include "runtime/models/field_measure.hpp"
#include "runtime/models/formulas.hpp"
#include "runtime/models/hopping.hpp"
#include "runtime/models/magnetic_field.hpp"
#include "runtime/models/model_names.hpp"
#include "runtime/models/named_models.hpp"
#include "runtime/models/quantity.hpp"
#include "runtime/models/species.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

using Settings = std::map<std::string, Setting>;

bool has_name(const std::vector<std::string>& names, const std::string& name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

bool stays_open(const Setting& setting) {
  return setting.value.nodes.size() == 1 && setting.value.nodes[0].text == setting.name;
}

Settings by_name(const std::vector<Setting>& list) {
  Settings settings;
  for (const Setting& setting : list) {
    const auto [known, added] = settings.emplace(setting.name, setting);
    if (!added && known->second.value != setting.value) {
      throw InputError(setting.origin + ": " + setting.name + " is set twice, to " +
                       in_quotes(expression_text(known->second.value)) + " and to " +
                       in_quotes(expression_text(setting.value)));
    }
  }
  return settings;
}

Settings merged_settings(const ModelRequest& request, const std::vector<std::string>& varied) {
  Settings settings = by_name(request.settings);
  for (const std::string& name : varied) {
    if (settings.contains(name) && !stays_open(settings.at(name))) {
      throw InputError(settings.at(name).origin + ": " + name +
                       " is both set and varied: give one of the two");
    }
  }
  for (const auto& [name, setting] : by_name(request.fallbacks)) {
    if (!has_name(varied, name)) settings.emplace(name, setting);
  }
  return settings;
}

const MeasureRequest* only_request(const std::vector<MeasureRequest>& requests) {
  if (requests.size() > 1) {
    throw InputError(requests[0].measure.origin + " and " + requests[1].measure.origin +
                     " contradict each other: give one");
  }
  return requests.empty() ? nullptr : &requests.front();
}

/// The value of `name` if it is an exact number.
std::optional<Real> exact_parameter(const Model& model, const std::string& name) {
  Expression program;
  std::optional<Real> value = Calculator(model, program).parameter(name).number;
  return value && value->is_exact() ? value : std::nullopt;
}

Measure site_measure(const Model& model, const MeasureRequest& site) {
  if (site.model_name.empty()) return site.measure;
  const Real q = needs_state_count(site.model_name) ? exact_parameter(model, "q").value_or(0) : 0;
  const long whole = q.is_integer() && q.height() < 32 ? static_cast<long>(q.to_double()) : 0;
  return named_site_model(site.model_name, whole, site.measure.origin);
}

/// Sets N where the spins or the links fix it.
void fit_components(Model& model, const Settings& settings, const std::vector<std::string>& varied) {
  const bool given = settings.contains("N") || has_name(varied, "N");
  if (is_family(model.site, Family::Kind::potts)) {
    if (given) {
      throw InputError((settings.contains("N") ? settings.at("N").origin : "varying N") +
                       ": the Potts model has N = q - 1, so give q");
    }
    model.values["N"] = parse_expression("q - 1", "");
    return;
  }
  std::optional<int> fixed = fixed_components(model.site);
  const int rows = link_rows(model);
  if (model.link && rows > 1 && fixed.value_or(rows) != rows) {
    throw InputError(model.link->origin + ": the links act on " + std::to_string(rows) +
                     " components, but the spins have " + std::to_string(fixed.value_or(0)));
  }
  if (rows > 1) fixed = rows;
  if (fixed && given && !exact_parameter(model, "N").value_or(-1).equals(*fixed)) {
    const Measure& cause = model.link && rows > 1 ? *model.link : model.site;
    throw InputError((settings.contains("N") ? settings.at("N").origin : "varying N") + " contradicts " +
                     cause.origin + " (" + cause.name + "), which has N = " + std::to_string(*fixed));
  }
  if (fixed || !given) model.values["N"] = number_expression(fixed.value_or(1));
}

/// Lets listed cumulants refer to each other: in v2=2,v4=-2*v2^2 the second v2 has the value 2, unless that
/// name is `reserved`. In v4=v4 or v4=2*v4, and in entries that refer to each other in a circle, the name on
/// the right is a parameter.
void link_listed_cumulants(Model& model, const Measure& measure, Symbol::Kind kind,
                           const std::function<bool(const std::string&)>& reserved) {
  const auto* list = std::get_if<CumulantList>(&measure.form);
  const std::vector<std::string> known = parameters(model);
  if (list == nullptr || known.size() > max_parameters) return;
  std::map<std::string, Expression> pending;
  for (const auto& [index, value] : list->values) {
    const std::string name = Symbol{kind, {index}}.name();
    if (has_name(known, name) && !reserved(name) && !has_name(symbols_of(value), name)) pending[name] = value;
  }
  const auto is_ready = [&](const auto& entry) {
    return std::ranges::none_of(symbols_of(entry.second),
                                [&](const std::string& name) { return pending.contains(name); });
  };
  for (auto ready = pending.end(); (ready = std::ranges::find_if(pending, is_ready)) != pending.end();)
    model.values.insert(pending.extract(ready));
}

void require_parameter(const Model& model, const std::vector<std::string>& known, const std::string& name,
                       const std::string& origin) {
  if (has_name(known, name)) return;
  const Symbol symbol = read_symbol(name);
  if (symbol == replicas_symbol && !model.link && model.occupancy)
    throw InputError(origin + ": replicas are for random links, and missing sites are quenched without them");
  if (read_star_symbol(name).kind == Symbol::Kind::link_moment && model.link_moments != LinkMoments::none) {
    throw InputError(origin + ": " + name + " is no parameter: to make it one, list the moments, as in " +
                     "@(link_moments=" + name + "=" + name + ",rest=0)");
  }
  if (symbol == replicas_symbol && !model.link) {
    throw InputError(origin +
                     ": replicas need dynamical links: give @(links), @(link_action) or @(link_model), or "
                     "derive with @(dynamical)");
  }
  if (const Measure* owner = owner_of_cumulant(model, symbol);
      owner != nullptr && std::holds_alternative<CumulantList>(owner->form)) {
    throw InputError(origin + ": " + name + " is no parameter: to make it one, list it as " + name + "=" +
                     name + " in " + owner->origin);
  }
  std::vector<std::string> choices = known;
  std::erase_if(choices, [](const std::string& choice) { return is_multiplicity(read_symbol(choice)); });
  throw InputError(origin + ": " + unknown_name("parameter", name, choices) +
                   (choices.empty() ? ": the model has none" : ""));
}

void check_names(const Model& model, const Settings& settings, const std::vector<std::string>& varied,
                 bool shares_parameters) {
  const std::vector<std::string> known = parameters(model);
  if (known.size() > max_parameters) {
    throw InputError("the model has more than the limit of " + std::to_string(max_parameters) +
                     " parameters");
  }
  for (const std::string& name : shares_parameters ? std::vector<std::string>() : varied)
    require_parameter(model, known, name, "varying " + in_quotes(name));
  const bool link_action = model.link && std::holds_alternative<Action>(model.link->form);
  for (const auto& [name, setting] : settings) {
    if (read_symbol(name) != components_symbol && !shares_parameters)
      require_parameter(model, known, name, setting.origin);
    const std::vector<std::string> used = symbols_of(setting.value);
    if (has_name(used, "phi") || (link_action && has_name(used, "u") && !stays_open(setting))) {
      throw InputError(setting.origin + ": a parameter cannot depend on the variable of an action");
    }
  }
  for (const std::string& name : open_parameters(model)) {
    const Measure* owner =
        owner_of_cumulant(model, model.link_moments != LinkMoments::none ? read_star_symbol(name)
                                 : model.species.empty()                 ? read_symbol(name)
                                                                         : read_stored_symbol(name));
    if (owner != nullptr && (model.joint || std::holds_alternative<std::monostate>(owner->form))) {
      throw InputError("the parameter " + name + " has the name of an open cumulant: call it something else");
    }
  }
}

/// The same with the fields, and with the magnetic field, whose parameters count even if it is 0.
void check_all_names(Model model, const ModelRequest& request, const Settings& settings,
                     const std::vector<std::string>& varied) {
  for (const Expression& field : request.magnetic_field.formulas)
    model.site.conditions.push_back({field, ""});
  std::vector<std::string> given = varied;
  for (const auto& entry : settings) given.push_back(entry.first);
  check_fields(model, given);
  check_names(model, settings, varied, request.shares_parameters);
  for (const StatedFormulas* stated :
       {&request.hopping, &request.magnetic_field, &request.couplings, &request.occupancy}) {
    for (const Expression& formula : stated->formulas) {
      if (has_name(symbols_of(formula), "phi"))
        throw InputError(stated->origin + ": this cannot depend on phi, the variable of an action");
    }
  }
}

void add_magnetic_field(Model& model, const StatedFormulas& stated) {
  Expression program;
  for (const Expression& field : stated.formulas) {
    if (!Calculator(model, program).evaluate(field, stated.origin).equals(0))
      model.site = in_magnetic_field(model, field, stated.origin);
  }
}

/// Its condition also makes its parameters those of the model.
void add_occupancy(Model& model, const StatedFormulas& stated) {
  for (const Expression& probability : stated.formulas) {
    model.occupancy = probability;
    model.site.conditions.push_back(probability_condition(
        probability, stated.origin + ": the probability of a site must be from 0 to 1"));
  }
}

/// One real field needs no more than an Action, whose integrals are always certified.
void simplify_integral(Model& model) {
  const auto* integral = std::get_if<FieldIntegral>(&model.site.form);
  if (integral == nullptr) return;
  if (model.field && integral->components() > 1) {
    throw InputError(
        "@(field) keeps the odd cumulants of one component, but this spin has several: leave it out, since "
        "lce keeps every joint cumulant that does not vanish");
  }
  if (std::optional<Action> action = as_plain_action(*integral)) model.site.form = std::move(*action);
}

Model with_several_species(const ModelRequest& request, const std::vector<std::string>& varied) {
  Model model = assemble_species(request, varied);
  ModelRequest checked = request;
  Settings settings = merged_settings(request, varied);
  for (const SpeciesRequest& species : request.species) {
    const ModelRequest alone = request_of_species(request, species);
    if (!alone.sites.empty() && needs_state_count(alone.sites.front().model_name)) settings.erase("q");
    // A field of 0 leaves no trace in its measure.
    for (const Expression& field : species.own.magnetic_field.formulas)
      checked.magnetic_field.formulas.push_back(field);
  }
  check_all_names(model, checked, settings, varied);
  return model;
}

}  // namespace

Model assemble_model(const ModelRequest& stated, const std::vector<std::string>& varied) {
  const ModelRequest request = with_named_factors(stated, varied);
  if (!request.species.empty()) return with_several_species(request, varied);
  const MeasureRequest* site = only_request(request.sites);
  const MeasureRequest* link = only_request(request.links);
  Settings settings = merged_settings(request, varied);
  if (settings.size() > max_parameters) {
    throw InputError("more than the limit of " + std::to_string(max_parameters) + " parameters are set");
  }
  Model model;
  model.field = request.field;
  model.joint = request.joint;
  if (request.dynamical) model.link.emplace();
  if (link != nullptr && link->model_name.empty()) {
    model.link = link->measure;
    model.link_moments = link->moments;
  } else if (link != nullptr) {
    model.link = named_link_model(link->model_name, link->measure.origin);
    model.values = link_model_defaults(link->model_name);
  }
  if (model.link) model.values["R"] = number_expression(1);
  for (const std::string& name : varied) model.values.erase(name);
  for (const auto& [name, setting] : settings) {
    model.values[name] = setting.value;
    if (stays_open(setting)) model.values.erase(name);
  }

  if (site != nullptr) model.site = site_measure(model, *site);
  if (site != nullptr && needs_state_count(site->model_name) && model.site.conditions.empty())
    settings.erase("q");
  add_occupancy(model, request.occupancy);
  if (request.varies_dimension)
    model.site.conditions.push_back({parse_expression("d", ""), "the dimension d must not be negative"});
  const auto reserved = [&](const std::string& name) {
    return settings.contains(name) || has_name(varied, name);
  };
  link_listed_cumulants(model, model.site, Symbol::Kind::site_cumulant, reserved);
  if (model.link) link_listed_cumulants(model, *model.link, listed_link_kind(model), reserved);
  fit_components(model, settings, varied);
  if (auto* listed = std::get_if<States>(&model.site.form); listed != nullptr && link_rows(model) > 1) {
    absorb_whole_metric(*listed);  // matrix links mix the components, so these need one scale
  }
  model.hopping = request.hopping.formulas;
  model.couplings = request.couplings.formulas;
  check_all_names(model, request, settings, varied);
  for (const auto& entry : settings) exact_parameter(model, entry.first);  // refuses a circle of values
  closed_forms(model, {});  // refuses negative weights and the like
  add_magnetic_field(model, request.magnetic_field);
  simplify_integral(model);
  const bool has_own_hopping = site != nullptr && request.hopping.formulas.empty();
  set_hopping_and_along(model,
                        has_own_hopping
                            ? StatedFormulas{site_model_hopping(site->model_name), model.site.origin}
                            : request.hopping,
                        request.along);
  if (model.link && !is_unchanged_by_transposition(model)) {
    throw InputError(
        model.link->origin +
        ": transposition changes the distribution of the links: list each matrix and its transpose "
        "with equal weights");
  }
  return model;
}

std::vector<std::string> defaults_taken_by_sites(const ModelRequest& request, const Model& model) {
  if (request.links.empty() || request.links.front().model_name.empty()) return {};
  Model sites = model;
  sites.link.reset();
  for (Species& species : sites.species) species.model.link.reset();
  const Settings settings = merged_settings(request, {});
  const auto defaults = link_model_defaults(request.links.front().model_name);
  std::vector<std::string> names = parameters(sites);
  std::erase_if(names, [&](const std::string& name) {
    return !defaults.contains(name) || settings.contains(name) || !model.values.contains(name);
  });
  return names;
}

}  // namespace lce
