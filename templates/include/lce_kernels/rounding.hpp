// Tests that the compiler has kept the arithmetic of IEEE 754. Options such as -ffast-math,
// -fassociative-math and -mfpmath=387 do not, and not all of them define a macro.
#ifndef LCE_KERNELS_1_ROUNDING_HPP
#define LCE_KERNELS_1_ROUNDING_HPP

#include <cfloat>

#include "tables.h"

namespace lce_kernels_1 {

/// Whether the numbers in the tables have all their digits, which GCC's -fsingle-precision-constant cuts.
constexpr bool has_double_literals = sizeof(0.1) == sizeof(double);

/// Whether `evaluate_wide(tables, points, remainders, count, results)` has 31 digits. It must be the very
/// code that evaluates the series, and not a copy that the compiler could treat in another way.
template <class Evaluate>
bool keeps_31_digits([[maybe_unused]] const Evaluate& evaluate_wide) {
#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || __FINITE_MATH_ONLY__ || FLT_EVAL_METHOD == 2
  return false;
#else
  // (x^2 + 2 x y + y^2) / 3 with y = d - x is d^2 / 3, after 18 digits have cancelled.
  constexpr double third = 0x1.5555555555555p-2, third_rest = 0x1.5555555555555p-56, d = 0x1p-30;
  static const lce_product_1 products[] = {{3, 0, 1, 1}, {3, 0, 2, 1}};
  static const lce_sum_1 sums[] = {{0, 2}, {0, 1}};
  static const uint32_t slots[] = {1, 2, 2};
  static const double values[] = {third, 2 * third, third},
                      rests[] = {third_rest, 2 * third_rest, third_rest};
  static const lce_tables_1 tables = {2, nullptr, 0, 2,     4,       2,      products,
                                      2, sums,    3, slots, nullptr, values, rests};

  constexpr size_t count = 16;
  double points[2 * count], remainders[2 * count], results[count];
  uint64_t random = 1;
  for (size_t i = 0; i < count; ++i) {
    random = random * 6364136223846793005U + 1442695040888963407U;
    points[2 * i] = static_cast<double>((random >> 12) | (uint64_t{1} << 52)) * 0x1p-53;
    points[2 * i + 1] = d - points[2 * i];
    remainders[2 * i] = points[2 * i] * 0x1p-55;
    remainders[2 * i + 1] = -remainders[2 * i];
  }
  const lce_tables_1* const volatile unknown_tables = &tables;
  if (evaluate_wide(*unknown_tables, points, remainders, count, results) != 0) return false;
  for (const double result : results) {
    if (!(__builtin_fabs(result - third * d * d) < 0x1p-101)) return false;
  }
  return has_double_literals;
#endif
}

inline bool rounds_to_nearest() {
  const volatile double one = 1, small = 0x1p-70, above = one + small, below = one - small;
  return above == below;
}

}  // namespace lce_kernels_1

#endif
