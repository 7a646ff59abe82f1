#include "runtime/evaluate/scan/moments.hpp"
#include "templates/include/lce_kernels/lanes.hpp"

namespace lce {

/// With a_k = <x^k> / k! and c_k likewise for the cumulants, k c_k = k a_k - sum_{j<k} j c_j a_{k-j}; the
/// same holds in x^2. For a vector, <x^2k> = <r^2k> (2k - 1)!! / (N (N + 2) ... (N + 2k - 2)). Since
/// sum c_k z^k = ln sum a_k z^k, a small change obeys dc_k = da_k - sum_{j<k} dc_j a_{k-j}.
Integrals cumulants_from(Integrals moments, const MomentProblem& problem) {
  std::vector<WideBall>& a = moments.values;
  std::vector<ProbeShifts>& shifts = moments.shifts;
  const int count = problem.count();
  const bool even = !problem.both_signs;
  std::vector<WideBall> pending(count);
  lce_kernels_1::in_lanes([&](auto) {
    WideBall divisor = a[0], factorial = 1;
    for (int k = 0; k < count; ++k) {
      if (k > 0) divisor = divisor * (even ? 2 * k * (problem.components + (2 * k - 2)) : WideBall(k));
      a[k] = a[k] / divisor;
      pending[k] = k * a[k];
      ProbeShifts shift = shifts[k];
      for (double& lane : shift) lane /= divisor.value.high;
      for (int j = 0; j < k; ++j) {
        for (int i = 0; i < probe_count; ++i) shift[i] -= shifts[j][i] * a[k - j].value.high;
      }
      shifts[k] = shift;
    }
    for (int j = 1; j < count; ++j) {
      for (int k = j + 1; k < count; ++k) pending[k] = pending[k] - pending[j] * a[k - j];
      factorial = factorial * (even ? 2 * j * (2 * j - 1) : j);
      pending[j] = pending[j] * factorial / j;
      for (double& lane : shifts[j]) lane *= factorial.value.high;
    }
  });
  a = std::move(pending);
  return moments;
}

}  // namespace lce
