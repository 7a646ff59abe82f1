#pragma once

#include <lce/error.hpp>

#include <vector>

#include "runtime/algebra/program/program.hpp"
#include "runtime/algebra/real.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/parallel.hpp"
#include "templates/include/lce_kernels/program/run.hpp"

namespace lce {

/// Throws Cancelled if the task is, and InputError if a contraction has more states than the memory holds.
void watch_contraction(std::size_t states);

/// The results of `program` for `slots`, which hold 1 and the symbols. Those that need a contraction beyond
/// `order` are wrong. The shares of the threads are fixed, so that rounding does not depend on their number.
template <class Ring, class Number = typename Ring::Number>
std::vector<Number> run_on_threads(const Program& program, const Ring& ring, std::vector<Number> slots,
                                   int order, int threads) {
  lce_kernels_1::run_program(program, ring, slots, order,
                             [&](const lce_kernels_1::Contractor<Ring>& contractor) {
                               constexpr std::size_t most_shares = 251;
                               std::vector<std::vector<Number>> sums(
                                   std::clamp<std::size_t>(contractor.skeletons(), 1, most_shares));
                               Progress progress("summing blocks", static_cast<double>(sums.size()));
                               parallel_for(sums.size(), threads, [&](std::size_t share, int) {
                                 sums[share] = contractor.sum(share, sums.size(), watch_contraction);
                                 progress.advance();
                               });
                               for (std::size_t share = 1; share < sums.size(); ++share) {
                                 for (std::size_t n = 0; n < sums[0].size(); ++n)
                                   ring.add_scaled(sums[0][n], 0, sums[share][n]);
                               }
                               return sums[0];
                             });
  std::vector<Number> results;
  results.reserve(program.results.size());
  for (const std::uint32_t slot : program.results) results.push_back(slots[slot]);
  return results;
}

/// The results of a program without a contraction: exact as far as `values` are, and otherwise balls.
std::vector<Real> run_in_reals(const Program& program, std::vector<Real> values);

/// The results for any program. If `is_complex`, the real parts of the values and of the results are followed
/// by the imaginary parts. A contraction works with balls of `bits` bits, and stops at `order`.
std::vector<Real> run_certified(const Program& program, const std::vector<Real>& values, bool is_complex,
                                long bits, int order, int threads);

}  // namespace lce
