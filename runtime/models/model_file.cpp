#include "runtime/models/model_file.hpp"

#include <lce/error.hpp>

#include <algorithm>

#include "runtime/input/separated.hpp"
#include "runtime/input/text_file.hpp"
#include "runtime/models/field_measure.hpp"

namespace lce {
namespace {

constexpr int model_file_version = 1;

bool is_list(const TomlValue& value) {
  return value.kind == TomlValue::Kind::array;
}

Expression formula_in(const TomlValue& value, FormulaReader& reader) {
  return reader.parse(value.scalar(), value.where());
}

/// TOML's inf and nan would otherwise be read as the names of parameters.
Expression finite_formula_in(const TomlValue& value, FormulaReader& reader) {
  Expression formula = formula_in(value, reader);
  if (value.kind == TomlValue::Kind::number && !symbols_of(formula).empty())
    value.refuse("expected a finite number, not " + value.text);
  return formula;
}

std::vector<Expression> vector_in(const TomlValue& state, FormulaReader& reader) {
  if (!is_list(state)) return {finite_formula_in(state, reader)};
  if (state.items.empty() || state.items.size() > max_components) {
    state.refuse("a state has from 1 to " + std::to_string(max_components) + " components");
  }
  std::vector<Expression> entries;
  entries.reserve(state.items.size());
  for (const TomlValue& entry : state.items) entries.push_back(finite_formula_in(entry, reader));
  return entries;
}

/// The entries in row-major order. A vector is a diagonal matrix.
std::vector<Expression> matrix_in(const TomlValue& state, FormulaReader& reader) {
  std::vector<Expression> entries;
  if (!is_list(state) || state.items.empty() || !is_list(state.items.front())) {
    const std::vector<Expression> diagonal = vector_in(state, reader);
    entries.assign(diagonal.size() * diagonal.size(), number_expression(0));
    for (std::size_t a = 0; a < diagonal.size(); ++a) entries[a * (diagonal.size() + 1)] = diagonal[a];
    return entries;
  }
  for (const TomlValue& row : state.items) {
    if (row.array().size() != state.items.size()) row.refuse("a matrix must be square");
    for (Expression& entry : vector_in(row, reader)) entries.push_back(std::move(entry));
  }
  return entries;
}

/// Empty if all are 0.
std::vector<Expression> phases_in(const TomlValue& list, std::size_t states) {
  if (list.array().size() != states)
    list.refuse(std::to_string(list.items.size()) + " phases for " + std::to_string(states) + " states");
  std::vector<Expression> phases;
  phases.reserve(states);
  FormulaReader reader;
  for (const TomlValue& phase : list.items) phases.push_back(finite_formula_in(phase, reader));
  if (std::ranges::all_of(phases, [](const Expression& phase) { return expression_text(phase) == "0"; }))
    phases.clear();
  return phases;
}

Measure listed_measure(const TomlValue& states, const TomlValue* weights, const TomlValue* phases,
                       bool is_link) {
  const std::size_t count = states.array().size();
  if (count == 0 || count > max_states)
    states.refuse("list from 1 to " + std::to_string(max_states) + " states");
  States listed;
  FormulaReader reader;
  for (const TomlValue& state : states.items) {
    listed.states.push_back(is_link ? matrix_in(state, reader) : vector_in(state, reader));
    if (listed.states.back().size() != listed.states.front().size()) {
      state.refuse("states of unequal size: state " + std::to_string(listed.states.size()) +
                   " differs from the first");
    }
    if (count * listed.states.back().size() > max_state_entries) {
      states.refuse("more than the limit of " + std::to_string(max_state_entries) + " numbers");
    }
  }
  Measure measure{
      {}, states.where(), std::to_string(count) + (is_link ? " listed link states" : " listed states")};
  listed.weights.assign(count, number_expression(1));
  if (weights != nullptr && weights->array().size() != count) {
    weights->refuse(std::to_string(weights->items.size()) + " weights for " + std::to_string(count) +
                    " states");
  }
  for (std::size_t s = 0; weights != nullptr && s < count; ++s) {
    const TomlValue& weight = weights->items[s];
    listed.weights[s] = finite_formula_in(weight, reader);
    measure.conditions.push_back({listed.weights[s], weight.where() + ": the weight of state " +
                                                         std::to_string(s + 1) + " is negative"});
  }
  if (phases != nullptr) listed.phases = phases_in(*phases, count);
  measure.form = std::move(listed);
  return measure;
}

/// The entries of a list, or of a text such as "x, y".
std::vector<std::string_view> entries_in(const TomlValue& value) {
  if (!is_list(value)) return list_entries(value.scalar());
  std::vector<std::string_view> entries;
  entries.reserve(value.items.size());
  for (const TomlValue& item : value.items) entries.emplace_back(item.scalar());
  return entries;
}

/// None for an infinite limit.
std::optional<Expression> limit_in(const TomlValue& value, bool is_upper, const FieldIntegral& integral) {
  const std::string typed = lower_case(plain_punctuation(trimmed(value.scalar())));
  const bool is_negative = typed.starts_with('-');
  if (is_one_of(trimmed(typed.substr(is_negative || typed.starts_with('+') ? 1 : 0)),
                {"inf", "infinity", "oo", "∞"})) {
    if (is_negative == is_upper)
      value.refuse(R"(a range starts at "-inf" or ends at "inf", not the reverse)");
    return std::nullopt;
  }
  FormulaReader reader;
  Expression limit = finite_formula_in(value, reader);
  for (const std::string& name : field_names(integral)) {
    if (std::ranges::count(symbols_of(limit), name) > 0) {
      value.refuse("a limit cannot depend on the field " + name +
                   ": change the variables so that they fill a box, and put the Jacobian into the density");
    }
  }
  return limit;
}

/// The weight 1 over the fields in a list of names, or in a table of ranges.
FieldIntegral fields_in(const TomlValue& value) {
  if (value.kind != TomlValue::Kind::table)
    return flat_integral(real_fields(entries_in(value), value.where()));
  std::vector<std::string_view> names;
  names.reserve(value.items.size());
  for (const TomlValue& range : value.items) names.emplace_back(range.key);
  FieldIntegral integral = flat_integral(real_fields(names, value.where()));
  for (std::size_t f = 0; f < names.size(); ++f) {
    const TomlValue& range = value.items[f];
    if (!is_list(range) || range.items.size() != 2) range.refuse(R"(expected two limits, as in [0, "2*pi"])");
    integral.fields[f].low = limit_in(range.items[0], false, integral);
    integral.fields[f].high = limit_in(range.items[1], true, integral);
  }
  return integral;
}

/// The first of the keys that make the site an integral over fields, or null.
const TomlValue* integral_key(const TomlValue& site) {
  for (const char* key : {"fields", "spin", "density", "phase"}) {
    if (const TomlValue* value = site.find(key)) return value;
  }
  return nullptr;
}

Measure integral_measure(const TomlValue& site, const TomlValue& first_key) {
  const TomlValue* fields = site.find("fields");
  const TomlValue* action = site.find("action");
  for (const std::string other : {"model", "vertices", "states"}) {
    if (site.find(other) == nullptr) continue;
    first_key.refuse("this key describes an integral over fields, so it does not go with '" + other + "'" +
                     (other == "states" ? ", which take lists of 'weights' and 'phases'" : ""));
  }
  if (fields == nullptr && action == nullptr)
    first_key.refuse("this key needs 'fields', or an action in phi");
  FieldIntegral integral = fields != nullptr ? fields_in(*fields) : flat_integral({{"phi", {}, {}}});
  for (const auto& [key, formula] :
       {std::pair("density", &integral.density), {"action", &integral.action}, {"phase", &integral.phase}}) {
    if (const TomlValue* value = site.find(key))
      *formula = formula_in_fields(value->scalar(), integral, value->where());
  }
  if (const TomlValue* spin = site.find("spin")) {
    const std::vector<std::string_view> components = entries_in(*spin);
    if (components.empty() || components.size() > max_components)
      spin->refuse("a spin has from 1 to " + std::to_string(max_components) + " components");
    integral.spin.clear();
    for (const std::string_view text : components)
      integral.spin.push_back(formula_in_fields(text, integral, spin->where()));
  }
  return field_measure(std::move(integral), first_key.where());
}

StatedFormulas hopping_in(const TomlValue& value) {
  if (value.kind == TomlValue::Kind::string) return parse_formulas(value.text, value.where());
  if (is_list(value) && (value.items.empty() || value.items.size() > max_components))
    value.refuse("list a strength for each component, from 1 to " + std::to_string(max_components));
  FormulaReader reader;
  return {vector_in(value, reader), value.where()};
}

/// From a TOML table, or from a string such as "lambda=1.1, sigma=2".
std::vector<Setting> settings_in(const TomlValue& value) {
  if (value.kind == TomlValue::Kind::string) return parse_settings(value.text, value.where());
  std::vector<Setting> settings;
  FormulaReader reader;
  for (const TomlValue& item : value.table())
    settings.push_back(named_setting(item.key, formula_in(item, reader), item.where()));
  return settings;
}

std::vector<MeasureRequest> measures_in(const TomlValue& section, bool is_link) {
  std::vector<MeasureRequest> found;
  if (const TomlValue* name = section.find("model")) {
    if (trimmed(name->scalar()).empty()) name->refuse("the name is empty");
    found.push_back({std::string(trimmed(name->text)), {{}, name->where(), ""}});
  }
  if (const TomlValue* key = integral_key(section)) {
    found.push_back({"", integral_measure(section, *key)});
  } else if (const TomlValue* action = section.find("action")) {
    found.push_back({"", action_measure(action->scalar(), is_link ? "u" : "phi", action->where())});
  }
  if (const TomlValue* list = section.find(is_link ? "links" : "vertices")) {
    found.push_back({"", cumulant_measure(settings_in(*list),
                                          is_link ? Symbol::Kind::link_cumulant : Symbol::Kind::site_cumulant,
                                          list->where())});
  }
  if (const TomlValue* moments = section.find("moments")) {
    found.push_back(moments->kind == TomlValue::Kind::string
                        ? moment_measure(moments->text, moments->where())
                        : moment_measure(settings_in(*moments), moments->where()));
  }
  const TomlValue* weights = section.find("weights");
  const TomlValue* phases = section.find("phases");
  if (const TomlValue* states = section.find("states")) {
    found.push_back({"", listed_measure(*states, weights, phases, is_link)});
  } else if (weights != nullptr) {
    weights->refuse("weights need a list of states");
  } else if (phases != nullptr) {
    phases->refuse("phases need a list of states; an action takes the formula 'phase'");
  }
  return found;
}

bool flag_in(const TomlValue& section, const std::string& key) {
  const TomlValue* flag = section.find(key);
  if (flag != nullptr && flag->kind != TomlValue::Kind::boolean) flag->refuse("expected true or false");
  return flag != nullptr && flag->text == "true";
}

void add_number(const TomlValue& section, const std::string& key, const std::string& name,
                ModelRequest& request) {
  if (const TomlValue* value = section.find(key))
    request.fallbacks.push_back({name, parse_expression(value->scalar(), value->where()), value->where()});
}

/// `keys` are allowed besides those of [site].
void read_site(const TomlValue& site, std::vector<std::string> keys, ModelRequest& request) {
  keys.insert(keys.begin(),
              {"model", "action", "vertices", "states", "weights", "phases", "fields", "spin", "density",
               "phase", "hopping", "along", "magnetic_field", "components", "field", "joint"});
  site.allow_keys(keys);
  request.sites = measures_in(site, false);
  request.field = flag_in(site, "field");
  request.joint = flag_in(site, "joint");
  add_number(site, "components", "N", request);
  if (const TomlValue* hopping = site.find("hopping")) request.hopping = hopping_in(*hopping);
  if (const TomlValue* along = site.find("along"))
    request.along = parse_component(along->scalar(), along->where());
  if (const TomlValue* field = site.find("magnetic_field")) {
    FormulaReader reader;
    request.magnetic_field = {{finite_formula_in(*field, reader)}, field->where()};
  }
}

std::vector<SpeciesRequest> species_in(const TomlValue& sections) {
  if (sections.kind != TomlValue::Kind::table || sections.items.empty())
    sections.refuse(
        "expected a section for each species, such as [species.A]; the lattice says where they are");
  std::vector<SpeciesRequest> all;
  for (const TomlValue& section : sections.items) {
    if (section.kind != TomlValue::Kind::table)
      section.refuse("this key belongs in the section of one species, such as [species.A]");
    SpeciesRequest& species = all.emplace_back(SpeciesRequest{section.key, section.where(), {}, 0});
    read_site(section, {"set"}, species.own);
    if (const TomlValue* values = section.find("set")) species.own.settings = settings_in(*values);
  }
  return all;
}

}  // namespace

ModelRequest read_model_file(const TomlValue& file) {
  if (const TomlValue* version = file.find("version");
      version != nullptr && version->number() != model_file_version) {
    version->refuse("this lce reads model files of version " + std::to_string(model_file_version) + " only");
  }
  file.allow_keys({"version", "site", "link", "set", "species"});
  const TomlValue* site = file.find("site");
  const TomlValue* link = file.find("link");
  const TomlValue* species = file.find("species");
  if (site == nullptr && link == nullptr && species == nullptr)
    file.refuse("a model file needs a [site] or a [link] section, or one such as [species.A]");

  ModelRequest request;
  if (const TomlValue* values = file.find("set")) request.fallbacks = settings_in(*values);
  if (site != nullptr) read_site(*site, {"occupancy"}, request);
  if (const TomlValue* occupancy = site == nullptr ? nullptr : site->find("occupancy")) {
    FormulaReader reader;
    request.occupancy = {{finite_formula_in(*occupancy, reader)}, occupancy->where()};
  }
  if (species != nullptr) request.species = species_in(*species);
  if (link != nullptr) {
    link->allow_keys({"model", "action", "links", "moments", "states", "weights", "replicas"});
    request.links = measures_in(*link, true);
    request.dynamical = true;
    add_number(*link, "replicas", "R", request);
  }
  return request;
}

}  // namespace lce
