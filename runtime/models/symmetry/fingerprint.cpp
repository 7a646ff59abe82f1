#include "runtime/models/symmetry/fingerprint.hpp"

#include <cmath>
#include <numbers>
#include <vector>

#include "runtime/models/operations.hpp"

namespace lce {
namespace {

double fingerprint_of_operation(Operation operation, double x, double y) {
  using enum Operation;
  if (operation == pi) return std::numbers::pi;
  if (operation == add) return x + y;
  if (operation == subtract || operation == negate) return operation == negate ? -x : x - y;
  if (operation == multiply) return x * y;
  if (operation == divide) return x / y;
  if (operation == power) return y == std::round(y) ? std::pow(x, y) : std::exp(std::atan(x) * std::atan(y));
  if (operation == sin) return std::sin(x);
  if (operation == cos) return std::cos(x);
  if (operation == tan) return std::tan(x);
  if (operation == sqrt && x >= 0) return std::sqrt(x);
  const double odd = std::atan(x * (1 + static_cast<int>(operation) / 64.0));
  return parity(operation) < 0 ? odd : std::exp(parity(operation) > 0 ? odd * odd : odd);
}

}  // namespace

double Fingerprints::symbol(const std::string& name) {
  if (!symbols_.contains(name)) {
    const auto value = model_.values.find(name);
    const double arbitrary = 1 / std::sqrt(static_cast<double>(symbols_.size()) + std::numbers::e);
    const double number = value == model_.values.end() ? arbitrary : of(value->second);
    symbols_[name] = number;
  }
  return symbols_.at(name);
}

double Fingerprints::of(const Expression& formula, const Bindings& bound) {
  std::vector<double> values;
  values.reserve(formula.nodes.size());
  for (const Node& node : formula.nodes) {
    if (node.operation == Operation::number) {
      values.push_back(node.value);
    } else if (node.operation == Operation::symbol) {
      values.push_back(bound.contains(node.text) ? bound.at(node.text) : symbol(node.text));
    } else {
      values.push_back(fingerprint_of_operation(node.operation, node.left < 0 ? 0 : values[node.left],
                                                node.right < 0 ? 0 : values[node.right]));
    }
  }
  return values.back();
}

bool Fingerprints::are_close(double first, double second) {
  return std::abs(first - second) <= 1e-8 * (std::abs(first) + std::abs(second));
}

}  // namespace lce
