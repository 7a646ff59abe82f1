// Sums over all sites, links and spins of the complete graph of four sites. They use no graph expansion.

#include <fmt/format.h>

#include <bit>

#include "runtime/algebra/power_series.hpp"
#include "tests/generator/stars/exact_series.hpp"

namespace lce::test {
namespace {

constexpr int sites = 4, pairs = 6, order = 8;

struct SmallModel {
  int states;
  LinkStates links;
  Rational replicas, occupancy;
};

/// The digits of `number`, which pick one of `base` choices for each of `count` places.
std::vector<int> digits_of(int number, int base, int count) {
  std::vector<int> digits(count);
  for (int& digit : digits) digit = std::exchange(number, number / base) % base;
  return digits;
}

class BruteForce {
 public:
  explicit BruteForce(SmallModel model) : model_(std::move(model)) {}

  /// The free energy, chi2 and the overlap.
  std::vector<std::vector<Rational>> observables() const {
    std::vector sums(3, ring_.term(0));
    for (unsigned present = 1; present < 1U << sites; ++present) {
      const int count = std::popcount(present);
      const Rational share =
          power(model_.occupancy, count) * power(1 - model_.occupancy, sites - count) / sites;
      if (share == 0) continue;
      const std::vector<PowerSeries> own = over_links(present);
      for (std::size_t i = 0; i < sums.size(); ++i) sums[i] += share * own[i];
    }
    std::vector<std::vector<Rational>> all;
    for (const PowerSeries& sum : sums) {
      all.emplace_back();
      for (const auto& terms : sum.expansion().orders)
        all.back().push_back(terms.empty() ? 0 : terms[0].coefficient);
    }
    return all;
  }

 private:
  /// (q - 1) Phi . Phi'
  int product(int first, int second) const { return first == second ? model_.states - 1 : -1; }

  /// Z, and Z Phi_x . Phi_y for each pair. `values` has the link of each pair.
  std::vector<PowerSeries> over_spins(const std::vector<int>& values) const {
    const int configurations = to_int(power(Integer(model_.states), sites - 1));
    std::vector moments(1 + pairs, std::vector<long>(order + 1));
    for (int number = 0; number < configurations; ++number) {
      const std::vector<int> spins = digits_of(number, model_.states, sites);  // the last is always 0
      std::vector<long> factors = {model_.states - 1};
      long energy = 0;
      for (int x = 0; x < sites; ++x) {
        for (int y = 0; y < x; ++y) {
          energy += static_cast<long>(values[factors.size() - 1]) * product(spins[x], spins[y]);
          factors.push_back(product(spins[x], spins[y]));
        }
      }
      for (int i = 0; i <= pairs; ++i) {
        for (long& moment : moments[i]) moment += std::exchange(factors[i], factors[i] * energy);
      }
    }
    std::vector sums(1 + pairs, ring_.term(0));
    for (int n = 0; n <= order; ++n) {
      const Rational scale = configurations * factorial(n) * power(Rational(model_.states - 1), n + 1);
      for (int i = 0; i <= pairs; ++i) sums[i] += ring_.term(moments[i][n] / scale, n);
    }
    return sums;
  }

  std::vector<PowerSeries> over_links(unsigned present) const {
    const auto kinds = static_cast<int>(model_.links.size());
    std::vector<int> joined;  // the pairs whose sites are both present
    for (int x = 0, pair = 0; x < sites; ++x) {
      for (int y = 0; y < x; ++y, ++pair) {
        if ((present >> x & present >> y & 1) != 0) joined.push_back(pair);
      }
    }
    const auto count = static_cast<int>(joined.size());
    PowerSeries norm = ring_.term(0), logarithm = norm, linear = norm, squared = norm;
    Rational total = 0;
    for (int number = 0; number < power(Integer(kinds), count); ++number) {
      std::vector<int> values(pairs);
      Rational weight = 1;
      const std::vector<int> chosen = digits_of(number, kinds, count);
      for (int i = 0; i < count; ++i) {
        values[joined[i]] = model_.links[chosen[i]].first;
        weight *= model_.links[chosen[i]].second;
      }
      const std::vector<PowerSeries> sums = over_spins(values);
      const PowerSeries log_z = sums[0].logarithm(), inverse = sums[0].reciprocal();
      const PowerSeries tilted = weight * (model_.replicas * log_z).exponential();
      total += weight;
      norm += tilted;
      logarithm += weight * log_z;
      for (const int pair : joined) {
        const PowerSeries correlation = sums[1 + pair] * inverse;
        linear += 2 * tilted * correlation;
        squared += 2 * tilted * correlation * correlation;
      }
    }
    const PowerSeries own = ring_.term(std::popcount(present));
    return {
        model_.replicas == 0 ? 1 / total * logarithm : 1 / model_.replicas * (1 / total * norm).logarithm(),
        1 / Rational(model_.states - 1) * (own + linear * norm.reciprocal()),
        own + squared * norm.reciprocal()};
  }

  SmallModel model_;
  SeriesRing ring_{order, {}};
};

}  // namespace

TEST_CASE("the star engine agrees with sums over all configurations") {
  const Rational third = Rational(1) / 3;
  const std::vector<SmallModel> models = {
      {2, {{1, 1}}, 0, 2 * third},
      {2, {{1, 1}, {-1, 1}}, 0, 1},
      {2, {{2, 1}, {-2, 1}}, 3, third},
      {2, {{1, 3}, {-1, 1}}, third, 2 * third},
      {2, {{1, 2}, {0, 1}}, 1, 2 * third},
      {2, {{1, 3}, {0, 1}, {-1, 2}}, -2, 1},
      {2, {{1, 1}, {0, 3}, {-1, 1}}, 0, third},
      {2, {{2, 1}, {-1, 2}}, 2 * third, third},
      {2, {{2, 1}, {-2, 1}, {1, 3}, {-1, 3}}, 0, 1},
      {3, {{1, 2}, {0, 1}}, 0, 2 * third},
      {3, {{1, 1}, {-1, 1}}, 2, third},
      {4, {{2, 1}, {1, 2}}, third, 2 * third},
      {5, {{-1, 1}}, 0, third},
      {9, {{1, 1}, {0, 1}}, 60, 1},
  };
  const TemporaryFolder folder;
  for (const SmallModel& model : models) {
    const std::string fields = fmt::format(
        "lattice=complete sites={} order={} model=potts set=q={} replicas={} occupancy={} {} observable=",
        sites, order, model.states, to_string(model.replicas), to_string(model.occupancy),
        link_field(folder, model.links));
    CAPTURE(fields);
    const std::vector<std::vector<Rational>> expected = BruteForce(model).observables();
    CHECK(derived_by("stars", fields + "free-energy") == expected[0]);
    CHECK(derived_by("stars", fields + "chi2") == expected[1]);
    if (model.states == 2) CHECK(derived_by("stars", fields + "overlap") == expected[2]);
  }
}

}  // namespace lce::test
