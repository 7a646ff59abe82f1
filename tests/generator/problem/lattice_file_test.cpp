#include "generator/problem/lattices/lattice_file.hpp"

#include <doctest/doctest.h>

#include <lce/error.hpp>

#include "tests/support/run_lce.hpp"

using namespace lce;

namespace {

Lattice from_text(const std::string& text, const std::vector<int>& extent = {}) {
  const TemporaryFolder folder;
  return with_extent(read_lattice_file(test::write_file(folder, "net.toml", text)), extent);
}

void check_refusal(const std::string& text, const char* cause, const std::vector<int>& extent = {}) {
  CHECK_THROWS_WITH_AS(from_text(text, extent), doctest::Contains(cause), InputError);
}

const std::string kagome_sites = "cell = [[2, 0], [1, 'sqrt(3)']]\nsites = [[0, 0], [0.5, 0], [0, 0.5]]\n";
const std::string square_cell = "cell = [[1, 0], [0, 1]]\n";

}  // namespace

TEST_CASE("the kagome example is the lattice of its nearest neighbours") {
  const Lattice kagome = read_lattice_file(test::source_path("docs/examples/kagome.toml"));
  CHECK(kagome.name == "kagome");
  CHECK(kagome.bonds[2].size() == 4);
  CHECK_FALSE(is_bipartite(kagome));
  CHECK(lattice_key(kagome) == lattice_key(from_text(kagome_sites + "couplings = [1]")));
}

TEST_CASE("a file gives a named lattice back, in any unit and orientation") {
  CHECK(lattice_key(from_text("cell = [['sqrt(3)/2', 0.5], [0, 1]]\ncouplings = [1, -0.5]")) ==
        lattice_key(named_lattice("triangular", {}, {1, Rational(-1) / 2})));
  CHECK(lattice_key(from_text("gram = [[2, 1], [1, 2]]\nsites = [[0, 0], ['1/3', '1/3']]\ncouplings = [1]",
                              {3, 0})) == lattice_key(named_lattice("honeycomb", {3, 0})));
  CHECK(lattice_key(from_text("cell = [[0, 1, 1], [1, 0, 1], [1, 1, 0]]\n"
                              "sites = [[0, 0, 0], [0.25, 0.25, 0.25]]\ncouplings = [1]")) ==
        lattice_key(named_lattice("diamond")));
}

TEST_CASE("version 1 of the format opens, with sites that coincide") {
  const Lattice ladder = read_lattice_file(test::source_path("tests/formats/lattice-1.toml"));
  REQUIRE(ladder.bonds[1].size() == 3);
  CHECK(to_string(ladder.bonds[1][2].coupling) == "-1/2");
  CHECK(is_bipartite(ladder));
}

TEST_CASE("symmetries need not preserve the cell") {
  const Lattice rectangular = from_text(
      "cell = [[2, 0], [0, '2*sqrt(3)']]\ncouplings = [1]\n"
      "sites = [[0, 0], [0.5, 0], [0.25, 0.25], [0.5, 0.5], [0, 0.5], [0.75, 0.75]]");
  CHECK(rectangular.bonds[5].size() == 4);
  CHECK_FALSE(rectangular.gram.empty());
  const Lattice pyrochlore = from_text(
      "cell = [[0, 1, 1], [1, 0, 1], [1, 1, 0]]\ncouplings = [1, 2]\n"
      "sites = [[0, 0, 0], [0.5, 0, 0], [0, 0.5, 0], [0, 0, 0.5]]");
  CHECK(pyrochlore.bonds[3].size() == 6 + 12);
}

TEST_CASE("a sheared kagome keeps its bonds and loses its distances") {
  const Lattice sheared =
      from_text(square_cell +
                "sites = [[0, 0], [0.5, 0], [0, 0.5]]\n"
                "bonds = [{from=0, to=1}, {from=0, to=2}, {from=1, to=2}, {from=1, to=0, shift=[1,0]},"
                "{from=2, to=0, shift=[0,1]}, {from=1, to=2, shift=[1,-1]}]");
  CHECK(sheared.gram.empty());
}

TEST_CASE("sites that are not all equivalent are refused") {
  check_refusal(square_cell + "sites = [[0, 0],\n[0.5, 0], [0, 0.5]]\ncouplings = [1]",
                "line 3: sites: the sites are not all equivalent");
  // Three bonds at every site, and equal couplings, but only four of the six sites lie on a triangle.
  check_refusal(
      "cell = [[1]]\nsites = [[0], [0.2], [0.2], [0.4], [0.6], [0.6]]\n"
      "bonds = [{from=0, to=1}, {from=0, to=2}, {from=1, to=2}, {from=1, to=3}, {from=2, to=3},"
      "{from=3, to=4}, {from=4, to=5}, {from=5, to=0, shift=[1]}, {from=4, to=5, shift=[1]}]",
      "no symmetry of the bonds and couplings takes '0' to");
  check_refusal(
      "cell = [[1]]\nsites = [[0], [0]]\n"
      "bonds = [{from=0, to=1}, {from=0, to=0, shift=[1]}, {from=1, to=1, shift=[1], coupling=2}]",
      "no symmetry");
  CHECK(from_text(kagome_sites + "couplings = [1]", {3, 3}).extent == std::vector{3, 3});
  check_refusal(kagome_sites + "couplings = [1]", "the extent 2,inf does not fit", {2, 0});
  check_refusal(kagome_sites + "couplings = [1]", "the extent 3,4 does not fit", {3, 4});
  // Second neighbours split the honeycomb, and third ones the kagome lattice, into sublattices.
  CHECK(named_lattice("honeycomb", {3, 4}, {0, 1}).bonds[1].size() == 6);
  const Lattice sublattices = with_couplings(from_text(kagome_sites + "couplings = [1]"), {0, 0, 1});
  CHECK(with_extent(sublattices, {3, 3}).bonds[2].size() == 6);
}

TEST_CASE("a rounded cell serves for listed bonds, but not for shells") {
  const Lattice rounded =
      from_text("cell = [[1, 0], [0.5, 0.866]]\nbonds = [{shift=[1,0]}, {shift=[0,1]}, {shift=[1,-1]}]");
  CHECK(rounded.bonds[0].size() == 6);
  CHECK_THROWS_WITH_AS(with_couplings(rounded, {1}), doctest::Contains("shells 1 and 2"), InputError);
}

TEST_CASE("a shell without a coupling does not count towards the limit of neighbours") {
  std::string cell = "couplings = [1, 1, 1, 1]\ngram = [";
  for (int row = 0; row < 8; ++row) {
    cell += '[';
    for (int column = 0; column < 8; ++column) cell += row == column ? "1," : "0,";
    cell += "],";
  }
  CHECK(from_text(cell + "]").bonds[0].size() == 16 + 112 + 448 + 1136);
}

TEST_CASE("a bad lattice file is refused with its line") {
  check_refusal(square_cell + "bonds = [{shift = [1, 0]},\n{shift = [0, 1]},\n{shift = [-1, 0]}]",
                "line 4: bonds: this bond is listed twice, first on line 2");
  check_refusal(square_cell + "bonds = [{shift = [0, 0]}]", "joins a site to itself");
  check_refusal(square_cell + "bonds = [{shift = [1, 0]}]", "in every direction");
  check_refusal(square_cell + "bonds = [{shift = [1]}]", "line 2: shift: has 1 entries where 2");
  check_refusal(square_cell + "bonds = [{shfit = [1, 0]}]", "'shift'");
  check_refusal(square_cell + "coupling = [1]", "line 2");
  check_refusal(square_cell + "bonds = [{shift = [1, 0], coupling = 'J2'}]\n[couplings]\nJ1 = 1",
                "unknown coupling 'J2'");
  check_refusal(kagome_sites + "bonds = [{from = 1, to = 3}]", "unknown site '3'");
  check_refusal(kagome_sites + "bonds = [{from = 0, to = 1}]", "no chain of bonds leads from '0' to '2'");
  check_refusal("cell = [[1, 0], [0.5, 0.866]]\ncouplings = [1]", "rounded");
  check_refusal("cell = [[1, 0], ['sqrt(2)', 1]]\ncouplings = [1]", "not rational");
  check_refusal("cell = [[1, 1], [2, 2]]\ncouplings = [1]", "not independent");
  check_refusal("cell = [['pi']]\ncouplings = [1]", "only numbers");
  check_refusal("gram = [[1, 0], [1, 2]]\ncouplings = [1]", "not symmetric");
  check_refusal("version = 2\nrules = 1", "version 1 only");
}
