#include <doctest/doctest.h>

#include <map>

#include "generator/engines/graphs/graph_engine.hpp"

// The engine against the sum over all configurations of a triangle.
namespace lce::graphs {
namespace {

constexpr int triangle_order = 5;
using Series = std::vector<Rational>;

Series constant(const Rational& value) {
  Series series(triangle_order + 1, 0);
  series[0] = value;
  return series;
}

Series operator+(Series first, const Series& second) {
  for (int n = 0; n <= triangle_order; ++n) first[n] = first[n] + second[n];
  return first;
}

Series operator*(const Series& first, const Series& second) {
  Series product = constant(0);
  for (int n = 0; n <= triangle_order; ++n) {
    for (int k = 0; k <= n; ++k) product[n] = product[n] + first[k] * second[n - k];
  }
  return product;
}

/// The sum of c_k (series - 1)^k, with c_0 = `first` and c_k = c_(k-1) ratio(k), for a series that starts
/// with 1.
Series composed(const Series& series, const Rational& first, const std::function<Rational(int)>& ratio) {
  Series term = constant(1), sum = constant(first);
  for (int k = 1; k <= triangle_order; ++k) {
    term = term * (series + constant(-1)) * constant(ratio(k));
    sum = sum + term;
  }
  return sum;
}

Series raised_to(const Series& series, const Rational& exponent) {
  return composed(series, 1, [&](int k) { return (exponent - k + 1) / k; });
}

Series logarithm(const Series& series) {
  return composed(series, 0, [](int k) { return k == 1 ? 1 : Rational(1 - k) / k; });
}

/// Equally likely states.
using StateList = std::vector<std::vector<int>>;

Rational moment_of(const StateList& states, const std::vector<int>& entries) {
  Rational sum = 0;
  for (const auto& state : states) {
    Rational product = 1;
    for (const int entry : entries) product = product * state[entry];
    sum = sum + product;
  }
  return sum / static_cast<int>(states.size());
}

class Cumulants {
 public:
  explicit Cumulants(StateList states) : states_(std::move(states)) {}

  Rational of(const std::vector<int>& entries) {
    if (known_.contains(entries)) return known_[entries];
    Rational result = moment_of(states_, entries);
    for (unsigned subset = 1; subset + 1 < 1U << entries.size(); subset += 2) {
      std::vector<int> part, rest;
      for (std::size_t place = 0; place < entries.size(); ++place) {
        ((subset >> place & 1) != 0 ? part : rest).push_back(entries[place]);
      }
      result = result - of(part) * moment_of(states_, rest);
    }
    return known_[entries] = result;
  }

 private:
  StateList states_;
  std::map<std::vector<int>, Rational> known_;
};

struct Triangle {
  Variables variables;
  StateList spins, links;
  Rational replicas = 1;

  Rational coupling(const std::vector<int>& from, const std::vector<int>& link,
                    const std::vector<int>& to) const {
    Rational sum = 0;
    for (std::size_t a = 0; a < from.size(); ++a) {
      for (std::size_t b = 0; b < to.size(); ++b) {
        const int entry = link.size() > 1 ? link[a * to.size() + b] : (a == b ? link[0] : 0);
        sum = sum +
              from[a] * entry * to[b] * (variables.components.empty() ? 1 : variables.components[a].metric);
      }
    }
    return sum;
  }

  static void for_each_triple(const StateList& states, const std::function<void(const StateList&)>& visit) {
    for (const auto& first : states) {
      for (const auto& second : states) {
        for (const auto& third : states) visit({first, second, third});
      }
    }
  }

  /// The mean over the spins of exp(K sum Phi U Phi) times 1, M, M^2, and Phi_0 Phi_x for each x.
  std::vector<Series> spin_sums(const StateList& link) const {
    std::vector<Series> sums(6, constant(0));
    for_each_triple(spins, [&](const StateList& spin) {
      Rational energy = 0;
      for (int x = 0; x < 3; ++x) energy = energy + coupling(spin[x], link[x], spin[(x + 1) % 3]);
      const int total = spin[0][0] + spin[1][0] + spin[2][0];
      const std::vector<int> values = {
          1, total, total * total, spin[0][0] * spin[0][0], spin[0][0] * spin[1][0], spin[0][0] * spin[2][0]};
      Rational term = power(Rational(static_cast<int>(spins.size())), -3);
      for (int n = 0; n <= triangle_order; ++n, term = term * energy / n) {
        for (std::size_t which = 0; which < sums.size(); ++which)
          sums[which][n] = sums[which][n] + term * values[which];
      }
    });
    return sums;
  }

  std::map<std::string, Series> by_brute_force() const {
    std::map<std::string, Series> sums;
    for_each_triple(links, [&](const StateList& link) {
      std::vector<Series> means = spin_sums(link);
      const Series weight =
          raised_to(means[0], replicas) * constant(power(Rational(static_cast<int>(links.size())), -3));
      const Series inverse = raised_to(means[0], -1);
      for (Series& mean : means) mean = mean * inverse;
      const Series total = constant(link[0][0] + link[1][0] + link[2][0]);
      const std::map<std::string, Series> values = {
          {"Z", constant(1)},
          {"M", means[1]},
          {"MM", means[2] + constant(replicas - 1) * means[1] * means[1]},
          {"U", total},
          {"UU", total * total},
          {"overlap", means[3] * means[3] + means[4] * means[4] + means[5] * means[5]}};
      for (const auto& [name, value] : values) {
        sums.try_emplace(name, constant(0));
        sums[name] = sums[name] + weight * value;
      }
    });
    const auto mean = [&](const char* name) { return sums[name] * raised_to(sums["Z"], -1); };
    const Series third = constant(Rational(1) / 3);
    return {{"free-energy", logarithm(sums["Z"]) * third * constant(1 / replicas)},
            {"chi1", mean("M") * third},
            {"chi2", (mean("MM") + constant(-replicas) * mean("M") * mean("M")) * third},
            {"link1", mean("U") * third},
            {"link2", (mean("UU") + constant(-1) * mean("U") * mean("U")) * third},
            {"overlap", mean("overlap")}};
  }

  void check(const std::vector<std::string>& observables) const {
    Cumulants site(spins), link(links);
    const SymbolValues values = [&](const Symbol& symbol) {
      if (!symbol.is_cumulant()) return replicas;
      std::vector<int> entries;
      for (int entry = 0; entry < std::ssize(symbol.indices); ++entry) {
        entries.insert(entries.end(), symbol.indices[entry], entry);
      }
      return (symbol.is_site_cumulant() ? site : link).of(entries);
    };
    const std::map<std::string, Series> expected = by_brute_force();
    for (const std::string& name : observables) {
      CAPTURE(name);
      const Problem problem{complete_lattice(3), observable_from_name(name), variables, triangle_order};
      CHECK(numbers_by_graphs(problem, values, {}) == expected.at(name));
    }
  }
};

TEST_CASE("a field, dynamical links and replicas on a triangle") {
  Triangle{{Spins::field, Links::scalar, true, {}}, {{2}, {-1}, {0}}, {{1}, {3}}, Rational(2) / 5}.check(
      {"free-energy", "chi1", "chi2", "link1", "link2"});
  Triangle{{Spins::field, Links::fixed, false, {}}, {{2}, {-1}, {0}}, {{1}}}.check(
      {"free-energy", "chi1", "chi2"});
}

TEST_CASE("the overlap on a triangle, with any links and with fixed ones") {
  const StateList spins = {{1}, {-1}, {0}};
  Triangle{{Spins::scalar, Links::scalar, true, {}}, spins, {{1}, {-2}}, Rational(1) / 3}.check(
      {"overlap", "chi2"});
  Triangle{{Spins::scalar, Links::scalar, false, {}}, spins, {{1}, {-2}}}.check({"overlap", "chi2"});
  Triangle{{Spins::scalar, Links::fixed, false, {}}, spins, {{1}}}.check({"overlap"});
}

TEST_CASE("even links on a triangle") {
  const StateList links = {{2}, {-2}, {0}};
  Triangle{{Spins::scalar, Links::even, true, {}}, {{1}, {-1}, {0}}, links, 3}.check(
      {"overlap", "link1", "link2"});
  Triangle{{Spins::field, Links::even, true, {}}, {{1}, {-2}}, links, 3}.check({"chi2", "link1", "link2"});
}

TEST_CASE("joint spins with a metric and replicas on a triangle") {
  const Variables variables{Spins::joint, Links::scalar, true, {{1, false}, {3, true}}};
  Triangle{variables, {{2, 0}, {-1, 1}, {-1, -1}}, {{1}, {-2}}, Rational(1) / 2}.check(
      {"free-energy", "chi2", "link1"});
}

TEST_CASE("matrix links on a triangle") {
  const Variables variables{Spins::joint, Links::matrix, true, {{1, false}, {1, false}}};
  Triangle{variables, {{2, 0}, {-1, 1}, {-1, -1}}, {{1, 2, 0, -1}, {1, 0, 2, -1}}, 2}.check(
      {"free-energy", "chi1"});
}

}  // namespace
}  // namespace lce::graphs
