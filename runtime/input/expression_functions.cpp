#include "runtime/input/expression_functions.hpp"

#include <array>

#include "runtime/input/text_file.hpp"

namespace lce {
namespace {

using NamePair = std::pair<std::string_view, std::string_view>;

constexpr auto function_synonyms = std::to_array<NamePair>({
    {"ln", "log"},          {"arctan", "atan"},      {"arcsin", "asin"},
    {"arccos", "acos"},     {"arcsinh", "asinh"},    {"arccosh", "acosh"},
    {"arctanh", "atanh"},   {"arsinh", "asinh"},     {"arcosh", "acosh"},
    {"artanh", "atanh"},    {"fabs", "abs"},         {"absolute", "abs"},
    {"sgn", "sign"},        {"signum", "sign"},      {"i_0", "i0"},
    {"i_1", "i1"},          {"power", "pow"},        {"maximum", "max"},
    {"minimum", "min"},     {"fmax", "max"},         {"fmin", "min"},
    {"lgamma", "loggamma"}, {"gammaln", "loggamma"}, {"iv", "besseli"},
    {"cosec", "csc"},       {"cosech", "csch"},      {"heavisidetheta", "heaviside"},
});

constexpr auto function_definitions = std::to_array<Definition>({
    {"cot", "cos(x)/sin(x)"},
    {"sec", "1/cos(x)"},
    {"csc", "1/sin(x)"},
    {"coth", "1/tanh(x)"},
    {"sech", "1/cosh(x)"},
    {"csch", "1/sinh(x)"},
    {"log10", "log(x)/log(10)"},
    {"log2", "log(x)/log(2)"},
    {"log1p", "log(1 + x)"},
    {"expm1", "exp(x) - 1"},
    {"cbrt", "sign(x)*abs(x)^(1/3)"},
    {"heaviside", "(1 + sign(x))/2"},
    {"factorial", "Gamma(x + 1)"},
    {"loggamma", "log(Gamma(x))"},
    {"pow", "x^y", 2},
    {"rational", "x/y", 2},
    {"max", "(x + y + abs(x - y))/2", 2, true},
    {"min", "(x + y - abs(x - y))/2", 2, true},
});

std::string usual_name(std::string_view typed) {
  std::string name = lower_case(typed);
  for (const auto& [synonym, usual] : function_synonyms) {
    if (name == synonym) return std::string(usual);
  }
  return name;
}

std::vector<Operation> function_operations() {
  std::vector<Operation> all;
  for (int code = static_cast<int>(Operation::abs); code <= static_cast<int>(Operation::bessel_i1); ++code)
    all.push_back(static_cast<Operation>(code));
  return all;
}

}  // namespace

std::optional<Operation> function_named(std::string_view name) {
  const std::string usual = usual_name(name);
  for (const Operation function : function_operations()) {
    if (lower_case(function_name(function)) == usual) return function;
  }
  return std::nullopt;
}

std::optional<Definition> function_definition(std::string_view name) {
  const std::string usual = usual_name(name);
  for (const Definition& definition : function_definitions) {
    if (definition.name == usual) return definition;
  }
  return std::nullopt;
}

bool is_bessel_name(std::string_view name) {
  return usual_name(name) == "besseli";
}

bool is_function_name(std::string_view name) {
  return function_named(name) || function_definition(name) || is_bessel_name(name);
}

bool is_reserved_function(std::string_view name) {
  const Operation function = function_named(name).value_or(Operation::asin);
  return function <= Operation::tanh && (function != Operation::abs || lower_case(name) == "abs");
}

std::vector<std::string> function_names() {
  std::vector<std::string> names;
  for (const Operation function : function_operations()) names.emplace_back(function_name(function));
  for (const auto& entry : function_definitions) names.emplace_back(entry.name);
  return names;
}

}  // namespace lce
