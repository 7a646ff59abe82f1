#pragma once

#include <lce/error.hpp>

#include <algorithm>
#include <limits>
#include <string>
#include <vector>

#include "runtime/algebra/program/program.hpp"
#include "runtime/algebra/program/saved_shares.hpp"
#include "runtime/algebra/real.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/parallel.hpp"
#include "templates/include/lce_kernels/program/run.hpp"

namespace lce {

/// Throws Cancelled if the task is, and InputError if a contraction has more states than the memory holds.
void watch_contraction(std::size_t states);

/// How a contraction is run.
struct ContractionOptions {
  int order = std::numeric_limits<int>::max();  ///< results that need graphs beyond it are wrong
  int threads = 0;
  long bits = 0;  ///< of the arithmetic, if it has a choice
  double checkpoint_seconds = 20;
};

/// Names the graphs of a contraction and the way in which they are summed.
std::string contraction_identity(const Program& program, const ContractionOptions& options);

/// Sums the skeletons in a fixed number of shares, so that no rounding depends on the threads.
template <class Ring, class Number = typename Ring::Number>
std::vector<Number> sum_in_shares(const lce_kernels_1::Contractor<Ring>& contractor, const Ring& ring,
                                  SavedShares& saved, int threads) {
  constexpr std::size_t most_shares = 251;
  std::vector<std::vector<Number>> sums(std::clamp<std::size_t>(contractor.skeletons(), 1, most_shares));
  std::vector<std::size_t> left;
  for (std::size_t share = 0; share < sums.size(); ++share) {
    std::istringstream line(saved.find(share).value_or(""));
    line.imbue(std::locale::classic());
    while (!(line >> std::ws).eof()) read_number(line, sums[share].emplace_back(ring.zero()));
    if (sums[share].empty()) left.push_back(share);
  }
  Progress progress("summing blocks", static_cast<double>(sums.size()),
                    static_cast<double>(sums.size() - left.size()));
  parallel_for(left.size(), threads, [&](std::size_t next, int) {
    sums[left[next]] = contractor.sum(left[next], sums.size(), watch_contraction);
    saved.add(left[next], line_of(sums[left[next]]));
    progress.advance();
  });
  saved.finish();
  for (std::size_t share = 1; share < sums.size(); ++share) {
    for (std::size_t n = 0; n < sums[0].size(); ++n) ring.add_scaled(sums[0][n], 0, sums[share][n]);
  }
  return sums[0];
}

/// The results of `program` for `slots`, which hold 1 and the symbols.
template <class Ring, class Number = typename Ring::Number>
std::vector<Number> run_on_threads(const Program& program, const Ring& ring, std::vector<Number> slots,
                                   const ContractionOptions& options) {
  const std::string inputs = line_of(slots);
  lce_kernels_1::run_program(program, ring, slots, options.order, [&](const auto& contractor) {
    SavedShares saved(contraction_identity(program, options) + inputs, options.checkpoint_seconds);
    return sum_in_shares(contractor, ring, saved, options.threads);
  });
  std::vector<Number> results;
  results.reserve(program.results.size());
  for (const std::uint32_t slot : program.results) results.push_back(slots[slot]);
  return results;
}

/// The results of a program. If `is_complex`, the real parts of the values and of the results are followed by
/// the imaginary parts. With a contraction, they are balls of `options.bits` bits. Without one, they are
/// exact as far as `values` are.
std::vector<Real> run_certified(const Program& program, const std::vector<Real>& values, bool is_complex,
                                const ContractionOptions& options);

}  // namespace lce
