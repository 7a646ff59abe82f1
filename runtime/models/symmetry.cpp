#include <lce/error.hpp>

#include <algorithm>
#include <functional>

#include "runtime/models/disorder.hpp"
#include "runtime/models/hopping.hpp"
#include "runtime/models/model.hpp"
#include "runtime/models/normal_forms.hpp"
#include "runtime/models/quantity.hpp"
#include "runtime/models/species.hpp"
#include "runtime/models/symmetry/spin_maps.hpp"

namespace lce {
namespace {

NormalForms normal_forms(const Expression& program, const Measure& measure) {
  return with_origin(measure.origin, [&] { return NormalForms(program); });
}

/// Listed states in a form that can be compared with their images under changes of sign and of order.
class StateKeys {
 public:
  StateKeys(const Model& model, const Measure& measure, const States& listed) : measure_(measure) {
    Expression program;
    Calculator calculator(model, program);
    std::vector<std::vector<int>> nodes;
    for (const std::vector<Expression>& state : listed.states) {
      nodes.emplace_back();
      for (const Expression& entry : state) {
        const Quantity value = calculator.evaluate(entry, measure.origin);
        nodes.back().insert(nodes.back().end(), {value.node_in(program), (0 - value).node_in(program)});
      }
    }
    const NormalForms forms = normal_forms(program, measure);
    std::map<std::string, int> numbers;
    for (std::vector<int>& state : nodes) {
      for (int& node : state) node = numbers.try_emplace(forms.key(node), numbers.size()).first->second;
    }
    states_ = std::move(nodes);
    Calculator weigher(model, weight_program_);
    for (const Expression& weight : listed.weights)
      weights_.push_back(weigher.evaluate(weight, measure.origin));
  }

  /// Whether a signed permutation of the entries leaves the measure unchanged. `source(i)` is 2j if entry j
  /// moves to place i, and 2j + 1 if it also changes sign.
  bool is_unchanged(const std::function<std::size_t(std::size_t)>& source) {
    std::map<std::vector<int>, Quantity> excess;
    const std::size_t kept = weight_program_.nodes.size();
    for (std::size_t s = 0; s < states_.size(); ++s) {
      std::vector<int> state;
      std::vector<int> image;
      for (std::size_t i = 0; 2 * i < states_[s].size(); ++i) {
        state.push_back(states_[s][2 * i]);
        image.push_back(states_[s][source(i)]);
      }
      if (state == image) continue;
      excess[state] = excess[state] + weights_[s];
      excess[image] = excess[image] - weights_[s];
    }
    std::vector<int> nodes = {Quantity(0).node_in(weight_program_)};
    for (const auto& entry : excess) nodes.push_back(entry.second.node_in(weight_program_));
    const NormalForms forms = normal_forms(weight_program_, measure_);
    weight_program_.nodes.resize(kept);
    return std::all_of(nodes.begin(), nodes.end(),
                       [&](int node) { return forms.key(node) == forms.key(nodes[0]); });
  }

 private:
  const Measure& measure_;
  std::vector<std::vector<int>> states_;  ///< a number for each entry and for its negative
  Expression weight_program_;
  std::vector<Quantity> weights_;
};

/// Whether `first` and `second`, from a calculator that writes to `program`, are provably equal.
bool are_equal(const Quantity& first, const Quantity& second, Expression& program, const Measure& measure) {
  const int left = first.node_in(program);
  const int right = second.node_in(program);
  const NormalForms forms = normal_forms(program, measure);
  return forms.key(left) == forms.key(right);
}

bool is_even_list(const Model& model, const Measure& measure, const CumulantList& list, bool has_length) {
  Expression program;
  Calculator calculator(model, program);
  bool any_odd = false;
  for (const auto& [index, value] : list.values) {
    if (index % 2 == 0) continue;
    if (!calculator.evaluate(value, measure.origin).equals(0)) return false;
    any_odd = true;
  }
  return !any_odd || list.rest_zero || has_length;  // after v1=0, a missing v3 is not known to be 0
}

bool is_even_action(const Model& model, const Measure& measure, const Expression& action) {
  Expression program;
  Calculator calculator(model, program);
  const std::string variable = variable_of(model, measure);
  const Quantity x = calculator.symbol(variable);
  const Quantity value = calculator.evaluate(action, measure.origin, {{variable, x}});
  return are_equal(value, calculator.evaluate(action, measure.origin, {{variable, 0 - x}}), program, measure);
}

std::optional<Real> components_of(const Model& model) {
  Expression program;
  return Calculator(model, program).parameter("N").number;
}

std::vector<Component> components_with(const SignChanges& signs, std::size_t count) {
  std::vector<Component> components(count);
  for (std::size_t a = 0; a < count; ++a) components[a].even = signs.contains(1U << a);
  return components;
}

std::vector<Component> listed_components(const Model& model, const States& listed) {
  StateKeys keys(model, model.site, listed);
  Calculator calculator(model, 64);
  // Stored series are filed under the flags that StateKeys gives, so it decides wherever it applies.
  std::vector<Component> components =
      components_with(listed.phases.empty() ? SignChanges() : maps_of_states(model, listed).sign_changes,
                      listed.states.front().size());
  for (std::size_t a = 0; a < components.size(); ++a) {
    if (listed.phases.empty())
      components[a].even = keys.is_unchanged([&](std::size_t i) { return 2 * i + (i == a ? 1 : 0); });
    if (listed.metric.empty()) continue;
    components[a].metric =
        calculator.evaluate(listed.metric[a], model.site.origin).number.value_or(1).exact();
  }
  return components;
}

std::vector<Component> joint_components(const Model& model) {
  if (fixed_components(model.site).value_or(2) < 2)
    throw InputError("joint cumulants need spins of several components");
  if (const auto* listed = std::get_if<States>(&model.site.form)) return listed_components(model, *listed);
  if (const auto* integral = std::get_if<FieldIntegral>(&model.site.form))
    return components_with(maps_of_integral(model, *integral).sign_changes, integral->components());
  const auto* family = std::get_if<Family>(&model.site.form);
  if (family != nullptr && family->kind == Family::Kind::clock)
    return {{1, family->corners % 2 == 0}, {1, true}};
  const Real count = components_of(model).value_or(0);
  if (!count.is_integer() || count.to_double() < 2 || count.to_double() > max_components) {
    throw InputError("joint cumulants need a whole number of components, from 2 to " +
                     std::to_string(max_components));
  }
  const bool isotropic =
      !std::holds_alternative<std::monostate>(model.site.form) || (!model.joint && link_rows(model) == 1);
  return std::vector<Component>(static_cast<std::size_t>(count.to_double()), {1, isotropic});
}

void require_isotropic(const Model& model) {
  if (!model.field && is_even(model, model.site)) return;
  if (!model.field && std::holds_alternative<Action>(model.site.form)) {
    throw InputError(model.site.origin +
                     ": with N open the action must be even: write abs(phi) for the length");
  }
  throw InputError((model.field ? "@(field)" : model.site.origin) +
                   ": odd vertices need spins of one component (N = 1), since an O(N) measure has none");
}

/// The widest kind of spin among the species, which all have the same number of components.
Variables variables_of_species(const Model& model) {
  Variables all = variables_of(model_of_species(model, model.species.front()));
  for (const Model& alone : site_models(model)) {
    const Variables own = variables_of(alone);
    if (traits(own.spins).odd_cumulants) all.spins = own.spins;
    if (!traits(own.spins).joint) continue;
    if (!traits(all.spins).joint) all = own;
    for (std::size_t a = 0; a < own.components.size(); ++a)
      all.components[a].even = all.components[a].even && own.components[a].even;
  }
  if (traits(all.spins).joint) all.along = model.along;
  return all;
}

}  // namespace

bool is_even(const Model& model, const Measure& measure) {
  const bool is_site = variable_of(model, measure) == "phi";
  const std::optional<Real> components = is_site ? components_of(model) : Real(1);
  const bool has_length = components && !components->equals(1);
  if (const auto* list = std::get_if<CumulantList>(&measure.form)) {
    return is_even_list(model, measure, *list, has_length || !components);
  }
  if (const auto* action = std::get_if<Action>(&measure.form)) {
    return has_length || is_even_action(model, measure, action->action);
  }
  if (const auto* listed = std::get_if<States>(&measure.form)) {
    if (!listed->phases.empty())
      return maps_of_states(model, *listed)
          .sign_changes.contains(all_of_components(listed->states.front().size()));
    return StateKeys(model, measure, *listed).is_unchanged([](std::size_t i) { return 2 * i + 1; });
  }
  if (const auto* integral = std::get_if<FieldIntegral>(&measure.form))
    return maps_of_integral(model, *integral)
        .sign_changes.contains(all_of_components(integral->components()));
  const auto* family = std::get_if<Family>(&measure.form);
  if (family == nullptr) return is_site && !model.field;
  if (family->kind != Family::Kind::uniform) return family->corners % 2 == 0;
  Expression program;
  Calculator calculator(model, program);
  return are_equal(calculator.parameter("low"), 0 - calculator.parameter("high"), program, measure);
}

bool is_unchanged_by_transposition(const Model& model) {
  const std::size_t rows = link_rows(model);
  if (!model.link || rows == 1) return true;
  StateKeys keys(model, *model.link, std::get<States>(model.link->form));
  return keys.is_unchanged([&](std::size_t i) { return 2 * (i % rows * rows + i / rows); });
}

Variables variables_of(const Model& model) {
  if (const std::optional<std::string> part = part_that_needs_stars(model)) {
    if (const std::optional<std::string> reason = why_not_potts(model))
      throw InputError(*part + ": " + *reason);
    return star_variables(star_series_of(model));
  }
  if (!model.species.empty()) return variables_of_species(model);
  Variables variables;
  if (model.link) {
    Expression program;
    variables.links = link_rows(model) > 1          ? Links::matrix
                      : is_even(model, *model.link) ? Links::even
                                                    : Links::scalar;
    variables.replicas = !Calculator(model, program).parameter("R").equals(1);
  }
  const bool single = components_of(model).value_or(0).equals(1);
  if (model.joint || traits(variables.links).matrix || fixed_components(model.site).value_or(1) > 1 ||
      has_unequal_hopping(model)) {
    variables.spins = Spins::joint;
    variables.along = model.along;
    variables.components = joint_components(model);
  } else if (single) {
    variables.spins = is_even(model, model.site) && !model.field ? Spins::scalar : Spins::field;
  }
  if (!single && fixed_components(model.site).value_or(0) < 2) require_isotropic(model);
  return variables;
}

}  // namespace lce
