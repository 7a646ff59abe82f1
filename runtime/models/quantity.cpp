#include "runtime/models/quantity.hpp"

#include <lce/error.hpp>

#include "runtime/algebra/symbols.hpp"

namespace lce {
namespace {

/// The result where an operand is 0 or 1, which keeps formulas short and zeros exact.
std::optional<Quantity> shortcut(Operation operation, const Quantity& first, const Quantity& second) {
  using enum Operation;
  if (operation == divide && second.equals(0)) throw std::domain_error("a division by zero");
  if (operation == multiply && (first.equals(0) || second.equals(0))) return 0;
  if (operation == power && second.equals(0)) return 1;
  if ((operation == add && first.equals(0)) || (operation == multiply && first.equals(1))) return second;
  if ((operation == add || operation == subtract) && second.equals(0)) return first;
  if ((operation == multiply || operation == divide || operation == power) && second.equals(1)) return first;
  if (operation == divide && first.equals(0) && !second.number) return 0;
  return std::nullopt;
}

Quantity operate(Operation operation, const Quantity& first, const Quantity& second,
                 Expression* program = nullptr, long bits = 256) {
  if (std::optional<Quantity> simple = shortcut(operation, first, second)) return std::move(*simple);
  Quantity result;
  result.number.reset();
  if (first.number && second.number)
    result.number = operation_result(operation, *first.number, *second.number, bits);
  if (program == nullptr) program = first.program != nullptr ? first.program : second.program;
  if (program == nullptr || (result.number && result.number->is_exact())) return result;
  const int left = operation == Operation::pi ? -1 : first.node_in(*program);
  const int right =
      operation >= Operation::add && operation <= Operation::power ? second.node_in(*program) : -1;
  result.program = program;
  result.node = static_cast<int>(program->nodes.size());
  program->nodes.push_back({operation, left, right, "", 0});
  return result;
}

}  // namespace

int Quantity::node_in(Expression& target) const {
  if (program != nullptr || !number) return node;
  target.nodes.push_back({Operation::number, -1, -1, "", number->to_double(), number->exact()});
  return static_cast<int>(target.nodes.size()) - 1;
}

Quantity operator+(const Quantity& first, const Quantity& second) {
  return operate(Operation::add, first, second);
}

Quantity operator-(const Quantity& first, const Quantity& second) {
  return operate(Operation::subtract, first, second);
}

Quantity operator*(const Quantity& first, const Quantity& second) {
  return operate(Operation::multiply, first, second);
}

Quantity operator/(const Quantity& first, const Quantity& second) {
  return operate(Operation::divide, first, second);
}

Quantity raised(const Quantity& base, int exponent) {
  if (exponent == 0) return 1;
  if (!base.number) return operate(Operation::power, base, exponent);
  const Quantity half = raised(base, exponent / 2);  // products keep the precision of a ball
  return exponent % 2 == 0 ? half * half : half * half * base;
}

Quantity Calculator::evaluate(const Expression& formula, const std::string& where,
                              const std::map<std::string, Quantity>& bound) {
  std::vector<Quantity> values;
  values.reserve(formula.nodes.size());
  const Quantity unused;
  return with_origin(where, [&] {
    for (const Node& node : formula.nodes) {
      if (node.operation == Operation::number) {
        values.emplace_back(Real(node.exact));
      } else if (node.operation == Operation::symbol) {
        values.push_back(bound.contains(node.text) ? bound.at(node.text) : parameter(node.text));
      } else {
        values.push_back(operate(node.operation, node.left < 0 ? unused : values[node.left],
                                 node.right < 0 ? unused : values[node.right], program_, bits_));
      }
      if (const std::optional<Real>& number = values.back().number) budget_.spend(*number);
    }
    return values.back();
  });
}

Quantity Calculator::parameter(const std::string& name) {
  if (const auto known = parameters_.find(name); known != parameters_.end()) return known->second;
  const auto value = model_.values.find(name);
  if (value == model_.values.end()) return parameters_[name] = symbol(name);
  if (!in_progress_.insert(name).second)
    throw InputError("the parameter " + name + " is set in terms of itself");
  return parameters_[name] = evaluate(value->second, "the value of " + name);
}

Quantity Calculator::symbol(const std::string& name) {
  if (program_ == nullptr) throw InputError(unset_parameter(name));
  Quantity open;
  open.number.reset();
  open.program = program_;
  open.node = static_cast<int>(program_->nodes.size());
  program_->nodes.push_back({Operation::symbol, -1, -1, name, 0});
  return open;
}

std::string unset_parameter(const std::string& name) {
  if (name == "inf" || name == "infinity")
    return "a parameter must be finite: phi4 at infinite lambda is @(model=ising), or nvector for N > 1";
  const std::string start = "the parameter " + name + " is not set: ";
  const Symbol symbol = read_symbol(name);
  if (symbol == components_symbol) return start + "give a number, as in @(components=3)";
  if (symbol == replicas_symbol) return start + "give a number, as in @(replicas=0)";
  return start + "add @(set=" + name + "=VALUE)" + (name == "e" ? ", or write exp(x) for e^x" : "");
}

}  // namespace lce
