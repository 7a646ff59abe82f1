#pragma once

#include <vector>

#include "runtime/algebra/expansion.hpp"
#include "templates/include/lce_kernels/tables.h"

namespace lce {

/// A term of the series, its order in K, and the slot that holds its tail (see `plan_evaluation`).
struct PlannedTerm {
  const Term* term;
  int order;
  uint32_t slot;
};

/// The straight-line program that evaluates a series, which `make_package` writes into a package's tables. A
/// slot is one of its variables: slot 0 holds 1, and slot 1 + i symbol i. lce_kernels/tables.h says how the
/// program runs.
struct Plan {
  std::size_t slot_count = 0;
  std::vector<lce_product_1> products;
  std::vector<lce_sum_1> sums;
  std::vector<PlannedTerm> terms;
};

/// Factors each monomial into a tail, made of the most frequent symbols, and a head, made of the others:
///
///     a_n = sum over heads of head * (sum over tails of coefficient * tail).
///
/// There are few different tails, and each is computed once. The heads are visited depth first, so each takes
/// one product and only a stack of them is kept. A term then costs about 1.5 multiply-adds, and all slots fit
/// in the first-level cache. The plan points into `expansion`.
Plan plan_evaluation(const Expansion& expansion);

}  // namespace lce
