#include "runtime/models/fields/cumulant_plan.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "runtime/models/measure_cumulants.hpp"
#include "runtime/system/context.hpp"

namespace lce::fields {
namespace {

using Indices = std::vector<int>;

int total_of(const Indices& indices) {
  return std::accumulate(indices.begin(), indices.end(), 0);
}

bool is_odd_in(const Indices& indices, std::uint32_t components) {
  int sum = 0;
  for (std::size_t a = 0; a < indices.size() && a < 32; ++a)
    sum += (components >> a & 1) != 0 ? indices[a] : 0;
  return sum % 2 == 1;
}

/// Replaces the last m indices by their sum 2k, and returns the mean of their powers of a unit vector:
/// (n_1 - 1)!! ... (n_m - 1)!! / (m (m + 2) ... (m + 2k - 2)).
Real contract_direction(Indices& indices, int m) {
  if (m == 1) return 1;
  Real mean = 1;
  int sum = 0;
  for (int a = 0; a < m; ++a) {
    for (int n = 0; n < indices.back(); n += 2, sum += 2) mean = mean * (n + 1) / (m + sum);
    indices.pop_back();
  }
  indices.push_back(sum);
  return mean;
}

}  // namespace

CumulantPlan::CumulantPlan(const std::vector<Indices>& wanted, const Symmetries& symmetries,
                           int last_components) {
  const std::size_t width = wanted.front().size();
  const auto vanishes = [&](const Indices& n) {
    return std::ranges::any_of(symmetries.sign_changes,
                               [&](std::uint32_t set) { return is_odd_in(n, set); }) ||
           (last_components > 1 &&
            std::any_of(n.end() - last_components, n.end(), [](int k) { return k % 2 == 1; }));
  };
  std::set<Indices> closure = {Indices(width)};
  for (const Indices& n : wanted) {
    degree = std::max(degree, total_of(n));
    if (vanishes(n) || closure.contains(n)) continue;
    for (Indices k(width); next_part(k, n);) {
      if (!vanishes(k)) closure.insert(k);
    }
  }
  std::vector<Indices> order(closure.begin(), closure.end());
  std::ranges::stable_sort(order, std::less(), total_of);

  std::map<Indices, int> entry_of;
  std::map<Moment, int> place_of;
  for (const Indices& n : order) {
    check_cancelled();
    Indices powers = n;
    Entry entry{{-1, -1}, contract_direction(powers, last_components), 1};
    for (const int index : n) entry.factorial = entry.factorial * Real(Rational(factorial(index)));
    entry.share = entry.share / entry.factorial;
    for (const Part part : {Part::real, Part::imaginary}) {
      if (symmetries.conjugation && is_odd_in(n, *symmetries.conjugation) == (part == Part::real)) continue;
      const auto [known, is_new] = place_of.try_emplace({powers, part}, moments.size());
      if (is_new) moments.push_back(known->first);
      (part == Part::real ? entry.moment.real : entry.moment.imaginary) = known->second;
    }
    // The smallest index that is not 0 gives the fewest terms.
    const auto e =
        std::ranges::min_element(n, {}, [](int k) { return static_cast<unsigned>(k - 1); }) - n.begin();
    entry.factor = n[e];
    for (Indices k(width), rest(width); next_part(k, n) && k != n;) {
      if (k[e] == 0 || vanishes(k)) continue;
      std::ranges::transform(n, k, rest.begin(), std::minus());
      entry.terms.push_back({entry_of.at(k), entry_of.at(rest), k[e]});
    }
    entry_of[n] = static_cast<int>(entries.size());
    entries.push_back(std::move(entry));
  }
  for (const Indices& n : wanted) places.push_back(vanishes(n) ? -1 : entry_of.at(n));
}

}  // namespace lce::fields
