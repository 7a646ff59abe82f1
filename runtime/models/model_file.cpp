#include "runtime/models/model_file.hpp"

#include <lce/error.hpp>

#include "runtime/input/text_file.hpp"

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

Measure listed_measure(const TomlValue& states, const TomlValue* weights, bool is_link) {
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
  measure.form = std::move(listed);
  return measure;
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
  if (const TomlValue* action = section.find("action")) {
    found.push_back({"", action_measure(action->scalar(), is_link ? "u" : "phi", action->where())});
  }
  if (const TomlValue* list = section.find(is_link ? "links" : "vertices")) {
    found.push_back({"", cumulant_measure(settings_in(*list),
                                          is_link ? Symbol::Kind::link_cumulant : Symbol::Kind::site_cumulant,
                                          list->where())});
  }
  const TomlValue* weights = section.find("weights");
  if (const TomlValue* states = section.find("states")) {
    found.push_back({"", listed_measure(*states, weights, is_link)});
  } else if (weights != nullptr) {
    weights->refuse("weights need a list of states");
  }
  return found;
}

bool flag_in(const TomlValue& section, const std::string& key) {
  const TomlValue* flag = section.find(key);
  if (flag != nullptr && flag->kind != TomlValue::Kind::boolean) flag->refuse("expected true or false");
  return flag != nullptr && flag->text == "true";
}

}  // namespace

ModelRequest read_model_file(const TomlValue& file) {
  if (const TomlValue* version = file.find("version");
      version != nullptr && version->number() != model_file_version) {
    version->refuse("this lce reads model files of version " + std::to_string(model_file_version) + " only");
  }
  file.allow_keys({"version", "site", "link", "set"});
  const TomlValue* site = file.find("site");
  const TomlValue* link = file.find("link");
  if (site == nullptr && link == nullptr) file.refuse("a model file needs a [site] or a [link] section");

  ModelRequest request;
  if (const TomlValue* values = file.find("set")) request.fallbacks = settings_in(*values);
  const auto add_number = [&](const TomlValue& section, const std::string& key, const std::string& name) {
    if (const TomlValue* value = section.find(key))
      request.fallbacks.push_back({name, parse_expression(value->scalar(), value->where()), value->where()});
  };
  if (site != nullptr) {
    site->allow_keys({"model", "action", "vertices", "states", "weights", "components", "field", "joint"});
    request.sites = measures_in(*site, false);
    request.field = flag_in(*site, "field");
    request.joint = flag_in(*site, "joint");
    add_number(*site, "components", "N");
  }
  if (link != nullptr) {
    link->allow_keys({"model", "action", "links", "states", "weights", "replicas"});
    request.links = measures_in(*link, true);
    request.dynamical = true;
    add_number(*link, "replicas", "R");
  }
  return request;
}

}  // namespace lce
