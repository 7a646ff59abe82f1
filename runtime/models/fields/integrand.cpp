#include "runtime/models/fields/integrand.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

#include "runtime/models/quantity.hpp"

namespace lce::fields {
namespace {

/// Appends steps to an Integrand. Each function returns the index of a step.
class StepWriter {
 public:
  StepWriter(std::vector<Step>& steps, const std::vector<std::string>& open) : steps_(steps), open_(open) {}

  /// The symbols of `formula` are open parameters, or fields by their numbers.
  int formula(const Expression& formula) {
    std::vector<int> places;
    for (const Node& node : formula.nodes) {
      Step step{node.operation, node.left < 0 ? -1 : places[node.left],
                node.right < 0 ? -1 : places[node.right], node.exact};
      if (node.operation == Operation::symbol && node.text[0] <= '9') {
        places.push_back(std::stoi(node.text));
        continue;
      }
      if (node.operation == Operation::symbol) {
        step.parameter = static_cast<int>(std::ranges::find(open_, node.text) - open_.begin());
        if (step.parameter == std::ssize(open_)) throw InputError(unset_parameter(node.text));
      }
      places.push_back(push(std::move(step)));
    }
    return places.back();
  }

 private:
  int push(Step step) {
    using enum Operation;
    const auto [entry, is_new] = known_.try_emplace(
        {step.operation, step.left, step.right, step.parameter, step.number}, steps_.size());
    if (!is_new) return entry->second;
    const Step none;
    const Step &a = step.left < 0 ? none : steps_[step.left], &b = step.right < 0 ? none : steps_[step.right];
    step.fields = a.fields | b.fields;
    step.is_open = a.is_open || b.is_open || step.parameter >= 0;
    const bool is_sum = step.operation == add || step.operation == subtract || step.operation == negate;
    const bool is_multiple = (step.operation == multiply && (a.fields == 0 || b.fields == 0)) ||
                             (step.operation == divide && b.fields == 0);
    step.is_linear = step.fields == 0 || (a.is_linear && b.is_linear && (is_sum || is_multiple));
    if (step.operation == power && b.operation == number && b.number.is_integer() &&
        std::abs(to_double(b.number)) <= 1e6) {
      step.exponent = static_cast<int>(to_double(b.number));
    }
    steps_.push_back(std::move(step));
    return entry->second;
  }

  std::vector<Step>& steps_;
  const std::vector<std::string>& open_;
  std::map<std::tuple<Operation, int, int, int, Rational>, int> known_;
};

/// The sum of those terms of `action` that hold a field.
Expression varying_terms(Expression action) {
  using enum Operation;
  std::vector<int> terms;  // for each node, or -1 if it has none
  for (int i = 0, count = static_cast<int>(action.nodes.size()); i < count; ++i) {
    const Node node = action.nodes[i];
    const int left = node.left < 0 ? -1 : terms[node.left], right = node.right < 0 ? -1 : terms[node.right];
    if (left < 0 && right < 0) {
      terms.push_back(node.operation == symbol && node.text[0] <= '9' ? i : -1);
    } else if (node.operation != add && node.operation != subtract) {
      terms.push_back(i);
    } else if (right < 0 || (left < 0 && node.operation == add)) {
      terms.push_back(std::max(left, right));
    } else {
      terms.push_back(static_cast<int>(action.nodes.size()));
      action.nodes.push_back(left < 0 ? Node{negate, right} : Node{node.operation, left, right});
    }
  }
  return terms.back() < 0 ? number_expression(0) : pruned(action, terms.back());
}

/// Moves each factor exp(x) of the density into the action, where it neither underflows nor hides a decay.
/// Returns the other factors of `node`.
Quantity without_exponentials(Expression& program, int node, int sign, Quantity& action) {
  const auto quantity = [&](int index) {
    Quantity formula;
    formula.number.reset();
    formula.program = &program;
    formula.node = index;
    return formula;
  };
  const Node factor = program.nodes[node];
  if (factor.operation == Operation::exp) {
    action = sign > 0 ? action - quantity(factor.left) : action + quantity(factor.left);
    return 1;
  }
  if (factor.operation == Operation::number) return Real(factor.exact);
  if (factor.operation != Operation::multiply && factor.operation != Operation::divide) return quantity(node);
  const bool divides = factor.operation == Operation::divide;
  const Quantity left = without_exponentials(program, factor.left, sign, action);
  const Quantity right = without_exponentials(program, factor.right, divides ? -sign : sign, action);
  return divides ? left / right : left * right;
}

}  // namespace

Integrand integrand_of(const Model& model, const std::vector<std::string>& open) {
  const auto& integral = std::get<FieldIntegral>(model.site.form);
  if (integral.fields.empty() || integral.fields.size() > max_fields)
    throw InputError(fmt::format("{}: an integral has 1 to {} fields", model.site.origin, max_fields));
  Integrand integrand;
  Expression program;
  Calculator calculator(model, program);
  std::map<std::string, Quantity> bound;
  for (std::size_t d = 0; d < integral.fields.size(); ++d) {
    bound[integral.fields[d].name] = calculator.symbol(std::to_string(d));
    integrand.steps.push_back({.operation = Operation::symbol, .fields = 1U << d});
  }
  const auto simplified = [&](const Expression& formula) {
    return pruned(program, calculator.evaluate(formula, model.site.origin, bound).node_in(program));
  };
  StepWriter writer(integrand.steps, open);
  for (const FieldIntegral::Field& field : integral.fields) {
    const auto limit = [&](const std::optional<Expression>& formula) {
      const int step = formula ? writer.formula(simplified(*formula)) : -1;
      if (step >= 0 && integrand.steps[step].fields != 0)
        throw InputError(model.site.origin + ": the limits of " + field.name + " must not hold a field");
      return step;
    };
    integrand.fields.push_back({field.name, limit(field.low), limit(field.high)});
  }
  for (const Expression& entry : integral.spin) integrand.spin.push_back(writer.formula(simplified(entry)));
  Quantity action = calculator.evaluate(integral.action, model.site.origin, bound);
  const Quantity rest =
      without_exponentials(program, append(program, simplified(integral.density)), 1, action);
  integrand.density = writer.formula(pruned(program, rest.node_in(program)));
  integrand.action = writer.formula(varying_terms(pruned(program, action.node_in(program))));
  integrand.phase = writer.formula(simplified(integral.phase));
  return integrand;
}

std::vector<Real> constants_of(const Integrand& integrand, long bits) {
  std::vector<Real> values(integrand.steps.size());
  const auto operand = [&](int step) { return step < 0 ? Real() : values[step]; };
  for (std::size_t i = 0; i < values.size(); ++i) {
    const Step& step = integrand.steps[i];
    if (!step.is_constant()) continue;
    values[i] = step.operation == Operation::number
                    ? Real(step.number)
                    : operation_result(step.operation, operand(step.left), operand(step.right), bits);
  }
  return values;
}

std::string place_text(const Integrand& integrand, const std::vector<double>& point) {
  std::string text;
  for (int d = 0; d < integrand.dimension(); ++d)
    text += fmt::format("{}{} = {:.4g}", d == 0 ? "" : ", ", integrand.fields[d].name, point[d]);
  return text;
}

}  // namespace lce::fields
