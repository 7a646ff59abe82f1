#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "tests/library/lattices/random_lattice.hpp"

namespace lce::test {
namespace {

/// Measures for the species A and B. A lattice without species takes the first.
struct Measures {
  const char *first, *second;
};

constexpr std::array<Measures, 4> measures = {{
    {"vertices = 'v2=1/2,v4=-1/3,v6=2/7,v8=3,rest=0'\ncomponents = 3", "model = 'nvector'\ncomponents = 3"},
    {"states = [-1, 0, 1]", "model = 'ising'"},
    {"states = [-1, 2]", "states = [0, 1, 3]"},
    {"states = [[1, 0], [0, 1], [-1, -1]]", "states = [[1, 1], [-1, 1], [1, -1], [-1, -1]]"},
}};

/// The fields of a random lattice and of a model on it.
struct Trial {
  explicit Trial(unsigned seed) : lattice(seed), own(measures.at(seed % measures.size())) {}

  std::string fields(const std::string& x = "-2/3") const {
    const std::string model = lattice.species.empty()
                                  ? fmt::format("[site]\n{}", own.first)
                                  : fmt::format("[species.A]\n{}\n[species.B]\n{}", own.first, own.second);
    return fmt::format("{} model_file={}{} ", lattice.field(folder), write_file(folder, "model.toml", model),
                       x.empty() ? "" : " set=x=" + x);
  }

  TemporaryFolder folder;
  RandomLattice lattice;
  Measures own;
};

void add_multiple(Series& sum, const Series& term, const Rational& factor) {
  sum.resize(term.size(), 0);
  for (std::size_t n = 0; n < term.size(); ++n) sum[n] += factor * term[n];
}

}  // namespace

TEST_CASE("G sums to chi2, and its moments and its Fourier transform are the other observables") {
  for (unsigned seed = 0; seed < 12; ++seed) {
    const Trial trial(seed);
    const int order = trial.lattice.dimension == 1 ? 5 : 3;
    const std::string fields = trial.fields() + fmt::format("order={} observable=", order);
    INFO(trial.lattice.toml());
    std::array<Series, 4> moments;
    Series transform;
    for (const Vector& way : trial.lattice.displacements(order)) {
      const Series correlation = series_for(fields + "correlation at=" + listed(way));
      Rational square = 0;
      for (const Rational& entry : way) square += entry * entry / trial.lattice.least_squared_distance();
      for (int n = 0; n < std::ssize(moments); ++n) add_multiple(moments[n], correlation, power(square, n));
      // The first coordinates are quarters, so q = (1, 0, ...) gives the cosines 1, 0 and -1.
      const auto quarters = std::lround(to_double(way[0] * 4));
      add_multiple(transform, correlation, quarters % 2 != 0 ? 0 : quarters % 4 == 0 ? 1 : -1);
    }
    CHECK(listed(moments[0]) == listed(series_for(fields + "chi2")));
    CHECK(listed(moments[1]) == listed(series_for(fields + "mu2")));
    CHECK(listed(moments[2]) == listed(series_for(fields + "mu4")));
    CHECK(listed(moments[3]) == listed(series_for(fields + "mu6")));
    Vector wave(trial.lattice.dimension, 0);
    wave[0] = 1;
    CHECK(listed(transform) == listed(series_for(fields + "structure-factor wave_vector=" + listed(wave))));

    const Series length = series_for(fields + "xi2");
    for (int n = 0; n <= order; ++n) {
      Rational product = 0;
      for (int k = 0; k <= n; ++k) product += 2 * trial.lattice.dimension * length[k] * moments[0][n - k];
      CHECK(to_string(product) == to_string(moments[1][n]));
    }
  }
}

TEST_CASE("equal species give the plain series") {
  int checked = 0;
  for (unsigned seed = 20; seed < 36; ++seed) {
    Trial trial(seed);
    if (trial.lattice.species.empty()) continue;
    INFO(trial.lattice.toml());
    trial.own.second = trial.own.first;
    const std::string observable = seed % 3 == 0 ? "order=5 observable=chi4" : "order=6";
    const Series with_species = series_for(trial.fields() + observable);
    trial.lattice.species.clear();
    CHECK(listed(with_species) == listed(series_for(trial.fields() + observable)));
    ++checked;
  }
  CHECK(checked >= 8);
}

TEST_CASE("a symbol gives the series of the number in its place, and 0 removes its bonds") {
  for (unsigned seed = 40; seed < 52; ++seed) {
    Trial trial(seed);
    INFO(trial.lattice.toml());
    const std::string observable = seed % 3 == 0 ? "order=7 observable=free-energy" : "order=6";
    const Series at_zero = series_for(trial.fields("0") + observable),
                 at_minus_three = series_for(trial.fields("-3") + observable);
    for (RandomLattice::Link& link : trial.lattice.links)
      link.coupling = link.coupling == "x" ? "-3" : link.coupling;
    CHECK(listed(at_minus_three) == listed(series_for(trial.fields("") + observable)));
    std::erase_if(trial.lattice.links, [](const auto& link) { return link.coupling == "-3"; });
    CHECK(listed(at_zero) == listed(series_for(trial.fields("") + observable)));
  }
}

TEST_CASE("the order of the sites does not matter, even if the bonds leave separate pieces") {
  for (unsigned seed = 100; seed < 160; ++seed) {
    const TemporaryFolder folder;
    RandomLattice lattice(seed);
    const int last = static_cast<int>(lattice.positions.size()) - 1;
    std::erase_if(lattice.links, [](const auto& link) { return (link.from == 0) != (link.to == 0); });
    if (last == 0 || lattice.links.empty()) continue;
    for (RandomLattice::Link& link : lattice.links) link.coupling = "1";
    INFO(lattice.toml());
    const std::string fields =
        fmt::format(" model=ising order=5 extent={}", listed(Vector(lattice.dimension, 3)));
    const Series series = series_for(lattice.field(folder) + fields);
    std::ranges::reverse(lattice.positions);
    for (RandomLattice::Link& link : lattice.links) link.from = last - link.from, link.to = last - link.to;
    CHECK(listed(series) == listed(series_for(lattice.field(folder) + fields)));
  }
}

TEST_CASE("the engines agree on random lattices") {
  const std::array observables = {"chi2", "free-energy", "mu4", "chi4", "mu2", "xi2", "specific-heat"};
  for (unsigned seed = 60; seed < 88; ++seed) {
    const Trial trial(seed);
    const std::string fields =
        fmt::format("{}order={} fresh observable={} ", trial.fields(), seed % measures.size() == 3 ? 3 : 5,
                    observables.at(seed % observables.size()));
    INFO(trial.lattice.toml(), fields);
    CHECK(listed(series_for(fields + "engine=blocks")) == listed(series_for(fields + "engine=graphs")));
  }
}

TEST_CASE("the engines agree on several components, dynamical links and unequal couplings together") {
  const TemporaryFolder folder;
  for (const Measures& measure : {measures[2], measures[3]}) {
    for (const char* links : {"g1=1/2,g2=1/4,g3=-1,g4=2,rest=0", "g2=1/4,g4=2,rest=0"}) {
      for (const char* lattice :
           {"lattice=square extent=2,3", "lattice=chain couplings=1,-1/2", "lattice=lieb"}) {
        const std::string fields =
            fmt::format("{} model_file={} links={} order=4 fresh ", lattice,
                        write_file(folder, "model.toml", fmt::format("[site]\n{}", measure.first)), links);
        INFO(fields);
        CHECK(listed(series_for(fields + "engine=blocks")) == listed(series_for(fields + "engine=graphs")));
      }
    }
  }
}

TEST_CASE("the engines give the same polynomials in the couplings, the species and the links") {
  const std::array kinds = {"components=N order=6", "field order=5", "dynamical order=5"};
  for (unsigned seed = 90; seed < 99; ++seed) {
    const TemporaryFolder folder;
    const RandomLattice lattice(seed);
    INFO(lattice.toml());
    const auto by = [&](const char* engine) {
      return printed(
          derive(request_of<DeriveRequest>(fmt::format("{} {} fresh engine={}", lattice.field(folder),
                                                       kinds.at(seed % kinds.size()), engine))),
          "csv");
    };
    CHECK(by("blocks") == by("graphs"));
  }
}

}  // namespace lce::test
