#include <fmt/format.h>

#include <array>
#include <random>
#include <set>

#include "tests/generator/stars/exact_series.hpp"

namespace lce::test {
namespace {

void check_agreement(const std::string& engine, const std::string& fields) {
  CAPTURE(fields);
  CHECK(derived_by("stars", fields) == derived_by(engine, fields));
}

/// A square cell of up to three sites, whose bonds join distinct pairs. Its sites are seldom equivalent.
std::string lattice_with_classes(std::mt19937& random) {
  const auto below = [&](int bound) { return static_cast<int>(random() % bound); };
  const int count = 2 + below(2);
  std::string text = fmt::format("cell = [[1, 0], [0, 1]]\nsites = [[0, 0], [0.25, 0]{}]\n",
                                 count == 3 ? ", [0.5, 0.25]" : "");
  std::set<std::array<int, 4>> bonds = {{0, 0, 1, 0}, {0, 1, 0, 0}, {0, count - 1, 0, 1}};
  for (int more = 2 + below(3); more > 0; --more) bonds.insert({below(count), below(count), 1, below(2)});
  for (const auto& [from, to, x, y] : bonds)
    text += fmt::format("[[bonds]]\nfrom = {}\nto = {}\nshift = [{}, {}]\n", from, to, x, y);
  return text;
}

}  // namespace

TEST_CASE("seeded links and replica numbers give the series of the graph engine") {
  const std::vector<std::string> lattices = {"sc",
                                             "triangular",
                                             "honeycomb",
                                             "kagome",
                                             "fcc",
                                             "bcc",
                                             "dice",
                                             "lieb",
                                             "pyrochlore",
                                             "hcp",
                                             "diamond",
                                             "hypercubic dimension=6",
                                             "square extent=3,4",
                                             "sc extent=3,inf,inf",
                                             "complete sites=6",
                                             "square couplings=1,1",
                                             "square couplings=-2/3"};
  const std::vector<std::string> observables = {"chi2", "overlap",       "free-energy",
                                                "chi2", "specific-heat", "energy"};
  const TemporaryFolder folder;
  std::mt19937 random(16);
  const auto between = [&](int least, int most) {
    return least + static_cast<int>(random() % (most - least + 1));
  };
  for (std::size_t trial = 0; trial < 2 * lattices.size(); ++trial) {
    const std::string& observable = observables[trial % observables.size()];
    LinkStates links(between(2, 3));
    for (auto& [value, weight] : links) value = between(-2, 3), weight = between(1, 4);
    const bool is_potts = observable != "overlap" && trial % 4 == 3;
    check_agreement("graphs", fmt::format("lattice={} observable={} {} replicas={}/{} {}",
                                          lattices[trial % lattices.size()], observable,
                                          is_potts ? "model=potts set=q=3 order=5" : "model=ising order=7",
                                          between(-2, 4), between(1, 3), link_field(folder, links)));
  }
}

TEST_CASE("continuous links give the series of the graph engine") {
  check_agreement("graphs", "model=ising link_model=gaussian replicas=0 observable=overlap order=10");
  check_agreement("graphs",
                  "model=ising link_model=uniform set=low=0 replicas=1/2 lattice=triangular order=7");
}

TEST_CASE("annealed links give the series of the block engine") {
  check_agreement("blocks", "model=ising link_model=gaussian set=mean=1/2 order=12");
  check_agreement("blocks", "model=ising link_model=plus-minus observable=specific-heat order=12");
}

TEST_CASE("without disorder it gives the series of the block engine") {
  for (const char* lattice :
       {"sc order=16", "bcc order=13", "fcc order=11", "triangular order=13", "lieb order=18",
        "hypercubic dimension=7 order=14", "sc extent=4,4,4 order=12"}) {
    check_agreement("blocks", fmt::format("model=ising lattice={}", lattice));
  }
  check_agreement("blocks", "model=potts set=q=3 order=12");
  check_agreement("blocks", "model=potts set=q=4 lattice=kagome observable=free-energy order=10");
}

TEST_CASE("seeded lattices with several classes of sites give the series of the other engines") {
  const TemporaryFolder folder;
  std::mt19937 random(7);
  for (int trial = 0; trial < 8; ++trial) {
    const std::string text = lattice_with_classes(random);
    CAPTURE(text);
    const std::string lattice = "lattice_file=" + write_file(folder, "lattice.toml", text);
    check_agreement("blocks", lattice + " model=ising order=9");
    check_agreement("graphs",
                    lattice + " model=ising link_model=plus-minus replicas=0 observable=overlap order=8");
  }
}

}  // namespace lce::test
