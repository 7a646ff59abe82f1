#pragma once

#include <map>
#include <string>
#include <vector>

#include "runtime/models/operations.hpp"

namespace lce {

/// Proves formulas equal, in order to find the symmetries of a measure. Each node of a program is written as
/// a sorted sum of products of atoms, with signs moved out of brackets and functions. An atom is a symbol, a
/// function value, or a bracket that is not multiplied out.
///
/// Nodes with equal keys are equal wherever they are defined. The converse does not hold.
class NormalForms {
 public:
  /// Throws std::domain_error if the numbers grow past their limits.
  explicit NormalForms(const Expression& program);

  std::string key(int node) const { return sum_key(sums_[node]); }

 private:
  using Product = std::map<int, long>;  ///< the power of each atom
  using Sum = std::map<Product, Real>;  ///< no coefficient is zero
  struct Scaled {
    Real coefficient;
    Product product;
  };

  static std::string sum_key(const Sum& sum);
  static Sum plus(Sum first, const Sum& second, const Real& factor);
  Product atom(const std::string& key);
  Scaled as_product(const Sum& sum);
  Sum times_power(const Sum& first, const Sum& second, long power);
  Sum function_of(Operation operation, Sum argument);
  Sum cosine_of_pi_times(Real turns);
  Sum normal_form(const Node& node);

  std::map<std::string, int> atoms_;
  std::vector<Sum> sums_;
  NumberBudget budget_;
};

}  // namespace lce
