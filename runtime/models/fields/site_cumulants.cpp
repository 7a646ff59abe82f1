#include "runtime/models/fields/site_cumulants.hpp"

#include <algorithm>

#include "runtime/models/action_moments.hpp"
#include "runtime/models/cumulants.hpp"
#include "runtime/models/fields/axes.hpp"
#include "runtime/models/fields/field_moments.hpp"
#include "runtime/models/fields/gaussian.hpp"
#include "runtime/models/fields/phased_states.hpp"
#include "runtime/models/operations.hpp"

namespace lce::fields {
namespace {

/// The same measure as an Action, whose integrator certifies more, if it is exp(-action) on the real line.
std::optional<Model> as_single_action(const Model& model, const Integrand& integrand) {
  const auto& integral = std::get<FieldIntegral>(model.site.form);
  const FieldIntegral::Field& field = integral.fields.front();

  if (integrand.dimension() > 1 || integral.components() > 1 || integrand.spin.front() != 0 || field.low ||
      field.high || integrand.has_phase() || expression_text(integral.density) != "1") {
    return std::nullopt;
  }
  for (const std::string& name : symbols_of(integral.action)) {
    if (name != field.name && (name == "phi" || name == "N")) return std::nullopt;  // an Action takes these
  }
  Model single{
      .site = {Action{substituted(integral.action, {{field.name, {{{Operation::symbol, -1, -1, "phi"}}}}})},
               model.site.origin, ""},
      .link = std::nullopt,
      .values = model.values,
      .species = {}};
  if (single.values.contains("N") && expression_text(single.values["N"]) != "1") return std::nullopt;
  single.values["N"] = number_expression(1);
  return single;
}

std::optional<Gaussian> gaussian_site(const Model& model, const Integrand& integrand, long bits) {
  if (std::get<FieldIntegral>(model.site.form).last_components > 1) return std::nullopt;
  return gaussian_of(integrand, bits);
}

SiteCumulants from_moments(const CumulantPlan& plan, const MomentValues& moments) {
  return {planned_cumulants(plan, moments.values, std::identity()), moments.certified};
}

SiteCumulants integral_cumulants(const Model& model, const std::vector<std::vector<int>>& wanted, long bits) {
  const Integrand integrand = integrand_of(model);
  const CumulantPlan plan = cumulant_plan(model, &integrand, wanted);
  if (const std::optional<Gaussian> gaussian = gaussian_site(model, integrand, bits + 64)) {
    SiteCumulants cumulants;
    for (std::size_t i = 0; i < wanted.size(); ++i)
      cumulants.values.push_back(plan.places[i] < 0 ? Parts<Real>() : gaussian->cumulant(wanted[i]));
    return cumulants;
  }
  if (const std::optional<Model> single = as_single_action(model, integrand)) {
    const std::vector<Real> all = action_moments(*single, single->site, plan.degree, bits);
    MomentValues moments;
    for (const Moment& moment : plan.moments) moments.values.push_back(all[moment.powers.front()]);
    return from_moments(plan, moments);
  }
  return from_moments(plan, field_moments(integrand, plan, bits));
}

}  // namespace

bool is_integral_or_phased(const Measure& site) {
  const auto* listed = std::get_if<States>(&site.form);
  return std::holds_alternative<FieldIntegral>(site.form) || (listed != nullptr && !listed->phases.empty());
}

CumulantPlan cumulant_plan(const Model& model, const Integrand* integrand,
                           const std::vector<std::vector<int>>& wanted) {
  const auto* integral = std::get_if<FieldIntegral>(&model.site.form);
  const std::size_t components =
      integral != nullptr ? integral->components() : std::get<States>(model.site.form).states.front().size();
  for (const std::vector<int>& indices : wanted) {
    if (indices.size() != components)
      throw std::logic_error(site_cumulant(indices).name() + " does not have an index for each component");
  }
  Symmetries symmetries = symmetries_of(model);
  if (integrand == nullptr) return {wanted, symmetries, 1};
  if (!integrand->has_phase()) symmetries.conjugation = 0;
  for (std::uint32_t odd : folded_sign_changes(*integrand)) {
    if (integral->last_components > 1) odd &= ~(1U << (integral->spin.size() - 1));  // its powers are even
    symmetries.sign_changes.push_back(odd);
  }
  return {wanted, symmetries, integral->last_components};
}

SiteCumulants site_cumulants(const Model& model, const std::vector<std::vector<int>>& wanted, long bits) {
  return with_origin(model.site.origin, [&] {
    if (std::holds_alternative<FieldIntegral>(model.site.form))
      return integral_cumulants(model, wanted, bits);
    const CumulantPlan plan = cumulant_plan(model, nullptr, wanted);
    return from_moments(plan, {state_moments(phased_states(model, bits), plan)});
  });
}

bool has_rational_cumulants(const Model& model) {
  if (std::holds_alternative<States>(model.site.form)) {
    return std::ranges::all_of(phased_states(model, 64), [](const WeighedState<Real>& state) {
      return state.weight.real.is_exact() && state.weight.imaginary.is_zero() &&
             std::ranges::all_of(state.spin, &Real::is_exact);
    });
  }
  return with_origin(model.site.origin, [&] {
    const Integrand integrand = integrand_of(model);
    if (const std::optional<Gaussian> gaussian = gaussian_site(model, integrand, 64))
      return gaussian->is_rational();
    const std::optional<Model> single = as_single_action(model, integrand);
    return single && has_rational_moments(*single, single->site);
  });
}

SymbolValues rational_cumulants(const Model& model) {
  if (std::holds_alternative<FieldIntegral>(model.site.form)) {
    const Integrand integrand = integrand_of(model);
    if (const std::optional<Gaussian> gaussian = gaussian_site(model, integrand, 64)) {
      return
          [normal = *gaussian](const Symbol& symbol) { return normal.cumulant(symbol.indices).real.exact(); };
    }
    if (const std::optional<Model> single = as_single_action(model, integrand)) return exact_values(*single);
    throw std::logic_error("the cumulants of this integral are not rational");
  }
  Model with_signs = model;  // in the weights, in place of the phases
  auto& listed = std::get<States>(with_signs.site.form);
  listed.phases.clear();
  listed.weights.clear();
  for (const WeighedState<Real>& state : phased_states(model, 64))
    listed.weights.push_back({{{.exact = state.weight.real.exact()}}});
  return exact_values(with_signs);
}

}  // namespace lce::fields
