#include "runtime/models/hopping.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>

#include "runtime/models/named_models.hpp"
#include "runtime/models/normal_forms.hpp"
#include "runtime/models/quantity.hpp"

namespace lce {
namespace {

/// "the spin has 1 component", with advice where the user can change that.
std::string size_of_spin(const Model& model, int components) {
  return fmt::format("the spin has {} component{}{}", components, components == 1 ? "" : "s",
                     fixed_components(model.site) || link_rows(model) > 1 ? "" : " (see @(components))");
}

int required_components(const Model& model, const std::string& origin) {
  if (const std::optional<int> components = whole_components(model)) return *components;
  throw InputError(
      fmt::format("{} refers to single components of the spin, so their number N must be set to a whole "
                  "number from 1 to {}",
                  origin, max_components));
}

void set_hopping(Model& model, const StatedFormulas& hopping) {
  const auto& [strengths, origin] = hopping;
  model.hopping.clear();
  if (strengths.empty()) return;
  const int components = required_components(model, origin);
  if (std::ssize(strengths) != components) {
    throw InputError(fmt::format("{} needs a strength for each component: it has {}, and {}", origin,
                                 strengths.size(), size_of_spin(model, components)));
  }
  Expression program;
  Calculator calculator(model, program);
  for (const Expression& strength : strengths) calculator.evaluate(strength, origin);  // refuses 1/0
  if (std::ranges::all_of(strengths, [](const Expression& h) { return expression_text(h) == "1"; })) return;
  if (link_rows(model) > 1) {
    throw InputError(
        origin +
        ": links that are vectors or matrices weigh the components themselves, so put the hopping "
        "strengths into their states");
  }
  model.hopping = strengths;
}

void set_along(Model& model, const StatedComponent& along) {
  if (along.number == 1) return;
  const int components = required_components(model, along.origin);
  if (along.number > components) {
    throw InputError(fmt::format("{}: there is no component {}: {}", along.origin, along.number,
                                 size_of_spin(model, components)));
  }
  const bool isotropic =
      !fixed_components(model.site) && !model.joint && link_rows(model) == 1 && !has_unequal_hopping(model);
  if (isotropic) return;
  model.along = along.number - 1;
  if (auto* listed = std::get_if<States>(&model.site.form)) absorb_metric(*listed, model.along);
}

}  // namespace

std::optional<int> whole_components(const Model& model) {
  Expression program;
  const Real count = Calculator(model, program).parameter("N").number.value_or(0);
  if (!count.is_integer() || count.exact() < 1 || count.exact() > max_components) return std::nullopt;
  return to_int(count.exact().numerator());
}

std::vector<int> hopping_classes(const Model& model) {
  Expression program;
  Calculator calculator(model, program);
  std::vector<int> classes;
  classes.reserve(model.hopping.size());
  for (const Expression& strength : model.hopping)
    classes.push_back(calculator.evaluate(strength, "@(hopping)").node_in(program));
  const NormalForms forms = with_origin("@(hopping)", [&] { return NormalForms(program); });
  std::map<std::string, int> first_with;
  for (int a = 0; a < std::ssize(classes); ++a)
    classes[a] = first_with.try_emplace(forms.key(classes[a]), a).first->second;
  return classes;
}

bool has_unequal_hopping(const Model& model) {
  return std::ranges::any_of(hopping_classes(model), [](int first) { return first != 0; });
}

void set_hopping_and_along(Model& model, const StatedFormulas& hopping, const StatedComponent& along) {
  set_hopping(model, hopping);
  set_along(model, along);
}

}  // namespace lce
