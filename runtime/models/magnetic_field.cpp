#include "runtime/models/magnetic_field.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>

#include "runtime/models/model_file.hpp"
#include "runtime/models/quantity.hpp"

namespace lce {
namespace {

/// The shifted list has a term for each pair of indices.
constexpr int highest_shifted_cumulant = 100;

/// The formula `pattern` with formulas in place of its symbols.
Expression filled_pattern(const std::string& pattern, const std::map<std::string, Expression>& parts = {}) {
  return substituted(parse_expression(pattern, "a magnetic field"), parts);
}

Expression tilted_action(const Expression& action, const Expression& field, const Expression& first) {
  return filled_pattern("S - h*x", {{"S", action}, {"h", field}, {"x", first}});
}

States tilted_states(States listed, const Expression& field) {
  for (std::size_t s = 0; s < listed.states.size(); ++s) {
    listed.weights[s] =
        filled_pattern("w*exp(h*x)", {{"w", listed.weights[s]}, {"h", field}, {"x", listed.states[s][0]}});
  }
  return listed;
}

/// The field shifts the argument of the generating function: v_n(h) = sum_k v_(n+k) h^k / k!.
CumulantList shifted_cumulants(const CumulantList& list, const Expression& field) {
  CumulantList shifted{{}, true};
  for (const auto& [index, value] : list.values) {
    for (int n = 1; n <= index; ++n) {
      const Expression term =
          filled_pattern(fmt::format("v*h^{0}/factorial({0})", index - n), {{"v", value}, {"h", field}});
      const auto [entry, is_new] = shifted.values.emplace(n, term);
      if (!is_new) entry->second = filled_pattern("a + b", {{"a", entry->second}, {"b", term}});
    }
  }
  return shifted;
}

/// The value of a parameter or a formula in them, if it is a whole number from `least` to `most`.
std::optional<int> whole_number(const Model& model, const std::string& formula, int least, int most) {
  Expression program;
  const std::optional<Real> value = Calculator(model, program).evaluate(filled_pattern(formula), "").number;
  if (!value || !value->is_integer() || value->exact() < least || value->exact() > most) return std::nullopt;
  return to_int(value->exact().numerator());
}

/// The states of a spin S or of a clock.
States family_states(const Model& model, const Family& family, const std::string& origin) {
  const bool is_clock = family.kind == Family::Kind::clock;
  const int count = is_clock ? family.corners : whole_number(model, "2*S + 1", 2, max_states).value_or(0);
  if (count == 0 || count > static_cast<int>(max_states)) {
    throw InputError(
        fmt::format("{}: in a field lce sums over the states, so {} must be set and give at most {}", origin,
                    is_clock ? "q" : "S", max_states));
  }
  States listed{{}, std::vector(count, number_expression(1)), {}};
  for (int k = 0; k < count; ++k) {
    if (!is_clock) {
      listed.states.push_back({filled_pattern(fmt::format("{}/{}", 2 * k + 1 - count, count - 1))});
    } else if (k == 0) {
      listed.states.push_back({number_expression(1), number_expression(0)});
    } else {
      const std::string angle = fmt::format("({}*pi/{})", 2 * k, count);
      listed.states.push_back({filled_pattern("cos" + angle), filled_pattern("sin" + angle)});
    }
  }
  return listed;
}

/// An O(N) spin by its length phi and its angle to the first axis, with d^N Phi = phi^(N-1) sin^(N-2).
/// `action` is a function of the length, or none for unit vectors. `taken` are the names of parameters.
FieldIntegral polar_integral(const std::optional<Expression>& action, int components,
                             const std::vector<std::string>& taken) {
  const auto unused = [&](std::string name) {
    while (std::ranges::count(taken, name) > 0) name += '_';
    return name;
  };
  const std::string angle = unused("theta"), length = action ? unused("phi") : "1";
  const auto formula = [&](const std::string& pattern) {
    return filled_pattern(pattern, {{"t", filled_pattern(angle)}, {"r", filled_pattern(length)}});
  };
  FieldIntegral integral;
  if (action) integral.fields.push_back({length, number_expression(0), std::nullopt});
  integral.fields.push_back({angle, filled_pattern(components == 2 ? "-pi" : "0"), filled_pattern("pi")});
  integral.spin = {formula("r*cos(t)"), formula("r*sin(t)")};
  integral.last_components = components - 1;
  integral.density = formula(fmt::format("r^{}*sin(t)^{}", components - 1, components - 2));
  integral.action = action ? substituted(*action, {{"phi", formula("r")}}) : number_expression(0);
  integral.phase = number_expression(0);
  return integral;
}

/// An O(N) measure with N other than 1, as an integral.
FieldIntegral isotropic_integral(const Model& model, const Expression& field, const std::string& origin) {
  const std::optional<int> components = whole_number(model, "N", 2, max_components);
  if (!components) {
    throw InputError(
        fmt::format("{}: a spin in a field needs one fixed whole number of components, from 1 to {}", origin,
                    max_components));
  }
  std::vector<std::string> taken = parameters(model);
  for (const std::string& name : symbols_of(field)) taken.push_back(name);
  for (const auto& [name, value] : model.values) {
    for (const std::string& used : symbols_of(value)) taken.push_back(used);
  }
  if (const auto* action = std::get_if<Action>(&model.site.form))
    return polar_integral(action->action, *components, taken);
  const auto* list = std::get_if<CumulantList>(&model.site.form);
  if (list == nullptr) return polar_integral(std::nullopt, *components, taken);
  if (list->values.size() != 1 || !list->values.contains(2)) {
    throw InputError(origin +
                     ": listed cumulants take a field only for N = 1, or if v2 is the only one: give the "
                     "@(action) in their place");
  }
  return polar_integral(filled_pattern("phi^2/(2*v)", {{"v", list->values.at(2)}}), *components, taken);
}

void require_known_measure(const Measure& site, const std::string& origin) {
  if (std::holds_alternative<std::monostate>(site.form)) {
    throw InputError(origin +
                     " needs a site model. Open cumulants hold in any field: @(derive:field) keeps the odd "
                     "ones, and @(derive:joint) those of several components");
  }
  const auto* list = std::get_if<CumulantList>(&site.form);
  if (list != nullptr && (!list->rest_zero || list->values.rbegin()->first > highest_shifted_cumulant)) {
    throw InputError(fmt::format(
        "{}: in a field each cumulant depends on all higher ones, so the list must end in rest=0, at v{} or "
        "before. Otherwise list the cumulants in the field",
        origin, highest_shifted_cumulant));
  }
}

}  // namespace

Measure in_magnetic_field(const Model& model, const Expression& field, const std::string& origin) {
  Measure site = model.site;
  require_known_measure(site, origin);
  const auto* family = std::get_if<Family>(&model.site.form);
  if (is_family(site, Family::Kind::potts))
    throw InputError(origin + ": in a field, the Potts model needs a whole number q up to " +
                     std::to_string(max_listed_potts_states) + ", as in @(set=q=3)");
  site.has_magnetic_field = true;
  site.potts_states = 0;
  const bool has_one_component = whole_number(model, "N", 1, 1).has_value();
  if (family != nullptr && (family->kind == Family::Kind::spin || family->kind == Family::Kind::clock)) {
    site.form = family_states(model, *family, origin);
  } else if (family != nullptr && has_one_component) {
    site.form =
        States{{{number_expression(1)}, {number_expression(-1)}}, std::vector(2, number_expression(1)), {}};
  } else if (family != nullptr || (!fixed_components(site) && !has_one_component)) {
    site.form = isotropic_integral(model, field, origin);
    site.conditions.push_back({filled_pattern("N"), ""});  // keeps N among the parameters
  }

  if (auto* listed = std::get_if<States>(&site.form)) {
    *listed = tilted_states(*listed, field);
  } else if (auto* integral = std::get_if<FieldIntegral>(&site.form)) {
    integral->action = tilted_action(integral->action, field, integral->spin.front());
  } else if (auto* action = std::get_if<Action>(&site.form)) {
    action->action = tilted_action(action->action, field, filled_pattern("phi"));
  } else {
    site.form = shifted_cumulants(std::get<CumulantList>(site.form), field);
  }
  site.name += ", magnetic field " + expression_text(field);
  return site;
}

}  // namespace lce
