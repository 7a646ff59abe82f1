#include "runtime/evaluate/scan/site_inputs.hpp"

#include <algorithm>

#include "runtime/evaluate/scan/field_sums.hpp"
#include "runtime/models/fields/phased_states.hpp"
#include "runtime/models/fields/site_cumulants.hpp"
#include "runtime/models/quantity.hpp"

namespace lce {
namespace {

std::optional<fields::Integrand> scanned_integrand(const Model& model,
                                                   const std::vector<std::string>& parameters) {
  if (!std::holds_alternative<FieldIntegral>(model.site.form)) return std::nullopt;
  return fields::integrand_of(model, parameters);
}

Expression constants_program(const fields::Integrand& integrand, const std::vector<std::string>& parameters,
                             std::vector<int>& numbers) {
  Expression program;
  for (const fields::Step& step : integrand.steps) {
    numbers.push_back(static_cast<int>(numbers.size()));
    const std::string name = step.parameter < 0 ? "" : parameters[step.parameter];
    program.nodes.push_back(
        step.fields == 0 ? Node{step.operation, step.left, step.right, name, 0, step.number} : Node());
  }
  return program;
}

Expression states_program(const Model& model, std::vector<int>& numbers) {
  const auto& listed = std::get<States>(model.site.form);
  Expression program;
  Calculator calculator(model, program);
  const auto node_of = [&](const Expression& formula) {
    return calculator.evaluate(formula, model.site.origin).node_in(program);
  };
  for (std::size_t s = 0; s < listed.states.size(); ++s) {
    for (const Expression& entry : listed.states[s]) numbers.push_back(node_of(entry));
    const int weight = node_of(listed.weights[s]), phase = node_of(listed.phases[s]);
    for (const Operation function : {Operation::cos, Operation::sin}) {
      const int factor = static_cast<int>(program.nodes.size());
      program.nodes.insert(program.nodes.end(), {{function, phase}, {Operation::multiply, weight, factor}});
      numbers.push_back(factor + 1);
    }
  }
  return program;
}

}  // namespace

SiteInputs::SiteInputs(const Model& model, const std::vector<std::vector<int>>& wanted,
                       const std::vector<std::string>& parameters)
    : integrand_(scanned_integrand(model, parameters)),
      plan_(with_origin(
          model.site.origin,
          [&] { return fields::cumulant_plan(model, integrand_ ? &*integrand_ : nullptr, wanted); })),
      program_(
          integrand_ ? constants_program(*integrand_, parameters, numbers_) : states_program(model, numbers_),
          parameters) {
  if (integrand_) nodes_.emplace(*integrand_, plan_.degree);
}

std::vector<WideBall> SiteInputs::listed_moments(const std::vector<WideBall>& numbers) const {
  const auto components = std::ssize(plan_.moments.front().powers);
  std::vector<fields::WeighedState<WideBall>> states;
  for (auto next = numbers.begin(); next != numbers.end(); next += components + 2)
    states.push_back({{next, next + components}, {next[components], next[components + 1]}});
  return fields::state_moments(states, plan_);
}

std::optional<SiteInputs::Values> SiteInputs::at(const std::vector<WideBall>& parameters,
                                                 Effort effort) const {
  const std::vector<WideBall> all = program_.evaluate(parameters);
  if (!std::ranges::all_of(all, &WideBall::is_finite)) return std::nullopt;
  std::vector<WideBall> numbers, moments;
  numbers.reserve(numbers_.size());
  for (const int node : numbers_) numbers.push_back(all[program_.place_of(node)]);
  Values values;
  if (integrand_ && nodes_) {
    const std::shared_ptr<const FieldNodes> nodes = nodes_->at(parameters, effort);
    if (!nodes) return std::nullopt;
    moments = field_sums(*integrand_, numbers, plan_, *nodes);
    values.is_estimated = nodes->is_estimated;
  } else {
    moments = listed_moments(numbers);
  }
  const auto is_finite = [](const auto& value) {
    return value.real.is_finite() && value.imaginary.is_finite();
  };
  const WideBall& total = moments.front();
  if (!(total.size() > 2 * total.error) && plan_.entries.front().moment.imaginary < 0) return std::nullopt;
  values.cumulants = fields::planned_cumulants(plan_, moments, wide_ball);
  return std::ranges::all_of(values.cumulants, is_finite) ? std::optional(std::move(values)) : std::nullopt;
}

}  // namespace lce
