#pragma once

#include <lce/error.hpp>

#include "runtime/algebra/real.hpp"
#include "runtime/input/expression.hpp"

namespace lce {

/// The most bits in an exact number that a formula may reach, and in all its numbers together.
constexpr long max_number_bits = 1L << 19;
constexpr long max_formula_bits = 1L << 23;

/// Applies `operation` to numbers, ignoring operands that it does not take. The result is exact where it is
/// recognised as rational, as sqrt(9/4) and exp(0) are, and otherwise a ball of `bits` bits. Throws
/// std::domain_error, with the cause, for a result that is not a finite real number or is too large.
Real operation_result(Operation operation, const Real& first, const Real& second, long bits);

/// Replaces `value` by a ball around a `function` of it, other than sqrt.
void apply_function(Operation function, Ball& value, long bits);

/// 1 for an even function, -1 for an odd one, and otherwise 0.
int parity(Operation function);

/// The result of `work`. A std::domain_error from it becomes an InputError that starts with `origin`.
template <class Work>
auto with_origin(const std::string& origin, const Work& work) {
  try {
    return work();
  } catch (const std::domain_error& error) {
    throw InputError(origin + ": " + error.what());
  }
}

/// Bounds the work on one formula: `spend` adds up the `height` of its exact numbers, and throws
/// std::domain_error past `max_formula_bits`.
class NumberBudget {
 public:
  void spend(const Real& number);

 private:
  long spent_ = 0;
};

Real binomial_number(int n, int k);
Real bernoulli_number(int n);

}  // namespace lce
