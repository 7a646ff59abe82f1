#include "generator/problem/lattices/lattice.hpp"

#include <doctest/doctest.h>

#include <lce/error.hpp>
#include <set>

#include "generator/problem/lattices/shells.hpp"

using namespace lce;

namespace {

std::vector<int> shell_sizes(const std::string& name, int count) {
  std::vector<int> sizes;
  for (const Shell& shell : shells_and_next(named_lattice(name), 0, count, 1)) {
    sizes.push_back(static_cast<int>(shell.bonds.size()));
  }
  return sizes;
}

}  // namespace

TEST_CASE("shells of neighbours have the sizes that crystallography gives") {
  CHECK(shell_sizes("chain", 3) == std::vector{2, 2, 2});
  CHECK(shell_sizes("square", 5) == std::vector{4, 4, 4, 8, 4});
  CHECK(shell_sizes("sc", 8) == std::vector{6, 12, 8, 6, 24, 24, 12, 30});
  CHECK(shell_sizes("bcc", 5) == std::vector{8, 6, 12, 24, 8});
  CHECK(shell_sizes("fcc", 5) == std::vector{12, 6, 24, 12, 24});
  CHECK(shell_sizes("triangular", 4) == std::vector{6, 6, 6, 12});
  CHECK(shell_sizes("honeycomb", 4) == std::vector{3, 6, 3, 6});
  CHECK(shell_sizes("diamond", 5) == std::vector{4, 12, 12, 6, 12});
  CHECK(shell_sizes("kagome", 3) == std::vector{4, 4, 6});
  CHECK(shell_sizes("pyrochlore", 3) == std::vector{6, 12, 12});
  CHECK(shell_sizes("hcp", 6) == std::vector{12, 6, 2, 18, 12, 6});
  CHECK(with_couplings(hypercubic_lattice(12), {1, 1}).bonds[0].size() == 24 + 264);
}

TEST_CASE("no shells of a named lattice are taken for rounded ones") {
  for (const auto& name : lattice_names()) {
    CAPTURE(name);
    if (name == "dice") continue;  // its bonds are not a whole shell
    CHECK_NOTHROW(named_lattice(name, {}, std::vector<Coupling>(most_shells, 1)));
  }
}

TEST_CASE("nearest neighbours are at distance 1") {
  for (const auto& name : lattice_names()) {
    const Lattice lattice = named_lattice(name);
    for (int site = 0; site < static_cast<int>(lattice.bonds.size()); ++site) {
      for (const Bond& bond : lattice.bonds[site]) {
        const auto vector = displacement(lattice.positions, site, bond);
        CHECK(to_string(inner_product(lattice.gram, vector, vector)) == "1");
      }
    }
  }
}

TEST_CASE("odd closed walks come from the bonds or from the extent") {
  const std::set<std::string> with_triangles = {"triangular", "fcc", "kagome", "pyrochlore", "hcp"};
  for (const auto& name : lattice_names()) {
    CHECK(is_bipartite(named_lattice(name)) == !with_triangles.contains(name));
  }
  CHECK(is_bipartite(named_lattice("sc", {4, 2, 0})));
  CHECK_FALSE(is_bipartite(named_lattice("sc", {4, 3, 0})));
  CHECK(is_bipartite(named_lattice("honeycomb", {3, 3})));
  CHECK(is_bipartite(named_lattice("bcc", {2, 4, 0})));
  CHECK_FALSE(is_bipartite(named_lattice("bcc", {3, 4, 0})));
  CHECK_FALSE(is_bipartite(named_lattice("square", {}, {1, 1})));
  CHECK(is_bipartite(named_lattice("square", {}, {0, 0, 1})));
  CHECK(is_bipartite(named_lattice("chain", {8}, {0, 1})));
  CHECK_FALSE(is_bipartite(named_lattice("chain", {6}, {0, 1})));
  CHECK(is_bipartite(complete_lattice(2)));
  CHECK_FALSE(is_bipartite(complete_lattice(3)));
}

TEST_CASE("keys name the lattice, not its spelling") {
  CHECK(lattice_key(named_lattice("sc")) == lattice_key(hypercubic_lattice(3, {0, 0, 0})));
  CHECK(lattice_key(named_lattice("sc", {4, 0, 2})) == lattice_key(hypercubic_lattice(3, {0, 2, 4})));
  CHECK(lattice_key(named_lattice("fcc", {}, {1, 0})) == lattice_key(named_lattice("fcc")));
  CHECK(lattice_key(named_lattice("sc", {}, {2})) != lattice_key(named_lattice("sc")));
  CHECK(lattice_key(named_lattice("bcc", {4, 0, 0})) != lattice_key(named_lattice("bcc")));
  CHECK(lattice_key(named_lattice("fcc", {4, 0, 0})) != lattice_key(named_lattice("fcc", {6, 0, 0})));
}

TEST_CASE("only unit couplings keep a family with a formula") {
  CHECK(named_lattice("square", {3, 0}, {1, 0}).family == LatticeFamily::hypercubic);
  CHECK(named_lattice("square", {}, {2}).family == LatticeFamily::general);
  CHECK(named_lattice("bcc", {0, 0, 0}).family == LatticeFamily::bcc);
  CHECK(named_lattice("bcc", {4, 0, 0}).family == LatticeFamily::general);
}

TEST_CASE("requests that do not fit the lattice are refused") {
  using doctest::Contains;
  CHECK_THROWS_WITH_AS(named_lattice("sc", {1, 4, 4}), Contains("length of 1"), InputError);
  CHECK_THROWS_WITH_AS(named_lattice("sc", {4, 4}), Contains("needs 3 lengths"), InputError);
  CHECK_THROWS_WITH_AS(named_lattice("chain", {2}, {1, 1}), Contains("to itself"), InputError);
  CHECK_THROWS_WITH_AS(named_lattice("sc", {}, {0, 0}), Contains("differ from 0"), InputError);
  CHECK_THROWS_WITH_AS(hypercubic_lattice(0, {4}), Contains("symbol d"), InputError);
  CHECK_THROWS_WITH_AS(with_couplings(complete_lattice(4), {1, 1}), Contains("no shells"), InputError);
  CHECK_THROWS_WITH_AS(with_couplings(hypercubic_lattice(12), {1, 1, 1}), Contains("2000"), InputError);
  CHECK_THROWS_WITH_AS(with_couplings(hypercubic_lattice(32), {2}), Contains("31 dimensions"), InputError);
  CHECK_THROWS_AS(complete_lattice(1), InputError);
}
