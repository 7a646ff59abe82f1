#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runtime/algebra/real.hpp"
#include "runtime/models/model.hpp"

namespace lce::fields {

/// One operation of an Integrand. `left` and `right` are earlier steps.
struct Step {
  Operation operation = Operation::number;
  int left = -1;
  int right = -1;
  Rational number = 0;
  int parameter = -1;                ///< of a symbol that is no field: its index among the open parameters
  std::optional<int> exponent = {};  ///< of a power, if it is a small integer
  unsigned fields = 0;               ///< those on which the value depends, as a mask
  bool is_open = false;              ///< it depends on an open parameter
  bool is_linear = true;             ///< it is a constant plus multiples of the fields

  bool is_constant() const { return fields == 0 && !is_open; }
  bool operator==(const Step&) const = default;
};

/// The formulas of a FieldIntegral, with the set parameters put in, as one straight-line program. Its first
/// steps are the fields, and no step is repeated.
struct Integrand {
  struct Field {
    std::string name;
    int low = -1;  ///< a step, or -1 for an infinite limit
    int high = -1;
    bool operator==(const Field&) const = default;
  };

  std::vector<Step> steps;
  std::vector<Field> fields;
  std::vector<int> spin;
  int density = 0;
  int action = 0;  ///< without its constant terms, which cancel from the moments
  int phase = 0;

  int dimension() const { return static_cast<int>(fields.size()); }
  bool has_phase() const { return steps[phase] != Step(); }
  /// Whether the step is ln cosh x, which stays within the range of a double where cosh x does not.
  bool is_log_cosh(const Step& step) const {
    return step.operation == Operation::log && steps[step.left].operation == Operation::cosh;
  }
  bool operator==(const Integrand&) const = default;
};

/// For a model whose site is a FieldIntegral. It must set all parameters but `open`.
Integrand integrand_of(const Model& model, const std::vector<std::string>& open = {});

/// The value of each step that `is_constant`, and 0 for the others.
std::vector<Real> constants_of(const Integrand& integrand, long bits);

/// "x = 1.5, y = 0".
std::string place_text(const Integrand& integrand, const std::vector<double>& point);

}  // namespace lce::fields
