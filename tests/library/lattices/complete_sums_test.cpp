// Random lattices with a period of 3 along their one cell vector, against sums over all configurations.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include "tests/library/lattices/random_lattice.hpp"

namespace lce::test {
namespace {

constexpr int order = 6, period = 3;

/// The values of a spin of the species A, and of B. Neither measure is even.
constexpr std::array<std::array<int, 2>, 2> states = {{{-1, 2}, {0, 1}}};

/// Spin number i is that of the site i % sites in the cell i / sites.
class Ring {
 public:
  explicit Ring(const RandomLattice& lattice)
      : lattice_(lattice), sites_(static_cast<int>(lattice.positions.size())) {}

  /// The connected correlation of two spins.
  Series correlation(int first, int second) const {
    Series result = mean({first, second});
    const Series left = mean({first}), right = mean({second});
    for (int n = 0; n <= order; ++n) {
      for (int k = 0; k <= n; ++k) result[n] = result[n] - left[k] * right[n - k];
    }
    return result;
  }

 private:
  int spin(unsigned configuration, int number) const {
    return states.at(lattice_.species[number % sites_] == "B" ? 1 : 0).at(configuration >> number & 1);
  }

  Rational energy(unsigned configuration) const {
    Rational sum = 0;
    for (int cell = 0; cell < period; ++cell) {
      for (const auto& [from, to, shift, coupling] : lattice_.links) {
        sum += rational_from_string(coupling == "x" ? "3/2" : coupling) *
               spin(configuration, cell * sites_ + from) *
               spin(configuration, (cell + shift[0] + period) % period * sites_ + to);
      }
    }
    return sum;
  }

  Series mean(const std::vector<int>& spins) const {
    Series weights(order + 1, 0), sums(order + 1, 0);
    for (unsigned configuration = 0; configuration < 1U << period * sites_; ++configuration) {
      int product = 1;
      for (const int number : spins) product *= spin(configuration, number);
      const Rational exponent = energy(configuration);
      Rational term = 1;
      for (int n = 0; n <= order; ++n, term = term * exponent / n) {
        weights[n] += term;
        sums[n] += product * term;
      }
    }
    for (int n = 0; n <= order; ++n) {
      for (int k = 0; k < n; ++k) sums[n] = sums[n] - sums[k] * weights[n - k];
      sums[n] = sums[n] / weights[0];
    }
    return sums;
  }

  const RandomLattice& lattice_;
  int sites_;
};

}  // namespace

TEST_CASE("the correlations of two species in a finite volume are those of a complete sum") {
  int checked = 0;
  for (unsigned seed = 0; checked < 3; seed += 5) {
    const RandomLattice lattice(seed);
    const auto sites = static_cast<int>(lattice.species.size());
    if (sites == 0) continue;
    ++checked;
    INFO(lattice.toml());
    const TemporaryFolder folder;
    const std::string fields =
        fmt::format("{} model_file={} set=x=3/2 extent={} order={} observable=correlation from=2 at=",
                    lattice.field(folder),
                    write_file(folder, "model.toml", "species.A.states = [-1, 2]\nspecies.B.states = [0, 1]"),
                    period, order);
    for (int other = 0; other < period * sites; ++other) {
      const Rational way = other / sites + lattice.positions[other % sites][0] - lattice.positions[1][0];
      CHECK(listed(series_for(fields + to_string(way))) == listed(Ring(lattice).correlation(1, other)));
    }
  }
}

}  // namespace lce::test
