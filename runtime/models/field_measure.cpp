#include "runtime/models/field_measure.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>

#include "runtime/input/expression_functions.hpp"
#include "runtime/input/separated.hpp"
#include "runtime/models/model_request.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

Expression symbol_formula(const std::string& name) {
  return {{{Operation::symbol, -1, -1, name}}};
}

bool holds_symbol(const Expression& formula, const std::string& name) {
  return std::ranges::binary_search(symbols_of(formula), name);
}

/// What a name means if it cannot be that of a field, or "".
std::string reserved_meaning(const std::string& name) {
  if (name == "N") return "the number of components";
  if (name == "R") return "the number of replicas";
  if (is_one_of(name, {"pi", "Pi", "inf"})) return "a constant";
  return is_reserved_function(name) ? "a function" : "";
}

/// Whether an action says all: the fields are real and are the spin.
bool is_action_alone(const FieldIntegral& integral) {
  const auto has_limit = [](const FieldIntegral::Field& field) { return field.low || field.high; };
  return std::ranges::none_of(integral.fields, has_limit) && integral.last_components == 1 &&
         std::ranges::equal(integral.spin, field_names(integral), {}, expression_text) &&
         expression_text(integral.density) == "1" && expression_text(integral.phase) == "0";
}

}  // namespace

std::vector<std::string> field_names(const FieldIntegral& integral) {
  std::vector<std::string> names(integral.fields.size());
  std::ranges::transform(integral.fields, names.begin(), &FieldIntegral::Field::name);
  return names;
}

std::vector<FieldIntegral::Field> real_fields(const std::vector<std::string_view>& names,
                                              const std::string& origin) {
  if (names.empty() || names.size() > max_fields) {
    throw InputError(
        fmt::format("{}: lce integrates over 1 to {} fields, not {}", origin, max_fields, names.size()));
  }
  std::vector<FieldIntegral::Field> fields;
  for (const std::string_view typed : names) {
    const std::string name = named_setting(typed, {}, origin).name;
    if (const std::string meaning = reserved_meaning(name); !meaning.empty())
      throw InputError(fmt::format("{}: {} is {}, so a field needs another name", origin, name, meaning));
    if (std::ranges::count(fields, name, &FieldIntegral::Field::name) > 0)
      throw InputError(fmt::format("{}: the field {} is given twice", origin, name));
    fields.push_back({name, {}, {}});
  }
  return fields;
}

FieldIntegral flat_integral(std::vector<FieldIntegral::Field> fields) {
  FieldIntegral integral{
      std::move(fields), {}, number_expression(1), number_expression(0), number_expression(0)};
  for (const std::string& name : field_names(integral)) integral.spin.push_back(symbol_formula(name));
  return integral;
}

Expression formula_in_fields(std::string_view text, const FieldIntegral& integral,
                             const std::string& origin) {
  Expression formula = parse_expression(text, origin);
  const std::vector<std::string> names = field_names(integral);
  const auto is_field = [&](const std::string& name) { return std::ranges::count(names, name) > 0; };
  for (Node& node : formula.nodes) {
    if (node.operation != Operation::symbol) continue;
    if (node.text == "Phi" && names == std::vector<std::string>{"phi"}) node.text = "phi";
    if (is_one_of(node.text, {"phi", "Phi"}) && !is_field(node.text)) {
      throw InputError(fmt::format("{}: {} is none of the fields ({}): write it in terms of them", origin,
                                   node.text, joined(names, ", ")));
    }
    if (is_field(node.text) && node.look == Look::before_index)
      throw InputError(fmt::format("{}: {} takes no index, and a product needs a *", origin, node.text));
  }
  return formula;
}

Measure field_measure(FieldIntegral integral, const std::string& origin) {
  const std::vector<std::string> names = field_names(integral);
  Measure measure{{}, origin, "integral over " + joined(names, " and ")};
  if (is_action_alone(integral))
    measure.name = fmt::format("S0({}) = {}", joined(names, ", "), expression_text(integral.action));
  const Expression width = parse_expression("high - low", "");
  for (const auto& [name, low, high] : integral.fields) {
    if (low && high) {
      measure.conditions.push_back(
          {substituted(width, {{"low", *low}, {"high", *high}}),
           fmt::format("{}: the range of {} ends before it starts: give the lower limit first", origin,
                       name)});
    } else if (!holds_symbol(integral.action, name) && !holds_symbol(integral.density, name)) {
      throw InputError(
          fmt::format("{0}: the weight does not fall off with {1}, so it is not normalisable: the action "
                      "needs a term in {1}",
                      origin, name));
    }
  }
  measure.form = std::move(integral);
  return measure;
}

void check_fields(const Model& model, const std::vector<std::string>& given) {
  const auto* integral = std::get_if<FieldIntegral>(&model.site.form);
  if (integral == nullptr) return;
  const std::string& origin = model.site.origin;
  const std::vector<std::string> used = parameters(model);
  for (const std::string& name : field_names(*integral)) {
    if (std::ranges::count(given, name) > 0) {
      throw InputError(fmt::format(
          "{}: {} is a field, which is integrated over, so it cannot be set or varied", origin, name));
    }
    if (std::ranges::count(used, name) > 0) {
      throw InputError(
          fmt::format("{}: {} is a field, so a parameter, a hopping strength, the magnetic field "
                      "or a link cannot depend on it",
                      origin, name));
    }
  }
  for (const auto& [name, low, high] : integral->fields) {
    if (low && high && expression_text(*low) == expression_text(*high))
      throw InputError(fmt::format("{}: the range of {} is empty", origin, name));
  }
}

std::optional<Action> as_plain_action(const FieldIntegral& integral) {
  if (integral.fields.size() != 1 || !is_action_alone(integral)) return std::nullopt;
  return Action{substituted(integral.action, {{integral.fields[0].name, symbol_formula("phi")}})};
}

}  // namespace lce
