#pragma once

#include <vector>

#include "runtime/algebra/expansion.hpp"
#include "templates/include/lce_kernels/tables.h"

namespace lce {

struct PlannedTerm {
  const Term* term;
  int order;
  uint32_t slot;
};

/// The program that evaluates a series; lce_kernels/tables.h says how it runs.
struct Plan {
  std::size_t slot_count = 0;
  std::vector<lce_product_1> products;
  std::vector<lce_sum_1> sums;
  std::vector<PlannedTerm> terms;
};

/// Splits each monomial into a tail in the commonest symbols, and a head in the others.
///
/// The tails are few and are computed once. Terms of one order with one head form a sum. Heads are visited
/// depth first, so each takes one product and only a stack of them is kept. A term then costs about 1.5
/// multiply-adds, and all slots fit in the first-level cache. The plan points into `expansion`.
Plan plan_evaluation(const Expansion& expansion);

}  // namespace lce
