#include "runtime/models/species.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <lce/error.hpp>

#include "runtime/input/text_file.hpp"
#include "runtime/models/named_models.hpp"
#include "runtime/models/quantity.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

std::vector<std::string> texts_of(const std::vector<Expression>& formulas) {
  std::vector<std::string> texts(formulas.size());
  std::ranges::transform(formulas, texts.begin(), expression_text);
  return texts;
}

std::string components_text(const Model& model) {
  Expression program;
  const std::optional<Real> count = Calculator(model, program).parameter("N").number;
  if (count && count->is_exact()) return to_string(count->exact());
  return model.values.contains("N") ? expression_text(model.values.at("N")) : "N";
}

/// A bond couples the spins at its two ends component by component.
void require_like_spins(const Species& first, const Species& second) {
  const std::string both = fmt::format("the species {} and {}", first.name, second.name);
  if (components_text(first.model) != components_text(second.model)) {
    throw InputError(fmt::format("{} have {} and {} components, but all spins need the same number", both,
                                 components_text(first.model), components_text(second.model)));
  }
  if (texts_of(first.model.hopping) != texts_of(second.model.hopping))
    throw InputError(both + " have different hopping strengths, which belong to the bonds between them");
}

/// Potts spins have rational coordinates in a metric of their own, which other species may not share.
void share_metric(std::vector<Species>& all) {
  const auto metric_of = [](const Species& species) {
    const auto* listed = std::get_if<States>(&species.model.site.form);
    return listed == nullptr ? std::vector<std::string>() : texts_of(listed->metric);
  };
  if (std::ranges::count(all, metric_of(all.front()), metric_of) == std::ssize(all)) return;
  for (Species& species : all) {
    auto* listed = std::get_if<States>(&species.model.site.form);
    if (listed != nullptr) absorb_whole_metric(*listed);
  }
}

template <class Stated>
void take_if_given(Stated& shared, const Stated& own) {
  if (!own.origin.empty()) shared = own;
}

Species assembled(const ModelRequest& request, const SpeciesRequest& stated,
                  std::vector<std::string> varied) {
  Species species{stated.name, stated.share, {}, {}};
  for (const Setting& setting : stated.own.settings) species.own_parameters.insert(setting.name);
  std::erase_if(varied, [&](const std::string& name) { return species.own_parameters.contains(name); });
  const ModelRequest alone = request_of_species(request, stated);
  species.model = assemble_model(alone, varied);
  std::vector<std::string> known = parameters(species.model);
  if (!alone.sites.empty() && needs_state_count(alone.sites.front().model_name)) known.emplace_back("q");
  for (const Setting& setting : stated.own.settings) {
    if (is_multiplicity(read_symbol(setting.name)))
      throw InputError(setting.origin + ": " + setting.name + " is the same for all species: set it outside");
    if (std::ranges::count(known, setting.name) == 0)
      throw InputError(setting.origin + ": " + unknown_name("parameter", setting.name, known));
  }
  return species;
}

}  // namespace

Model model_of_species(const Model& model, const Species& species) {
  Model alone = species.model;
  for (const auto& [name, value] : model.values) {
    if (!species.own_parameters.contains(name)) alone.values[name] = value;
  }
  alone.joint = model.joint;
  alone.hopping = model.hopping;
  return alone;
}

std::vector<Model> site_models(const Model& model) {
  if (model.species.empty()) return {model};
  std::vector<Model> models;
  models.reserve(model.species.size());
  for (const Species& species : model.species) models.push_back(model_of_species(model, species));
  return models;
}

bool has_field_integral(const Model& model, std::size_t fields) {
  const auto* integral = std::get_if<FieldIntegral>(&model.site.form);
  return (integral != nullptr && integral->fields.size() >= fields) ||
         std::ranges::any_of(model.species,
                             [&](const Species& one) { return has_field_integral(one.model, fields); });
}

std::vector<std::pair<Symbol, Rational>> terms_of_reciprocal(const Model& model, const Symbol& reciprocal) {
  if (model.species.empty()) return {{site_cumulant(reciprocal.indices), 1}};
  std::vector<std::pair<Symbol, Rational>> terms;
  terms.reserve(model.species.size());
  for (const Species& species : model.species)
    terms.emplace_back(of_species(site_cumulant(reciprocal.indices), species.name), species.share);
  return terms;
}

std::vector<SpeciesSymbols> by_species(const Model& model, const std::vector<Symbol>& symbols,
                                       const std::vector<Part>& parts) {
  std::vector<SpeciesSymbols> groups;
  groups.reserve(model.species.size() + 1);
  for (const Species& species : model.species)
    groups.push_back({model_of_species(model, species), {}, {}, {}});
  groups.push_back({model, {}, {}, {}});
  if (Model& rest = groups.back().model; !rest.species.empty()) {
    rest.species.clear();
    rest.site = {CumulantList{{{2, number_expression(1)}}, true}, "", ""};  // no symbol asks for it
    rest.joint = false;
  }
  for (std::size_t place = 0; place < symbols.size(); ++place) {
    SpeciesSymbols& group = groups[std::ranges::find(model.species, symbols[place].species, &Species::name) -
                                   model.species.begin()];
    group.symbols.push_back(of_species(symbols[place], ""));
    group.places.push_back(place);
    group.parts.push_back(parts.empty() ? Part::real : parts[place]);
  }
  return groups;
}

void fit_species(ModelRequest& request, const std::map<std::string, Rational>& shares,
                 const std::string& lattice) {
  std::vector<std::string> names;
  names.reserve(shares.size());
  for (const auto& entry : shares) names.push_back(entry.first);
  std::map<std::string, SpeciesRequest> parts;
  const bool has_parts = !request.species.empty();
  for (SpeciesRequest& part : std::exchange(request.species, {})) {
    auto name = std::ranges::find(names, part.name);
    if (name == names.end()) name = std::ranges::find(names, lower_case(part.name), lower_case);
    if (name == names.end()) {
      throw InputError(fmt::format(
          "{}: the species {} has a measure, but {} has {}", part.origin, in_quotes(part.name), lattice,
          names.empty() ? "no species. A lattice file names them with the key 'species', and the named "
                          "bipartite lattices have A and B"
                        : "only the species " + joined(names, ", ")));
    }
    const std::string origin = part.origin;
    if (!parts.emplace(*name, std::move(part)).second)
      throw InputError(fmt::format("{}: the species {} is given twice", origin, *name));
  }
  for (const auto& [name, share] : shares) {
    if (has_parts && !parts.contains(name) && request.sites.empty()) {
      throw InputError(fmt::format(
          "the species {0} of {1} has no measure: add [species.{0}] to the model file", name, lattice));
    }
    SpeciesRequest& part = request.species.emplace_back(std::move(parts[name]));
    part.name = name;
    part.share = share;
  }
  const auto has_own = [](const SpeciesRequest& part) { return !part.own.sites.empty(); };
  if (!request.sites.empty() && std::ranges::all_of(request.species, has_own)) {
    throw InputError(request.sites.front().measure.origin +
                     ": this measure has no species, since each has its own in the model file");
  }
}

ModelRequest request_of_species(const ModelRequest& request, const SpeciesRequest& species) {
  ModelRequest alone = request;
  const ModelRequest& own = species.own;
  alone.species.clear();
  alone.couplings = {};
  alone.shares_parameters = true;
  if (!own.sites.empty()) alone.sites = own.sites;
  for (const Setting& setting : own.settings) {
    for (std::vector<Setting>* list : {&alone.settings, &alone.fallbacks})
      std::erase_if(*list, [&](const Setting& other) { return other.name == setting.name; });
  }
  alone.settings.insert(alone.settings.end(), own.settings.begin(), own.settings.end());
  for (const SpeciesRequest& other : request.species) {
    alone.fallbacks.insert(alone.fallbacks.end(), other.own.fallbacks.begin(), other.own.fallbacks.end());
    alone.field = alone.field || other.own.field;
    alone.joint = alone.joint || other.own.joint;
    if (request.hopping.origin.empty()) take_if_given(alone.hopping, other.own.hopping);
    if (request.along.origin.empty()) take_if_given(alone.along, other.own.along);
  }
  if (request.hopping.origin.empty()) take_if_given(alone.hopping, own.hopping);
  if (!own.along.origin.empty() && request.along.origin.empty() && own.along.number != alone.along.number)
    throw InputError(own.along.origin + ": all species are measured along one component");
  for (const Expression& field : own.magnetic_field.formulas) {
    alone.magnetic_field.formulas.push_back(field);
    alone.magnetic_field.origin = own.magnetic_field.origin;
  }
  // A uniform field and one of the species add up.
  if (std::vector<Expression>& fields = alone.magnetic_field.formulas; fields.size() == 2)
    fields = {substituted(parse_expression("a + b", ""), {{"a", fields[0]}, {"b", fields[1]}})};
  return alone;
}

Model assemble_species(const ModelRequest& request, const std::vector<std::string>& varied) {
  std::vector<Species> all;
  for (const SpeciesRequest& stated : request.species) {
    all.push_back(assembled(request, stated, varied));
    require_like_spins(all.front(), all.back());
  }
  share_metric(all);
  Model model = all.front().model;
  model.site = {};
  model.values.clear();
  model.couplings = request.couplings.formulas;
  for (const Species& species : all) {
    model.along = std::max(model.along, species.model.along);
    for (const auto& [name, value] : species.model.values) {
      if (!species.own_parameters.contains(name)) model.values.emplace(name, value);
    }
  }
  model.species = std::move(all);
  return model;
}

}  // namespace lce
