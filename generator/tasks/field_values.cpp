#include "generator/tasks/field_values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "runtime/input/number.hpp"
#include "runtime/system/mentions.hpp"

namespace lce {

void refuse_empty_values(const GivenFields& fields) {
  for (const auto& [name, value] : fields) {
    if (value.text() == "") throw InputError(mark_of(name) + " is empty: give a value, or leave it out");
  }
}

std::optional<long> whole_number(const Value& value, const std::string& field, long least, long most) {
  const std::optional<std::string>& typed = value.text();
  if (!typed) return std::nullopt;
  long number = 0;
  const char* const last = typed->data() + typed->size();
  const auto [end, error] = std::from_chars(typed->data(), last, number);
  if (error != std::errc() || end != last || number < least || number > most) {
    throw InputError(fmt::format("{} takes a whole number from {} to {}, not {}", mark_of(field), least, most,
                                 in_quotes(*typed)));
  }
  return number;
}

std::optional<double> real_number(const Value& value, const std::string& field) {
  const std::optional<std::string>& typed = value.text();
  return typed ? std::optional(parse_double(*typed, mark_of(field))) : std::nullopt;
}

std::optional<std::string> one_of(const Value& value, const std::string& field,
                                  const std::vector<std::string>& names) {
  const std::optional<std::string>& typed = value.text();
  if (typed && std::ranges::count(names, *typed) == 0)
    throw InputError(mark_of(field) + ": " + unknown_name("value", *typed, names));
  return typed;
}

SeriesVariable variable_from(const Value& variable) {
  const std::string name = one_of(variable, "variable", choices("variable")).value_or("K");
  for (const SeriesVariable other : {SeriesVariable::kappa, SeriesVariable::tanh, SeriesVariable::t}) {
    if (variable_name(other) == name) return other;
  }
  return SeriesVariable::K;
}

void refuse_beside(const std::string& source, const GivenFields& others) {
  if (others.empty()) return;
  throw InputError(fmt::format("{} and {} contradict each other: the {} takes the place of a model",
                               mark_of(source), mark_of(others.front().first),
                               source == "coefficients" ? "series" : "file"));
}

GivenFields model_and_lattice(const ModelFields& model, const LatticeFields& lattice) {
  GivenFields fields = given_fields(model);
  for (auto& field : given_fields(lattice)) fields.push_back(std::move(field));
  return fields;
}

std::vector<std::string> as_arguments(const GivenFields& fields) {
  std::vector<std::string> words;
  for (const auto& [name, value] : fields) {
    words.push_back(command_spelling({"", name, ""}));
    if (const std::optional<std::string>& text = value.text()) words.push_back(*text);
  }
  return words;
}

}  // namespace lce
