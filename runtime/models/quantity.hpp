#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>

#include "runtime/models/model.hpp"
#include "runtime/models/operations.hpp"

namespace lce {

/// A number, or a formula in the open parameters, held as node `node` of `program`. Arithmetic on formulas
/// appends nodes, so the same code computes cumulants as numbers and as closed forms. It throws
/// std::domain_error as `operation_result` does.
struct Quantity {
  Quantity(int value = 0) : number(value) {}
  Quantity(Real value) : number(std::move(value)) {}

  std::optional<Real> number;     ///< none if it depends on an open parameter
  Expression* program = nullptr;  ///< null for a plain number
  int node = -1;

  bool equals(int value) const { return number && number->equals(value); }
  /// The node that holds this quantity, appended to `target` if it is an exact number.
  int node_in(Expression& target) const;
};

Quantity operator+(const Quantity& first, const Quantity& second);
Quantity operator-(const Quantity& first, const Quantity& second);
Quantity operator*(const Quantity& first, const Quantity& second);
Quantity operator/(const Quantity& first, const Quantity& second);
Quantity raised(const Quantity& base, int exponent);

/// Evaluates the formulas of a model with its set parameters put in.
class Calculator {
 public:
  /// All that is not rational becomes a node of `program`.
  Calculator(const Model& model, Expression& program) : model_(model), program_(&program) {}
  /// All that is not rational becomes a ball of `bits` bits. An open parameter is refused.
  Calculator(const Model& model, long bits) : model_(model), bits_(bits) {}

  const Model& model() const { return model_; }
  long bits() const { return bits_; }

  /// `bound` gives values to symbols of this formula alone. Throws an InputError that starts with `where`.
  Quantity evaluate(const Expression& formula, const std::string& where,
                    const std::map<std::string, Quantity>& bound = {});
  Quantity parameter(const std::string& name);
  /// A symbol that stays open, whatever the model sets.
  Quantity symbol(const std::string& name);

 private:
  const Model& model_;
  Expression* program_ = nullptr;
  long bits_ = 256;
  std::map<std::string, Quantity> parameters_;
  std::set<std::string> in_progress_;
  NumberBudget budget_;
};

/// The error message for a parameter that needs a value and has none.
std::string unset_parameter(const std::string& name);

}  // namespace lce
