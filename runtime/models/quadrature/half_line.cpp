#include "runtime/models/quadrature/half_line.hpp"

#include <cmath>
#include <optional>

#include "runtime/models/operations.hpp"

namespace lce::quadrature {
namespace {

int push_step(std::vector<Step>& steps, Step step) {
  steps.push_back(std::move(step));
  return static_cast<int>(steps.size()) - 1;
}

void require_modest_power(const Real& exponent) {
  if (exponent.height() > 60)
    throw std::domain_error("a power is too large or too long: the limit is 60 bits");
}

Step monomial_step(Real factor, Real exponent = 0) {
  require_modest_power(exponent);
  if (factor.is_zero()) exponent = 0;
  return {Operation::symbol, -1, -1, std::move(factor), std::move(exponent)};
}

/// Translates nodes into steps. A step is appended only once another needs it, so none is left unused.
class Translator {
 public:
  explicit Translator(long bits) : bits_(bits) {}

  std::vector<Step> translate(const Expression& action, int sign) {
    for (const Node& node : action.nodes) {
      Part part = node.operation == Operation::symbol ? Part{monomial_step(sign, 1)} : part_of(node);
      budget_.spend(part.step.factor);
      parts_.push_back(std::move(part));
    }
    place(parts_.back());
    return std::move(steps_);
  }

 private:
  struct Part {
    Step step;
    int index = -1;
    bool is_monomial() const { return step.operation == Operation::symbol; }
    bool is_constant() const { return is_monomial() && step.exponent.is_zero(); }
  };

  int place(Part& part) { return part.index >= 0 ? part.index : part.index = push_step(steps_, part.step); }
  Real result(Operation operation, const Real& first, const Real& second = 0) const {
    return operation_result(operation, first, second, bits_);
  }

  Part sum(Part& first, Part& second) {
    if (first.is_monomial() && second.is_monomial() && first.step.exponent.equals(second.step.exponent)) {
      return {
          monomial_step(result(Operation::add, first.step.factor, second.step.factor), first.step.exponent)};
    }
    return {{Operation::add, place(first), place(second)}};
  }

  Part product(Part& first, Part&& second) {
    if (!first.is_monomial() || !second.is_monomial())
      return {{Operation::multiply, place(first), place(second)}};
    return {monomial_step(result(Operation::multiply, first.step.factor, second.step.factor),
                          first.step.exponent + second.step.exponent)};
  }

  Part power(Part& base, const Real& exponent) {
    require_modest_power(exponent);
    if (base.is_constant() ||
        (base.is_monomial() && (exponent.is_integer() || base.step.factor.is_positive()))) {
      return {
          monomial_step(result(Operation::power, base.step.factor, exponent), base.step.exponent * exponent)};
    }
    return {{Operation::power, place(base), -1, 0, exponent}};
  }

  Part function(Operation operation, Part& argument) {
    if (argument.is_constant() || (argument.is_monomial() && operation == Operation::abs)) {
      return {monomial_step(result(operation, argument.step.factor), argument.step.exponent)};
    }
    return {{operation, place(argument)}};
  }

  Part part_of(const Node& node) {
    using enum Operation;
    if (node.left < 0) return {monomial_step(node.operation == pi ? result(pi, 0) : Real(node.exact))};
    Part& first = parts_[node.left];
    Part& second = parts_[node.right < 0 ? node.left : node.right];
    Part step;
    switch (node.operation) {
      case add:
        return sum(first, second);
      case subtract:
        step = product(second, {monomial_step(-1)});
        return sum(first, step);
      case multiply:
        return product(first, Part(second));
      case divide:
        return product(first, this->power(second, -1));
      case negate:
        return product(first, {monomial_step(-1)});
      case sqrt:
        return this->power(first, Real(1) / 2);
      case Operation::power:
        if (second.is_constant() && second.step.factor.is_exact())
          return this->power(first, second.step.factor);
        step = product(second, function(log, first));
        return function(exp, step);
      case tan: {
        step = function(sin, first);
        Part cosine = function(cos, first);
        return product(step, this->power(cosine, -1));
      }
      default:
        return function(node.operation, first);
    }
  }

  long bits_;
  std::vector<Part> parts_;
  std::vector<Step> steps_;
  NumberBudget budget_;
};

/// Expands steps into coefficients, and gives up where that would take long.
class Expander {
 public:
  using Polynomial = std::vector<Real>;

  Polynomial expand(const std::vector<Step>& steps) {
    std::vector<Polynomial> values;
    for (const Step& step : steps) {
      Polynomial value = expand_step(step, values);
      if (value.empty()) return {};
      while (value.size() > 1 && value.back().is_zero()) value.pop_back();
      values.push_back(std::move(value));
    }
    return values.back();
  }

 private:
  static constexpr int most_degree = 64;

  Polynomial expand_step(const Step& step, const std::vector<Polynomial>& values) {
    const double degree = step.exponent.to_double();
    if (!step.exponent.is_integer() || degree < 0 || degree > most_degree) return {};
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
  HalfLine line{Translator(bits).translate(action, sign), {}};
  line.polynomial = Expander().expand(line.steps);
  return line;
}

HalfLine expanded(const HalfLine& action) {
  if (action.polynomial.empty()) return action;
  HalfLine sum{{}, action.polynomial};
  int total = -1;
  for (std::size_t n = action.polynomial.size(); n-- > 0;) {
    if (total >= 0 && action.polynomial[n].is_zero()) continue;
    const int term = push_step(sum.steps, monomial_step(action.polynomial[n], static_cast<long>(n)));
    total = total < 0 ? term : push_step(sum.steps, {Operation::add, total, term});
  }
  return sum;
}

HalfLine in_power_of_variable(HalfLine action, long power) {
  for (Step& step : action.steps) {
    if (step.operation == Operation::symbol) step.exponent = step.exponent * power;
  }
  action.polynomial.clear();
  return action;
}

HalfLine minus_logarithm(HalfLine action, const Real& factor) {
  std::vector<Step>& steps = action.steps;
  const int whole = static_cast<int>(steps.size()) - 1;
  const int logarithm = push_step(steps, {Operation::log, push_step(steps, monomial_step(1, 1))});
  const int term =
      push_step(steps, {Operation::multiply, logarithm, push_step(steps, monomial_step(-factor))});
  push_step(steps, {Operation::add, whole, term});
  action.polynomial.clear();
  return action;
}

}  // namespace lce::quadrature
