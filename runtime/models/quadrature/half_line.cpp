#include "runtime/models/quadrature/half_line.hpp"

#include <map>
#include <tuple>

#include "runtime/models/operations.hpp"
#include "runtime/models/quadrature/step_list.hpp"

namespace lce::quadrature {
namespace {

/// Translates nodes into steps. Equal parts of the formula become one step.
class Translator {
 public:
  explicit Translator(long bits) : bits_(bits), steps_(bits, StepList::Faults::refuse) {}

  HalfLine translate(const Expression& action, int sign) {
    std::map<std::tuple<Operation, int, int, Rational>, int> known;
    for (const Node& node : action.nodes) {
      const int first = node.left < 0 ? -1 : places_[node.left];
      const int second = node.right < 0 ? -1 : places_[node.right];
      const auto [entry, is_new] = known.try_emplace({node.operation, first, second, node.exact}, 0);
      if (is_new) {
        entry->second =
            node.operation == Operation::symbol ? steps_.monomial(sign, 1) : step_of(node, first, second);
        budget_.spend(steps_[entry->second].factor);
      }
      places_.push_back(entry->second);
    }
    return steps_.program(places_.back());
  }

 private:
  int raised(int base, int exponent) {
    const Step step = steps_[exponent];
    const bool long_fraction = step.factor.height() > max_exponent_bits && !step.factor.is_integer();
    if (step.is_constant() && step.factor.is_exact() && !long_fraction)
      return steps_.power(base, step.factor);
    return steps_.function(Operation::exp, steps_.product(exponent, steps_.function(Operation::log, base)));
  }

  /// A function that is no step, in terms of those that are.
  int rewritten(Operation operation, int x) {
    using enum Operation;
    const int one = steps_.constant(1);
    const auto root = [&](int operand) { return steps_.power(operand, Real(1) / 2); };
    const auto above = [&] { return steps_.sum(one, x); };
    const auto below = [&] { return steps_.difference(one, x); };
    const auto arc_sine = [&] {
      const int cosine = root(steps_.product(above(), below()));
      return steps_.times(2, steps_.function(atan, steps_.quotient(x, steps_.sum(one, cosine))));
    };
    switch (operation) {
      case tan:
        return steps_.quotient(steps_.function(sin, x), steps_.function(cos, x));
      case asin:
        return arc_sine();
      case acos:
        return steps_.difference(steps_.constant(operation_result(pi, 0, 0, bits_) / 2), arc_sine());
      case acosh:
        return steps_.times(2, steps_.function(asinh, root(steps_.times(Real(-1) / 2, below()))));
      case atanh:
        return steps_.times(Real(1) / 2, steps_.function(log, steps_.quotient(above(), below())));
      case erfc:
        return steps_.difference(one, steps_.function(erf, x));
      case gamma:
      case zeta:
      case bessel_i0:
      case bessel_i1:
        throw std::domain_error("lce cannot integrate over " + std::string(function_name(operation)) +
                                ": its argument may hold numbers and parameters, but not the variable");
      default:
        return steps_.function(operation, x);
    }
  }

  int step_of(const Node& node, int first, int second) {
    using enum Operation;
    switch (node.operation) {
      case number:
        return steps_.constant(Real(node.exact));
      case pi:
        return steps_.constant(operation_result(pi, 0, 0, bits_));
      case add:
        return steps_.sum(first, second);
      case subtract:
        return steps_.difference(first, second);
      case multiply:
        return steps_.product(first, second);
      case divide:
        return steps_.quotient(first, second);
      case negate:
        return steps_.times(-1, first);
      case sqrt:
        return steps_.power(first, Real(1) / 2);
      case power:
        return raised(first, second);
      default:
        return steps_[first].is_constant() ? steps_.function(node.operation, first)
                                           : rewritten(node.operation, first);
    }
  }

  long bits_;
  StepList steps_;
  std::vector<int> places_;
  NumberBudget budget_;
};

/// Expands steps into coefficients, and gives up where that would take long.
class Expander {
 public:
  using Polynomial = std::vector<Real>;

  std::vector<Polynomial> expand(const std::vector<Step>& steps) {
    std::vector<Polynomial> values;
    for (const Step& step : steps) {
      Polynomial value = expand_step(step, values);
      while (value.size() > 1 && value.back().is_zero()) value.pop_back();
      values.push_back(std::move(value));
    }
    return values;
  }

 private:
  static constexpr int most_degree = 64;

  Polynomial expand_step(const Step& step, const std::vector<Polynomial>& values) {
    const double degree = step.exponent.to_double();
    if (!step.exponent.is_integer() || degree < 0 || degree > most_degree) return {};
    for (const int operand : {step.left, step.right}) {
      if (operand >= 0 && values[operand].empty()) return {};
    }
    Polynomial value = {1};
    if (step.operation == Operation::symbol) {
      value.assign(static_cast<std::size_t>(degree) + 1, 0);
      value.back() = step.factor;
    } else if (step.operation == Operation::add) {
      value = values[step.left];
      value.resize(std::max(value.size(), values[step.right].size()));
      for (std::size_t i = 0; i < values[step.right].size(); ++i) value[i] = value[i] + values[step.right][i];
    } else if (step.operation == Operation::multiply) {
      value = times(values[step.left], values[step.right]);
    } else if (step.operation == Operation::power) {
      for (int i = 0; i < degree && !value.empty(); ++i) value = times(value, values[step.left]);
    } else {
      return {};
    }
    for (const Real& coefficient : value) work_left_ -= 1 + coefficient.height() / 16;
    return work_left_ < 0 ? Polynomial() : value;
  }

  Polynomial times(const Polynomial& first, const Polynomial& second) {
    Polynomial value(first.size() + second.size() - 1);
    for (std::size_t i = 0; i < first.size(); ++i) {
      for (std::size_t j = 0; j < second.size(); ++j) {
        work_left_ -= 1 + (first[i].height() + second[j].height()) / 16;
        if (work_left_ < 0) return {};
        value[i + j] = value[i + j] + first[i] * second[j];
      }
    }
    return value;
  }

  long work_left_ = 50000;
};

}  // namespace

HalfLine half_line(const Expression& action, int sign, long bits) {
  HalfLine line = Translator(bits).translate(action, sign);
  line.polynomial = step_polynomials(line.steps).back();
  return line;
}

std::vector<std::vector<Real>> step_polynomials(const std::vector<Step>& steps) {
  return Expander().expand(steps);
}

HalfLine expanded(const HalfLine& action) {
  if (action.polynomial.empty()) return action;
  StepList steps(0);
  HalfLine sum = steps.program(steps.polynomial(action.polynomial));
  sum.polynomial = action.polynomial;
  return sum;
}

HalfLine in_power_of_variable(HalfLine action, long power) {
  for (Step& step : action.steps) {
    if (step.is_monomial()) step.exponent = step.exponent * power;
  }
  action.polynomial.clear();
  return action;
}

HalfLine minus_logarithm(HalfLine action, const Real& factor) {
  std::vector<Step>& steps = action.steps;
  const int whole = static_cast<int>(steps.size()) - 1;
  steps.push_back({Operation::symbol, -1, -1, 1, 1});
  steps.push_back({Operation::log, whole + 1});
  steps.push_back({Operation::symbol, -1, -1, -factor});
  steps.push_back({Operation::multiply, whole + 2, whole + 3});
  steps.push_back({Operation::add, whole, whole + 4});
  action.polynomial.clear();
  return action;
}

}  // namespace lce::quadrature
