#include "runtime/models/model_names.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>
#include <functional>
#include <set>

#include "runtime/input/expression_functions.hpp"
#include "runtime/input/separated.hpp"
#include "runtime/input/text_file.hpp"
#include "runtime/input/tokens.hpp"
#include "runtime/models/field_measure.hpp"
#include "runtime/models/quantity.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

/// The names in a formula that are integrated over.
struct IntegrationNames {
  std::string variable = {};             ///< of an Action, or empty
  std::vector<std::string> fields = {};  ///< of a FieldIntegral
  bool is_action = false;

  bool contains(const std::string& name) const {
    return (!name.empty() && name == variable) || std::ranges::count(fields, name) > 0;
  }
};

using FormulaVisitor =
    std::function<void(Expression& formula, const std::string& origin, const IntegrationNames& integrated)>;

void visit_integral(FieldIntegral& integral, const std::string& origin, const FormulaVisitor& visit) {
  const std::vector<std::string> fields = field_names(integral);
  visit(integral.action, origin, {"", fields, true});
  visit(integral.density, origin, {"", fields});
  visit(integral.phase, origin, {"", fields});
  for (Expression& component : integral.spin) visit(component, origin, {"", fields});
  for (auto& [name, low, high] : integral.fields) {
    if (low) visit(*low, origin, {});
    if (high) visit(*high, origin, {});
  }
}

void visit_measure(Measure& measure, const std::string& variable, const FormulaVisitor& visit) {
  if (auto* list = std::get_if<CumulantList>(&measure.form)) {
    for (auto& entry : list->values) visit(entry.second, measure.origin, {});
  } else if (auto* action = std::get_if<Action>(&measure.form)) {
    visit(action->action, measure.origin, {variable, {}, true});
  } else if (auto* listed = std::get_if<States>(&measure.form)) {
    for (Expression& weight : listed->weights) visit(weight, measure.origin, {});
    for (std::vector<Expression>& state : listed->states) {
      for (Expression& entry : state) visit(entry, measure.origin, {});
    }
    for (Expression& phase : listed->phases) visit(phase, measure.origin, {});
  } else if (auto* integral = std::get_if<FieldIntegral>(&measure.form)) {
    visit_integral(*integral, measure.origin, visit);
  }
  for (Condition& condition : measure.conditions) visit(condition.value, measure.origin, {});
}

/// Visits the formulas that the user typed.
void visit_formulas(ModelRequest& request, const FormulaVisitor& visit) {
  for (MeasureRequest& site : request.sites) visit_measure(site.measure, "phi", visit);
  for (MeasureRequest& link : request.links) visit_measure(link.measure, "u", visit);
  for (std::vector<Setting>* list : {&request.settings, &request.fallbacks}) {
    for (Setting& setting : *list) visit(setting.value, setting.origin, {});
  }
  for (StatedFormulas* stated : {&request.hopping, &request.magnetic_field, &request.couplings}) {
    for (Expression& formula : stated->formulas) visit(formula, stated->origin, {});
  }
  for (SpeciesRequest& species : request.species) visit_formulas(species.own, visit);
}

std::set<std::string> given_names(const ModelRequest& request, const std::vector<std::string>& varied) {
  std::set<std::string> names(varied.begin(), varied.end());
  for (const std::vector<Setting>* list : {&request.settings, &request.fallbacks}) {
    for (const Setting& setting : *list) names.insert(setting.name);
  }
  return names;
}

bool may_be_factor(const Node& node) {
  return node.left >= 0 && !node.text.empty();
}

/// Whether `name` is `stem` with an index: phi1, phi_1, phi_x, phix.
bool has_index(const std::string& name, const std::string& stem) {
  if (name.size() <= stem.size() || !name.starts_with(stem)) return false;
  const char next = name[stem.size()];
  return !is_letter(next) ||
         (name.size() == stem.size() + 1 && std::string_view("xyzijab").find(next) != std::string_view::npos);
}

/// Whether a physicist would write a component or an angle of a spin so: Sz, n_x, s1, theta.
bool is_like_component(const std::string& lower) {
  const bool has_axis = std::string_view("xyz").find(lower.back()) != std::string_view::npos;
  if (!has_axis && !is_digit(lower.back())) return is_one_of(lower, {"theta", "vartheta"});
  return has_index(lower, "s") || has_index(lower, "n") ||
         (has_axis && (has_index(lower, "m") || has_index(lower, "sigma")));
}

/// The length of the function in a name such as sqrt2, sinx, cos2theta or sqrtpi, or 0.
std::size_t leading_function(const std::string& name) {
  for (std::size_t letters = name.size(); letters-- > 1;) {
    const std::string argument = name.substr(letters);
    if (is_reserved_function(name.substr(0, letters)) &&
        (argument.size() == 1 || is_digit(argument.front()) || is_greek_name(argument)))
      return letters;
  }
  return 0;
}

/// For each node, whether it depends on a name that is integrated over.
std::vector<bool> varying_nodes(const Expression& formula, const IntegrationNames& integrated) {
  std::vector<bool> varies;
  for (const Node& node : formula.nodes) {
    varies.push_back(node.left < 0 ? integrated.contains(node.text)
                                   : varies[node.left] || (node.right >= 0 && varies[node.right]));
  }
  return varies;
}

/// The symbols of an action that stand only in terms without its variables.
std::set<std::string> idle_symbols(const Expression& action, const IntegrationNames& integrated) {
  const std::vector<bool> varies = varying_nodes(action, integrated);
  std::vector<bool> acts(varies.size());  // whether the node is part of a term that holds the variable
  std::set<std::string> idle;
  std::set<std::string> active;
  for (std::size_t i = acts.size(); i-- > 0;) {
    const Node& node = action.nodes[i];
    const bool joins_terms = node.operation == Operation::add || node.operation == Operation::subtract ||
                             node.operation == Operation::negate;
    for (const int operand : {node.left, node.right}) {
      if (operand >= 0 && (acts[i] || (varies[i] && !joins_terms))) acts[operand] = true;
    }
    if (node.operation == Operation::symbol) (acts[i] ? active : idle).insert(node.text);
  }
  std::erase_if(idle, [&](const std::string& name) { return active.contains(name); });
  return idle;
}

/// Whether a name looks like a field, or a product or a power of fields: X, xy, x2, phi3.
bool is_like_fields(const std::string& lower, const std::vector<std::string>& fields) {
  const auto is_field = [&](const std::string& name) {
    return std::ranges::count(fields, name, [](const std::string& field) { return lower_case(field); }) > 0;
  };
  for (std::size_t letters = 1; letters <= lower.size(); ++letters) {
    const std::string rest = lower.substr(letters);
    if (is_field(lower.substr(0, letters)) && (is_field(rest) || std::ranges::all_of(rest, is_digit)))
      return true;
  }
  return !fields.empty() && lower.find("phi") != std::string::npos;
}

/// What a symbol may have been meant as, or "".
std::string other_meaning(const Node& symbol, const IntegrationNames& integrated) {
  const std::string& variable = integrated.variable;
  const std::string& name = symbol.text;
  const std::string lower = lower_case(name);
  if (is_like_fields(lower, integrated.fields)) {
    return ": the fields are " + joined(integrated.fields, ", ") +
           ", a product needs a * or a blank, and a power a ^";
  }
  if (variable == "phi" && (has_index(lower, "phi") || has_index(lower, "varphi")))
    return ": lce reads no index on phi, and a power is written phi^2. " + advice_on_components();
  if (variable == "phi" && is_like_component(lower))
    return ", not as a part of the spin: the variable of this action is phi. " + advice_on_components();
  if (variable == "u" && has_index(lower, "u"))
    return ": lce reads no index on u, and a power is written u^2. A model file can list matrices";
  const bool like_field = lower.find("phi") != std::string::npos || (variable == "phi" && lower == "psi");
  if (like_field && variable.empty()) return ": only an action has a variable";
  if (like_field)
    return ": the variable of this action is " + variable + ", and a product needs a * or a blank";
  const bool before_bracket = symbol.look != Look::plain && symbol.look != Look::latex_command;
  if (before_bracket) {
    return ": a bracket after a parameter is a factor, not the argument of a function" +
           (is_function_name(name)
                ? ". The function is written " + name + "(x), with nothing before the bracket" +
                      (function_named(name) >= Operation::gamma ? " and no phi or u in it" : "")
                : "");
  }
  if (is_function_name(name) && lower != "gamma" && lower != "zeta" && lower != "i0" && lower != "i1")
    return ": the function needs brackets, as in " + name + "(x)";
  if (const std::size_t letters = leading_function(name); letters > 0)
    return ": the function needs brackets, as in " + name.substr(0, letters) + "(" + name.substr(letters) +
           ")";
  for (const char* function : {"vec", "norm", "dot", "sum", "tr", "trace", "det", "re", "im", "floor", "ceil",
                               "round", "erfi", "sinc", "besselj", "besselk"}) {
    if (lower == function) return ": lce has no function of that name";
  }
  if (lower == "e") return ": write exp(1) for Euler's number, and exp(x) for its powers";
  if (lower == "i") return ", not as the imaginary unit: formulas are real, and a model file takes a phase";
  if (lower == "pi") return ": the constant is written pi";
  for (const char* constant : {"inf", "infinity", "infty", "oo", "nan", "eulergamma", "euler_gamma",
                               "catalan", "goldenratio", "degree"}) {
    if (lower == constant) return ": the only named constant is pi";
  }
  return symbol.look == Look::latex_command ? ": lce does not know the LaTeX command of that name" : "";
}

std::string meaning_of_idle_term(const IntegrationNames& integrated) {
  if (integrated.fields.empty())
    return ": the variable is " + integrated.variable + ", and a term without it drops out of the weight";
  return ": the fields are " + joined(integrated.fields, ", ") +
         ", and a term without them drops out of the weight";
}

/// Whether phi is a length, although the action would not be even as one in a single component.
bool has_odd_length(Model model) {
  if (!std::holds_alternative<Action>(model.site.form)) return false;
  Expression program;
  const Quantity components = Calculator(model, program).parameter("N");
  if (!components.number || components.equals(1)) return false;
  model.site.form = Action{action_of(model, model.site).value_or(Expression())};
  model.values["N"] = number_expression(1);
  try {
    return !is_even(model, model.site);
  } catch (const InputError&) {
    return true;  // it has no value at negative phi
  }
}

}  // namespace

std::string advice_on_components() {
  return "To make each component a variable of its own, name them, as in @(fields=x,y)";
}

ModelRequest with_named_factors(ModelRequest request, const std::vector<std::string>& varied) {
  std::set<std::string> names = given_names(request, varied);
  visit_formulas(request,
                 [&](const Expression& formula, const std::string&, const IntegrationNames& integrated) {
                   for (const std::string& name : symbols_of(formula)) names.insert(name);
                   const std::vector<bool> varies = varying_nodes(formula, {"", integrated.fields});
                   for (std::size_t i = 0; i < varies.size(); ++i) {
                     if (varies[i] && may_be_factor(formula.nodes[i])) names.insert(formula.nodes[i].text);
                   }
                 });
  std::erase_if(names, [](const std::string& name) { return !function_named(name); });
  visit_formulas(request, [&](Expression& formula, const std::string& origin, const IntegrationNames&) {
    if (std::ranges::any_of(formula.nodes, may_be_factor))
      formula = as_products(formula, {names.begin(), names.end()}, origin);
  });
  return request;
}

std::vector<std::string> possible_parameters(const ModelRequest& request,
                                             const std::vector<std::string>& varied) {
  std::vector<std::string> names = parameters(assemble_model(request, varied));
  ModelRequest resolved = with_named_factors(request, varied);
  visit_formulas(resolved, [&](const Expression& formula, const std::string&, const IntegrationNames&) {
    for (const Node& node : formula.nodes) {
      if (may_be_factor(node) && std::ranges::find(names, node.text) == names.end())
        names.push_back(node.text);
    }
  });
  return names;
}

std::vector<std::string> notices_on_names(const ModelRequest& request, const Model& model,
                                          const std::vector<std::string>& varied) {
  const std::set<std::string> given = given_names(request, varied);
  std::set<std::string> doubtful;
  for (const std::string& name : open_parameters(model)) {
    if (!given.contains(name)) doubtful.insert(name);
  }
  std::vector<std::string> notices;
  std::set<std::string> functions;
  std::set<std::string> indexed;
  ModelRequest resolved = with_named_factors(request, varied);
  visit_formulas(resolved, [&](const Expression& formula, const std::string& origin,
                               const IntegrationNames& integrated) {
    std::map<std::string, std::vector<std::string>> names_by_meaning;
    const std::set<std::string> idle =
        integrated.is_action ? idle_symbols(formula, integrated) : std::set<std::string>();
    std::vector<bool> has_symbol;
    for (const Node& node : formula.nodes) {
      has_symbol.push_back(node.operation == Operation::symbol || (node.left >= 0 && has_symbol[node.left]) ||
                           (node.right >= 0 && has_symbol[node.right]));
      if (may_be_factor(node) && has_symbol.back() && functions.insert(node.text).second) {
        notices.push_back(origin + ": " + node.text + "(...) is taken as the function; write " + node.text +
                          "*(...) for a product");
      }
      if (node.look == Look::before_index && given.contains(node.text) && indexed.insert(node.text).second) {
        notices.push_back(
            fmt::format("{0}: a number in brackets after {1} is taken as a factor; with an index, the name "
                        "is {1}1, {1}2, ...",
                        origin, node.text));
      }
      if (node.operation != Operation::symbol || integrated.contains(node.text) ||
          !doubtful.contains(node.text))
        continue;
      std::string meaning = other_meaning(node, integrated);
      if (meaning.empty() && idle.contains(node.text)) meaning = meaning_of_idle_term(integrated);
      if (meaning.empty()) continue;
      names_by_meaning[meaning].push_back(node.text);
      doubtful.erase(node.text);
    }
    for (const auto& [meaning, names] : names_by_meaning) {
      notices.push_back(fmt::format("{}: {} {}{}", origin, joined(names, " and "),
                                    names.size() == 1 ? "is taken as a parameter" : "are taken as parameters",
                                    meaning));
    }
  });
  if (has_odd_length(model)) {
    notices.push_back(model.site.origin +
                      ": unless N = 1, phi is the length of the spin, so a term such as h*phi is no magnetic "
                      "field and keeps the O(N) symmetry. Write abs(phi) if you mean the length, or give "
                      "@(magnetic_field)");
  }
  return notices;
}

}  // namespace lce
