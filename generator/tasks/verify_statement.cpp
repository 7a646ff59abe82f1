#include "generator/tasks/verify_statement.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "generator/tasks/lattice_fields.hpp"
#include "generator/tasks/model_fields.hpp"
#include "runtime/input/separated.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

void fill_if_silent(Value& field, const Value& stated) {
  if (!field.is_given()) field = stated;
}

/// The inverse of a lattice's name, such as "hypercubic 4 with couplings 1,2 4,4,4,inf".
LatticeFields fields_of_lattice_name(const std::string& name) {
  std::vector<std::string_view> words = separated(name, ' ');
  LatticeFields fields;
  const bool has_size = words.size() > 1 && (words[0] == "hypercubic" || words[0] == "complete");
  if (has_size) {
    (words[0] == "complete" ? fields.sites : fields.dimension) = words[1];
    words.erase(words.begin() + 1);
  }
  const auto ends_with_couplings = [&] {
    return words.size() > 3 &&
           (words[words.size() - 2] == "couplings" || words[words.size() - 2] == "anisotropy");
  };
  if (words.size() > 1 && !ends_with_couplings() &&
      words.back().find_first_not_of("0123456789,inf") == std::string_view::npos) {
    fields.extent = words.back();
    words.pop_back();
  }
  if (ends_with_couplings())
    (words[words.size() - 2] == "couplings" ? fields.couplings : fields.anisotropy) = words.back();
  fields.lattice = words[0];
  return fields;
}

/// The parts of "S0 = f(phi), g = 2", between the commas outside brackets.
std::vector<std::string> parts_of_description(const std::string& description) {
  std::vector<std::string> parts(1);
  long depth = 0;
  for (const char c : description) {
    depth += c == '(' ? 1 : c == ')' ? -1 : 0;
    if (c == ',' && depth == 0) {
      parts.emplace_back();
    } else if (c != ' ' || !parts.back().empty()) {
      parts.back() += c;
    }
  }
  return parts;
}

/// Reads "hopping (1, r)", "along 2", "magnetic field 1/2" or "occupancy 3/4". False for any other part.
bool read_coupling_part(ModelFields& fields, const std::string& part) {
  if (part.find(" = ") != std::string::npos) return false;  // a parameter may be called along
  const auto read = [&](Value& field, std::string_view start, std::string_view end) {
    if (!part.starts_with(start) || !part.ends_with(end)) return false;
    field = part.substr(start.size(), part.size() - start.size() - end.size());
    return true;
  };
  return read(fields.hopping, "hopping (", ")") || read(fields.along, "along ", "") ||
         read(fields.magnetic_field, "magnetic field ", "") || read(fields.occupancy, "occupancy ", "");
}

/// The inverse of `describe`. Only for a series `in_t` is t2 a moment, and not a parameter.
ModelFields fields_of_description(const std::string& description, bool in_t) {
  ModelFields fields;
  Value* list = nullptr;  // of the cumulants that are being listed
  for (const std::string& part : parts_of_description(description)) {
    const std::size_t equals = part.find(" = ");
    if (is_species_name(part.substr(0, part.find(": ("))) && part.ends_with(')')) continue;  // needs its file
    if (read_coupling_part(fields, part)) continue;
    if (equals == std::string::npos) {
      const bool is_link = part.ends_with(" links");
      (is_link ? fields.link_model : fields.model) = is_link ? part.substr(0, part.rfind(' ')) : part;
      continue;
    }
    const std::string name = part.substr(0, equals), value = part.substr(equals + 3);
    const Symbol symbol = read_symbol(name);
    if (symbol.is_cumulant()) list = symbol.is_site_cumulant() ? &fields.vertices : &fields.links;
    const bool is_moment = in_t && read_star_symbol(name).kind == Symbol::Kind::link_moment;
    if (is_moment) list = &fields.link_moments;
    if (list != nullptr && (symbol.is_cumulant() || is_moment || name == "rest")) {
      *list = list->is_given() ? list->text().value_or("") + "," + part : part;
    } else if (name.starts_with("S0(") && name.ends_with(')')) {
      fields.fields = name.substr(3, name.size() - 4);
      fields.action = value;
    } else if (name == "S0" || name == "S1") {
      (name == "S0" ? fields.action : fields.link_action) = value;
    } else {
      fields.set.emplace_back(part);
    }
  }
  return fields;
}

bool names_sites(const ModelFields& fields) {
  return fields.model.is_given() || fields.action.is_given() || fields.vertices.is_given() ||
         fields.model_file.is_given();
}

bool sets_parameter(const ModelFields& fields, const std::string& name) {
  const ModelRequest stated = stated_model(fields);
  return std::ranges::count(stated.settings, name, &Setting::name) +
             std::ranges::count(stated.fallbacks, name, &Setting::name) >
         0;
}

/// From "correlation at 2,1,0 from 1".
void fill_observable(VerifyRequest& request, const std::string& text) {
  const std::vector<std::string_view> words = separated(text, ' ');
  fill_if_silent(request.observable, words.front());
  if (request.observable.text() != words.front()) return;
  for (std::size_t next = 1; next + 1 < words.size(); next += 2) {
    Value& vector = words.front() == "correlation" ? request.at : request.wave_vector;
    fill_if_silent(words[next] == "at" ? vector : request.from, words[next + 1]);
  }
}

/// Whether the request, once filled, has the lattice `name`. If not, it stays as it was.
bool fill_lattice(VerifyRequest& request, const std::string& name) {
  const LatticeFields stated = fields_of_lattice_name(name);
  LatticeFields filled = request;
  if (!filled.lattice_file.is_given()) {
    fill_if_silent(filled.lattice, stated.lattice);
    fill_if_silent(filled.dimension, stated.dimension);
    fill_if_silent(filled.sites, stated.sites);
  }
  fill_if_silent(filled.couplings, stated.couplings);
  fill_if_silent(filled.anisotropy, stated.anisotropy);
  fill_if_silent(filled.extent, stated.extent);
  try {
    const Lattice lattice = lattice_from(filled);
    if (lattice.name != name && lattice_key(lattice) != name) return false;
  } catch (const InputError&) {
    return false;
  }
  static_cast<LatticeFields&>(request) = filled;
  return true;
}

/// Likewise for the model.
bool fill_model(VerifyRequest& request, const std::string& description, bool in_t) {
  const ModelFields stated = fields_of_description(description, in_t);
  OpenModelFields filled = request;
  if (!names_sites(filled)) {
    filled.model = stated.model;
    filled.action = stated.action;
    filled.vertices = stated.vertices;
    fill_if_silent(filled.fields, stated.fields);
  }
  try {
    const ModelRequest asked = stated_model(filled);
    if (asked.hopping.formulas.empty()) filled.hopping = stated.hopping;
    if (asked.magnetic_field.formulas.empty()) filled.magnetic_field = stated.magnetic_field;
    if (asked.occupancy.formulas.empty()) filled.occupancy = stated.occupancy;
    if (asked.along.origin.empty()) filled.along = stated.along;
    if (asked.links.empty()) {
      filled.link_model = stated.link_model;
      filled.link_action = stated.link_action;
      filled.links = stated.links;
      filled.link_moments = stated.link_moments;
    }
    for (const Value& setting : stated.set) {
      const std::string text = setting.text().value_or("");
      if (!sets_parameter(request, text.substr(0, text.find(' ')))) filled.set.push_back(setting);
    }
    // A scan adds the values of its point at the end.
    if (!std::ranges::is_permutation(
            parts_of_description(describe(assemble_model(on_lattice(stated_model(filled), request)))),
            parts_of_description(description))) {
      return false;
    }
  } catch (const InputError&) {
    return false;
  }
  static_cast<OpenModelFields&>(request) = filled;
  return true;
}

/// Whether the cumulants of an open O(N) spin are joint only because its hopping strengths differ. Those of
/// `joint` would have odd indices too.
bool is_joint_by_hopping(const TableFile& table) {
  const auto has_odd_index = [](const Symbol& symbol) {
    return symbol.is_site_cumulant() && std::ranges::any_of(symbol.indices, [](int n) { return n % 2 == 1; });
  };
  return table.stated.model.starts_with("hopping (") && table.expansion.order() > 0 &&
         std::ranges::none_of(table.expansion.symbols, has_odd_index);
}

}  // namespace

std::string fill_from_statement(VerifyRequest& request, const std::string& file, SeriesStatement stated) {
  constexpr std::size_t longest_description = 50'000;
  if (!stated.observable.empty()) fill_observable(request, stated.observable);
  if (request.lattice_file.is_given()) {
    // In a title, a bracket in the lattice's own name looks like the start of the model.
    const std::string title = stated.lattice + " (" + stated.model, start = lattice_from(request).name + " (";
    if (title.starts_with(start) && start.size() > stated.lattice.size() + 2)
      stated = {stated.observable, start.substr(0, start.size() - 2), title.substr(start.size()),
                stated.variable};
  }
  std::string contradiction;
  const auto contradict = [&](const char* part, const std::string& says, const std::string& asked) {
    contradiction = fmt::format(
        "{} says that its {} is {}, but {} was asked for: ask for the series in the "
        "file, or leave the {} out",
        file, part, in_quotes(says), in_quotes(asked), part);
  };
  if (!stated.lattice.empty() && !fill_lattice(request, stated.lattice)) {
    const bool is_named =
        std::ranges::count(choices("lattice"), fields_of_lattice_name(stated.lattice).lattice.text()) > 0;
    if (!request.lattice.is_given() && !request.lattice_file.is_given()) {
      throw InputError(fmt::format("{} says that its lattice is {}, {}", file, in_quotes(stated.lattice),
                                   is_named ? "which is not the one asked for: give @(lattice), @(couplings) "
                                              "and @(extent) as for the file, or none of them"
                                            : "which lce does not know by name: give its @(lattice_file)"));
    }
    contradict("lattice", stated.lattice, lattice_from(request).name);
  }
  if (!stated.model.empty() && (stated.model.size() > longest_description ||
                                !fill_model(request, stated.model, stated.variable == "t"))) {
    if (!names_sites(request)) {
      throw InputError(
          fmt::format("{} says that its model is {}, which does not define it or is not the one "
                      "asked for: give the @(model), @(action), @(vertices) or @(model_file) and "
                      "the values that made the file",
                      file, in_quotes(stated.model)));
    }
    contradict("model", stated.model, describe(assemble_model(on_lattice(stated_model(request), request))));
  }
  return contradiction;
}

void fill_from_symbols(VerifyRequest& request, const TableFile& table) {
  const auto key_has = [&](const char* part) { return table.problem_key.find(part) != std::string::npos; };
  bool has_n = key_has("; spins vector"), has_r = key_has("; replicas R");
  bool has_odd = key_has("; spins field"), has_links = key_has("; links ") && !key_has("; links fixed");
  const bool by_hopping = is_joint_by_hopping(table);
  for (const Symbol& symbol : table.expansion.symbols) {
    has_n = has_n || symbol == components_symbol;
    has_r = has_r || symbol == replicas_symbol;
    has_links = has_links || symbol.is_link_cumulant();
    has_odd =
        has_odd || (symbol.is_site_cumulant() && symbol.indices.size() == 1 && symbol.degree() % 2 == 1);
    request.joint = request.joint || (symbol.is_cumulant() && symbol.indices.size() > 1 && !by_hopping);
  }
  if (request.joint) return;
  if (has_n && !sets_parameter(request, "N")) request.components = "N";
  if (has_r && !sets_parameter(request, "R")) request.replicas = "R";
  request.field = request.field || (has_odd && !sets_parameter(request, "N"));
  request.dynamical = request.dynamical || has_links;
}

}  // namespace lce
