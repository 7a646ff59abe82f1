#include "generator/tasks/model_fields.hpp"

#include <fmt/format.h>

#include "generator/problem/lattices/species.hpp"
#include "generator/tasks/lattice_fields.hpp"
#include "runtime/input/number.hpp"
#include "runtime/models/field_measure.hpp"
#include "runtime/models/model_file.hpp"
#include "runtime/models/model_names.hpp"
#include "runtime/models/species.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/mentions.hpp"

namespace lce {
namespace {

/// The three ways to state the measure of a site, or of a link.
struct MeasureFields {
  const Value &model, &action, &cumulants;
  bool is_link;
};

void add_measures(std::vector<MeasureRequest>& measures, const MeasureFields& fields) {
  const bool is_link = fields.is_link;
  if (const auto& name = fields.model.text())
    measures.push_back({*name, {{}, is_link ? "@(link_model)" : "@(model)", ""}});
  if (const auto& text = fields.action.text())
    measures.push_back(
        {"", action_measure(*text, is_link ? "u" : "phi", is_link ? "@(link_action)" : "@(action)")});
  if (const auto& text = fields.cumulants.text()) {
    const std::string origin = is_link ? "@(links)" : "@(vertices)";
    measures.push_back(
        {"", cumulant_measure(parse_settings(*text, origin),
                              is_link ? Symbol::Kind::link_cumulant : Symbol::Kind::site_cumulant, origin)});
  }
}

Measure action_in_fields(const std::string& names, const Value& action) {
  const std::optional<std::string>& text = action.text();
  if (!text) {
    throw InputError(
        "@(fields) names the variables of @(action), which is missing. A model file has its own key "
        "'fields', "
        "and @(derive:joint) leaves the cumulants of several components open");
  }
  FieldIntegral integral = flat_integral(real_fields(list_entries(names), "@(fields)"));
  integral.action = formula_in_fields(*text, integral, "@(action)");
  return field_measure(std::move(integral), "@(action)");
}

void add_number_or_symbol(ModelRequest& stated, const Value& value, const std::string& origin,
                          const Symbol& symbol) {
  const std::optional<std::string>& text = value.text();
  if (!text) return;
  if (read_symbol(*text) != symbol && !is_number(*text)) {
    throw InputError(origin + " takes a number, or the letter " + symbol.name() +
                     " to keep it symbolic, not " + in_quotes(*text));
  }
  stated.settings.push_back({symbol.name(), parse_expression(*text, origin), origin});
}

}  // namespace

ModelRequest stated_model(const ModelFields& fields, const std::optional<std::string>& file_text) {
  ModelRequest stated;
  if (const auto& path = fields.model_file.text()) {
    stated = blaming("model_file", [&] {
      return read_model_file(file_text ? read_toml(LineReader(*path, *file_text)) : read_toml(*path));
    });
  }
  const std::optional<std::string>& names = fields.fields.text();
  add_measures(stated.sites, {fields.model, names ? Value() : fields.action, fields.vertices, false});
  if (names) stated.sites.push_back({"", action_in_fields(*names, fields.action)});
  if (const auto& text = fields.hopping.text()) stated.hopping = parse_formulas(*text, "@(hopping)");
  if (const auto& text = fields.along.text()) stated.along = parse_component(*text, "@(along)");
  if (const auto& text = fields.magnetic_field.text())
    stated.magnetic_field = {{parse_expression(*text, "@(magnetic_field)")}, "@(magnetic_field)"};
  add_measures(stated.links, {fields.link_model, fields.link_action, fields.links, true});
  if (const auto& text = fields.link_moments.text())
    stated.links.push_back(moment_measure(*text, "@(link_moments)"));
  if (const auto& text = fields.occupancy.text())
    stated.occupancy = {{parse_expression(*text, "@(occupancy)")}, "@(occupancy)"};
  add_number_or_symbol(stated, fields.components, "@(components)", components_symbol);
  add_number_or_symbol(stated, fields.replicas, "@(replicas)", replicas_symbol);
  for (const Value& entry : fields.set) {
    for (Setting& setting : parse_settings(entry.text().value_or(""), "@(set)"))
      stated.settings.push_back(std::move(setting));
  }
  return stated;
}

ModelRequest stated_model(const OpenModelFields& fields, const std::optional<std::string>& file_text) {
  ModelRequest stated = stated_model(static_cast<const ModelFields&>(fields), file_text);
  stated.field = stated.field || fields.field;
  stated.dynamical = stated.dynamical || fields.dynamical;
  stated.joint = stated.joint || fields.joint;
  return stated;
}

ModelRequest on_lattice(ModelRequest stated, const Lattice& lattice) {
  stated.couplings = {lattice.coupling_formulas, "the couplings of " + lattice.name};
  // Open cumulants differ between the species that a lattice names, but a named bipartite one waits to be
  // asked.
  if (stated.species.empty() && (lattice.species.empty() || !stated.sites.empty())) return stated;
  const bool offers_some = !offered_species(lattice).empty();
  fit_species(stated,
              offers_some ? species_shares(with_species(lattice, true)) : std::map<std::string, Rational>(),
              lattice.name);
  return stated;
}

ModelRequest on_lattice(ModelRequest stated, const LatticeFields& lattice) {
  if (lattice.lattice.text() != "none") return on_lattice(std::move(stated), lattice_from(lattice));
  Lattice none;
  none.name = "@(lattice=none)";
  return on_lattice(std::move(stated), none);
}

Model model_from(const ModelRequest& stated, const LatticeFields& lattice,
                 const std::vector<std::string>& varied) {
  Model model = assemble_model(stated, varied);
  for (const std::string& message : notices_on_names(stated, model, varied)) {
    if (is_first_in_task(message)) notice(message);
  }
  for (const std::string& name : defaults_taken_by_sites(stated, model)) {
    notice(fmt::format(
        "the sites take {} = {} from the link model's defaults: rename it if it is another parameter", name,
        expression_text(model.values.at(name))));
  }
  if (lattice.dimension.text() == "d" && model.values.contains("d"))
    notice("the value of the parameter d does not set the dimension, which @(dimension=d) keeps symbolic");
  return model;
}

}  // namespace lce
