#include "generator/engines/running/problem_text.hpp"

#include <lce/error.hpp>

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>

#include "generator/problem/star_tables.hpp"
#include "runtime/system/json.hpp"

namespace lce {
namespace {

struct FamilyName {
  LatticeFamily kind;
  const char* name;
};

// Stored by name, so that the enumerations may change.
constexpr std::array<FamilyName, 4> family_names = {{{LatticeFamily::hypercubic, "hypercubic"},
                                                     {LatticeFamily::bcc, "bcc"},
                                                     {LatticeFamily::complete, "complete"},
                                                     {LatticeFamily::general, "general"}}};

struct FormName {
  StarSeries::Form kind;
  const char* name;
};

constexpr std::array<FormName, 3> form_names = {
    {{StarSeries::Form::table, "table"}, {StarSeries::Form::in_k, "K"}, {StarSeries::Form::in_t, "t"}}};

template <class Rows>
auto kind_named(const Rows& rows, const Json& name) {
  for (const auto& row : rows) {
    if (name.text() == row.name) return row.kind;
  }
  throw InputError("it names an unknown kind of problem, " + name.text());
}

template <class Value, class Write>
Json written(const std::vector<Value>& values, const Write& write) {
  Json list = Json::array();
  for (const Value& value : values) list.push(write(value));
  return list;
}

template <class Read>
auto each_of(const Json& list, const Read& read) {
  std::vector<decltype(read(list))> values;
  values.reserve(list.items().size());
  for (const Json& item : list.items()) values.push_back(read(item));
  return values;
}

int integer_in(const Json& number) {
  const std::string& digits = number.text();
  int value = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (error != std::errc() || *end != '\0') throw InputError("it is damaged");
  return value;
}
Rational rational_in(const Json& number) {
  return rational_from_string(number.text());
}
std::vector<Rational> row_in(const Json& row) {
  return each_of(row, rational_in);
}
Json row_json(const std::vector<Rational>& row) {
  return written(row, [](const Rational& value) { return to_string(value); });
}

Json bond_json(const Bond& bond) {
  return Json::object()
      .set("site", bond.site)
      .set("shift", Json::array_of(bond.shift))
      .set("coupling", to_string(bond.coupling));
}

Bond bond_in(const Json& bond) {
  return {integer_in(bond.at("site")), each_of(bond.at("shift"), integer_in),
          coupling_from_string(bond.at("coupling").text())};
}

Json symmetries_json(const Symmetries& symmetries) {
  const auto rotation_json = [](const Symmetries::Rotation& plane) {
    return Json::array_of(std::vector{plane.first, plane.second, plane.order});
  };
  const auto set_json = [](std::uint32_t set) { return static_cast<int>(set); };
  return Json::object()
      .set("sign_changes", written(symmetries.sign_changes, set_json))
      .set("rotations", written(symmetries.rotations, rotation_json))
      .set("exchanges", written(symmetries.exchanges, set_json));
}

Symmetries symmetries_in(const Json& json) {
  const auto rotation_in = [](const Json& plane) {
    const std::vector<int> numbers = each_of(plane, integer_in);
    if (numbers.size() != 3) throw InputError("it is damaged");
    return Symmetries::Rotation{numbers[0], numbers[1], numbers[2]};
  };
  const auto set_in = [](const Json& set) { return static_cast<std::uint32_t>(integer_in(set)); };
  return {each_of(json.at("sign_changes"), set_in), each_of(json.at("rotations"), rotation_in),
          each_of(json.at("exchanges"), set_in)};
}

/// Each is left out where it has its default.
void add_rare_parts(Json& json, const Lattice& lattice) {
  if (!lattice.shell_rule.gram.empty()) json.set("shell_gram", written(lattice.shell_rule.gram, row_json));
  if (!lattice.coupling_formulas.empty())
    json.set("coupling_formulas", written(lattice.coupling_formulas, expression_text));
  if (!lattice.equivalent_sites) json.set("inequivalent_sites", true);
  if (!lattice.species.empty()) json.set("species", Json::array_of(lattice.species));
  if (lattice.alternating) json.set("alternating", true);
}

Lattice with_rare_parts(Lattice lattice, const Json& json) {
  if (const Json* gram = json.find("shell_gram")) lattice.shell_rule.gram = each_of(*gram, row_in);
  if (const Json* formulas = json.find("coupling_formulas")) {
    lattice.coupling_formulas =
        each_of(*formulas, [](const Json& text) { return parse_expression(text.text(), "a coupling"); });
  }
  lattice.equivalent_sites = json.find("inequivalent_sites") == nullptr;
  if (const Json* species = json.find("species"))
    lattice.species = each_of(*species, [](const Json& name) { return name.text(); });
  lattice.alternating = json.find("alternating") != nullptr;
  if (lattice.alternating) lattice.sublattices = Sublattices::by_cell;
  return lattice;
}

Json problem_json(const Problem& problem) {
  const auto& [lattice, observable, variables, order] = problem;
  Json json =
      Json::object()
          .set("observable", observable_text(observable))
          .set("order", order)
          .set("spins", traits(variables.spins).name)
          .set("links", traits(variables.links).name)
          .set("components", written(variables.components,
                                     [](const Component& component) {
                                       return Json::object()
                                           .set("metric", to_string(component.metric))
                                           .set("even", component.even);
                                     }))
          .set("lattice", lattice.name)
          .set("family", std::ranges::find(family_names, lattice.family, &FamilyName::kind)->name)
          .set("dimension", lattice.dimension)
          .set("sites", lattice.sites)
          .set("extent", Json::array_of(lattice.extent))
          .set("bonds", written(lattice.bonds,
                                [](const std::vector<Bond>& bonds) { return written(bonds, bond_json); }))
          .set("positions", written(lattice.positions, row_json))
          .set("gram", written(lattice.gram, row_json));
  if (lattice.open_axes != 0) json.set("open_axes", lattice.open_axes);
  add_rare_parts(json, lattice);
  if (variables.along != 0) json.set("along", variables.along);
  if (variables.hopping) json.set("hopping", true);
  if (variables.symmetries) json.set("symmetries", symmetries_json(*variables.symmetries));
  if (variables.stars) {
    json.set("disorder", disorder_text(variables.stars->disorder));
    json.set("form", std::ranges::find(form_names, variables.stars->form, &FormName::kind)->name);
  }
  return json;
}

Problem problem_in(const Json& json) {
  const Json* const open_axes = json.find("open_axes");
  const Lattice lattice{json.at("lattice").text(),
                        kind_named(family_names, json.at("family")),
                        integer_in(json.at("dimension")),
                        integer_in(json.at("sites")),
                        each_of(json.at("extent"), integer_in),
                        each_of(json.at("bonds"), [](const Json& bonds) { return each_of(bonds, bond_in); }),
                        each_of(json.at("positions"), row_in),
                        each_of(json.at("gram"), row_in),
                        open_axes != nullptr ? integer_in(*open_axes) : 0};
  Variables variables{
      kind_named(spin_kinds, json.at("spins")), kind_named(link_kinds, json.at("links")), false,
      each_of(json.at("components"), [](const Json& component) {
        return Component{rational_in(component.at("metric")), component.at("even").text() == "true"};
      })};
  if (const Json* along = json.find("along")) variables.along = integer_in(*along);
  variables.hopping = json.find("hopping") != nullptr;
  if (const Json* symmetries = json.find("symmetries")) variables.symmetries = symmetries_in(*symmetries);
  if (const Json* disorder = json.find("disorder"))
    variables.stars = {disorder_in(disorder->text()), kind_named(form_names, json.at("form"))};
  if (variables.stars.has_value() != (variables.spins == Spins::potts)) throw InputError("it is damaged");
  return {with_rare_parts(lattice, json), observable_from_text(json.at("observable").text()), variables,
          integer_in(json.at("order"))};
}

/// From the words of `lce derive`, which takes no operand: "--name", "--name=value", or "--name" and a value.
StoredFields fields_of_command(const Json& command) {
  StoredFields fields;
  for (const Json& item : command.items()) {
    const std::string& word = item.text();
    if (word.starts_with("--") && word.size() > 2 && std::isalpha(static_cast<unsigned char>(word[2])) != 0) {
      const std::size_t equals = word.find('=');
      std::string name = word.substr(0, equals).substr(2);
      std::ranges::replace(name, '-', '_');
      fields.emplace_back(name, equals == std::string::npos ? "" : word.substr(equals + 1));
    } else if (!fields.empty()) {
      fields.back().second = word;
    }
  }
  return fields;
}

}  // namespace

std::string description_text(const RunDescription& description) {
  const auto field_json = [](const auto& field) {
    return Json::object().set("name", field.first).set("value", field.second);
  };
  return Json::object()
      .set("problems", written(description.problems, problem_json))
      .set("fields", written(description.fields, field_json))
      .dump_line();
}

RunDescription read_description(std::string_view text) {
  const Json json = parse_json(text);
  const auto field_in = [](const Json& field) {
    return std::pair(field.at("name").text(), field.at("value").text());
  };
  const Json* const command = json.find("command");
  return {each_of(json.at("problems"), problem_in),
          command != nullptr ? fields_of_command(*command) : each_of(json.at("fields"), field_in)};
}

}  // namespace lce
