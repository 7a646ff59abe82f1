#include <lce/error.hpp>

#include <algorithm>

#include "runtime/algebra/symbols.hpp"
#include "runtime/input/number.hpp"
#include "runtime/input/text_file.hpp"
#include "runtime/models/model_names.hpp"
#include "runtime/models/model_request.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

/// phi[1] and phi(x) would be products.
void check_indices(const Expression& action, const std::string& variable, const std::string& origin) {
  const auto has_look = [&](Look look) {
    return std::ranges::any_of(action.nodes,
                               [&](const Node& node) { return node.text == variable && node.look == look; });
  };
  if (has_look(Look::before_index)) {
    throw InputError(origin + ": " + variable + " takes no index, and a product needs a *. " +
                     (variable == "phi" ? advice_on_components() : "A model file can list matrices"));
  }
  if (has_look(Look::before_name)) {
    notice(origin + ": " + variable +
           " takes no index or argument, so a name in brackets after it is taken as a "
           "parameter that multiplies it");
  }
}

}  // namespace

std::vector<std::string_view> list_entries(std::string_view text) {
  std::vector<std::string_view> entries;
  int depth = 0;
  std::size_t start = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    depth += static_cast<int>(text[i] == '(' || text[i] == '[') -
             static_cast<int>(text[i] == ')' || text[i] == ']');
    if (text[i] == ';' || (text[i] == ',' && depth <= 0)) {
      entries.push_back(trimmed(text.substr(start, i - start)));
      start = i + 1;
    }
  }
  entries.push_back(trimmed(text.substr(start)));
  return entries;
}

StatedFormulas parse_formulas(std::string_view text, const std::string& origin) {
  StatedFormulas stated{{}, origin};
  FormulaReader reader;
  for (const std::string_view entry : list_entries(text))
    stated.formulas.push_back(reader.parse(entry, origin));
  return stated;
}

StatedComponent parse_component(std::string_view text, const std::string& origin) {
  const long number = whole_value(text).value_or(0);
  if (number < 1 || number > max_components) {
    throw InputError(origin + ": expected the number of a component, from 1 to " +
                     std::to_string(max_components) + ", not " + in_quotes(text));
  }
  return {static_cast<int>(number), origin};
}

Setting named_setting(std::string_view name, Expression value, const std::string& origin) {
  const std::string plain = ascii_name(trimmed(name));
  if (plain.empty() || !is_letter(plain.front()) ||
      !std::all_of(plain.begin(), plain.end(), is_name_letter)) {
    throw InputError(origin + ": " + in_quotes(name) + " is not a name");
  }
  return {plain, std::move(value), origin};
}

std::vector<Setting> parse_settings(std::string_view text, const std::string& origin) {
  std::vector<Setting> settings;
  FormulaReader reader;
  for (const std::string_view entry : list_entries(text)) {
    if (entry.empty()) continue;
    const std::size_t equals = entry.find('=');
    if (equals == std::string_view::npos) {
      const bool after_comma = !settings.empty() && is_digit(entry.front());
      throw InputError(origin + ": expected name=value, not " + in_quotes(entry) +
                       (after_comma ? "; the decimal mark is a point" : ""));
    }
    if (entry.rfind('=') != equals)
      throw InputError(origin + ": " + in_quotes(entry) +
                       " has more than one '=': put commas between entries, and close each bracket");
    const std::string_view name = trimmed(entry.substr(0, equals));
    settings.push_back(
        named_setting(name, reader.parse(entry.substr(equals + 1), origin + " " + in_quotes(name)), origin));
  }
  return settings;
}

Measure action_measure(std::string_view text, const std::string& variable, const std::string& origin) {
  Expression action = parse_expression(text, origin);
  const std::string capital = variable == "phi" ? "Phi" : "U";
  const std::vector<std::string> typed = symbols_of(action);
  if (std::ranges::binary_search(typed, capital) && std::ranges::binary_search(typed, variable))
    notice(origin + ": " + capital + " is read as " + variable + "; a parameter needs another name");
  for (Node& node : action.nodes) {
    if (node.text == capital) node.text = variable;
  }
  const std::vector<std::string> symbols = symbols_of(action);
  if (!std::binary_search(symbols.begin(), symbols.end(), variable)) {
    const bool has_components =
        variable == "phi" && std::ranges::any_of(symbols, [](const std::string& name) {
          return lower_case(name).starts_with("phi");
        });
    throw InputError(origin + ": the action does not depend on " + variable +
                     ", so it is not normalisable. " + "Its variable must be called " + variable +
                     (has_components      ? ", without an index. " + advice_on_components()
                      : variable == "phi" ? ", unless @(fields) names others"
                                          : ""));
  }
  check_indices(action, variable, origin);
  std::string name = (variable == "phi" ? "S0 = " : "S1 = ") + expression_text(action);
  return {Action{std::move(action)}, origin, std::move(name)};
}

Measure cumulant_measure(const std::vector<Setting>& entries, Symbol::Kind kind, const std::string& origin) {
  const char letter = cumulant_letter(kind);
  CumulantList list;
  for (const Setting& entry : entries) {
    std::string name = lower_case(entry.name);
    if (name == "rest") {
      if (expression_text(entry.value) != "0")
        throw InputError(entry.origin + ": the only value of rest is 0");
      list.rest_zero = true;
      continue;
    }
    if (name.size() > 1 && name[1] == '_') name.erase(1, 1);
    const Symbol cumulant = kind == Symbol::Kind::link_moment ? read_star_symbol(name) : read_symbol(name);
    if (cumulant.kind != kind || cumulant.indices.size() != 1 || cumulant.indices[0] < 1 ||
        cumulant.indices[0] > max_cumulant_index) {
      throw InputError(entry.origin + ": expected " + letter + "1 to " + letter +
                       std::to_string(max_cumulant_index) + " or rest, not " + in_quotes(entry.name));
    }
    if (!list.values.emplace(cumulant.indices[0], entry.value).second) {
      throw InputError(entry.origin + ": " + name + " is given twice");
    }
  }
  if (list.values.empty()) throw InputError(origin + ": the list has no cumulant, such as " + letter + "2=1");

  constexpr std::size_t longest_name = 80;
  std::vector<std::string> parts;
  parts.reserve(list.values.size() + 1);
  for (const auto& [index, value] : list.values) {
    parts.push_back(Symbol{kind, {index}}.name() + " = " + expression_text(value));
  }
  if (list.rest_zero) parts.emplace_back("rest = 0");
  std::string name = joined(parts, ", ");
  if (name.size() > longest_name) name = std::string("listed ") + letter + "_n";
  return {std::move(list), origin, name};
}

MeasureRequest moment_measure(std::string_view text, const std::string& origin) {
  const std::string word = lower_case(trimmed(text));
  if (word == "all") return {"", {{}, origin, "open moments"}, LinkMoments::all};
  if (word == "even") return {"", {{}, origin, "open even moments"}, LinkMoments::even};
  if (word.find('=') == std::string::npos)
    throw InputError(origin + ": expected all, even, or a list such as t2=1/2,t4=1/3,rest=0, not " +
                     in_quotes(text));
  return moment_measure(parse_settings(text, origin), origin);
}

MeasureRequest moment_measure(const std::vector<Setting>& moments, const std::string& origin) {
  return {"", cumulant_measure(moments, Symbol::Kind::link_moment, origin), LinkMoments::all};
}

}  // namespace lce
