#include "generator/problem/lattices/lattice_file.hpp"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <lce/error.hpp>

#include "runtime/input/number.hpp"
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

bool has_equivalent_sites(const std::string& text, const std::vector<int>& extent = {}) {
  return from_text(text, extent).equivalent_sites;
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

TEST_CASE("sites that are not all equivalent are told apart") {
  CHECK_FALSE(has_equivalent_sites(square_cell + "sites = [[0, 0],\n[0.5, 0], [0, 0.5]]\ncouplings = [1]"));
  // Three bonds at every site, and equal couplings, but only four of the six sites lie on a triangle.
  CHECK_FALSE(has_equivalent_sites(
      "cell = [[1]]\nsites = [[0], [0.2], [0.2], [0.4], [0.6], [0.6]]\n"
      "bonds = [{from=0, to=1}, {from=0, to=2}, {from=1, to=2}, {from=1, to=3}, {from=2, to=3},"
      "{from=3, to=4}, {from=4, to=5}, {from=5, to=0, shift=[1]}, {from=4, to=5, shift=[1]}]"));
  CHECK_FALSE(has_equivalent_sites(
      "cell = [[1]]\nsites = [[0], [0]]\n"
      "bonds = [{from=0, to=1}, {from=0, to=0, shift=[1]}, {from=1, to=1, shift=[1], coupling=2}]"));
  CHECK(has_equivalent_sites(kagome_sites + "couplings = [1]", {3, 3}));
  CHECK_FALSE(has_equivalent_sites(kagome_sites + "couplings = [1]", {2, 0}));
  CHECK_FALSE(has_equivalent_sites(kagome_sites + "couplings = [1]", {3, 4}));
  // Second neighbours split the honeycomb, and third ones the kagome lattice, into sublattices.
  CHECK(named_lattice("honeycomb", {3, 4}, {0, 1}).bonds[1].size() == 6);
  const Lattice sublattices = with_couplings(from_text(kagome_sites + "couplings = [1]"), {0, 0, 1});
  CHECK(with_extent(sublattices, {3, 3}).bonds[2].size() == 6);
}

TEST_CASE("rounded decimals give the lattice that they stand for") {
  for (const std::string height :
       {"0.8660254037844386", "0.8660254037844387", "0.8660253882408142", "0.866025", "0.8660250000", "0.866",
        "'0.866'", "8.660254e-1", "'sin(pi/3)'"}) {
    CAPTURE(height);
    const std::string cell = "cell = [[1, 0], [0.5, " + height + "]]\n";
    CHECK(lattice_key(from_text(cell + "couplings = [1, 2]")) ==
          lattice_key(named_lattice("triangular", {}, {1, 2})));
    for (const std::string third : {"0.333", "0.3333333333333333"}) {
      CHECK(lattice_key(from_text(fmt::format("{}couplings = [1]\nsites = [[0, 0], [{}, 0.333333]]", cell,
                                              third))) == lattice_key(named_lattice("honeycomb")));
    }
  }
  CHECK(from_text("cell = [[1, 0], [6.123233995736766e-17, 0.9999999999999999]]\ncouplings = [1]").gram ==
        named_lattice("square").gram);
  const std::string hcp =
      "sites = [[0, 0, 0], [0.6666, 0.6666, 0.5]]\ncouplings = [1]\ncell = [[1, 0, 0], [0.5, 0.866, 0], ";
  CHECK(from_text(hcp + "[0, 0, 1.633]]").bonds[0].size() == 12);
  CHECK(from_text(hcp + "[0, 0, 1.7]]").gram[2][2] == Rational(289) / 100);
}

TEST_CASE("decimals that are meant exactly stay exact") {
  const std::string bonds = "bonds = [{shift = [1, 0]}, {shift = [0, 1]}]\n";
  for (const std::string side : {"1.1", "1.25", "2.45", "1.73", "1.001", "1.000001", "1.234", "3.141593"}) {
    CAPTURE(side);
    CHECK(from_text(fmt::format("{}cell = [[1, 0], [0, {}]]", bonds, side)).gram[1][1] ==
          power(parse_number(side, ""), 2));
  }
  CHECK(from_text(bonds + "cell = [[3.812, 0], [0, 3.813]]").gram[1][1] == power(Rational(3813) / 3812, 2));
  const Lattice typed = from_text("exact = true\ncell = [[1, 0], [0.5, 0.866]]\ncouplings = [1]");
  CHECK(typed.bonds[0].size() == 4);
  CHECK(with_couplings(typed, {1, 1}).bonds[0].size() == 6);
  check_refusal("cell = [[1, 0], [0, 1.001]]\ncouplings = [1]", "exact = true");
}

TEST_CASE("the keys of stored series stay what they were") {
  CHECK(lattice_key(read_lattice_file(test::source_path("tests/formats/lattice-1.toml"))) ==
        "cell 1 sites 0;0 bonds 0(-1)1,0(1)1,1(0)-1/2;0(0)-1/2,1(-1)1,1(1)1");
  CHECK(lattice_key(from_text("cell = [[2.5]]\nsites = [[0.1], [0.35]]\n"
                              "bonds = [{from = 0, to = 1}, {from = 1, to = 0, shift = [1]}]")) ==
        "cell 16 sites 1/10;7/20 bonds 1(-1)1,1(0)1;0(0)1,0(1)1");
}

TEST_CASE("a bond of length 0 must be asked for") {
  const std::string chain =
      "cell = [[1]]\nsites = [[0], [1]]\nbonds = [{from = 0, to = 1}, {from = 1, to = 0, shift = [1]";
  check_refusal(chain + "}]", "line 3: bonds: this bond has the length 0");
  CHECK(from_text(chain + ", zero_length = true}]").bonds[0].size() == 2);
  check_refusal("cell = [[1]]\nbonds = [{shift = [1], zero_length = true}]", "at different places");
}

TEST_CASE("sites that were meant in the other kind of coordinates are noticed") {
  const std::string honeycomb = "cell = [[1, 0], [0.5, 0.866025]]\nsites = [[0, 0], [0.5, 0.288675]]\n";
  check_refusal(honeycomb + "couplings = [1]", "coordinates = \"cartesian\"");
  const std::string bonds =
      "bonds = [{from=0, to=1}, {from=0, to=1, shift=[-1,0]}, {from=0, to=1, shift=[0,-1]}]";
  CHECK(from_text(honeycomb + bonds).gram.empty());
  CHECK_FALSE(from_text("coordinates = 'fractional'\n" + honeycomb + bonds).gram.empty());
  CHECK(lattice_key(from_text("coordinates = 'cartesian'\n" + honeycomb + bonds)) ==
        lattice_key(named_lattice("honeycomb")));
  check_refusal(
      "cell = [[2]]\nsites = [[0, 0], [0.5, 1]]\nbonds = [{from=0, to=1}, {from=0, to=0, shift=[1]}, "
      "{from=1, to=1, shift=[1]}]",
      "can be read in two ways");
}

TEST_CASE("separate pieces may differ, also through an extent") {
  const std::string stack =
      "cell = [[1, 0, 0], [0, 1, 0], [0, 0, 4]]\nsites = [[0, 0, 0], [0, 0, 0.5]]\n"
      "bonds = [{from = 0, to = 0, shift = [1, 0, 0]}, {from = 1, to = 1, shift = [0, 1, 0]";
  CHECK(bonded_dimension(from_text(stack + "}]", {3, 3, 2})) == 1);
  CHECK_FALSE(has_equivalent_sites(stack + "}]", {3, 6, 2}));
  CHECK_FALSE(has_equivalent_sites(stack + "}]", {6, 3, 2}));
  CHECK_FALSE(has_equivalent_sites(stack + "}]", {0, 3, 2}));
  CHECK_FALSE(has_equivalent_sites(stack + ", coupling = 2}]"));
  // A chain beside a ring of three, and chains with different spacings.
  CHECK_FALSE(has_equivalent_sites(
      "cell = [[1]]\nsites = [[0], [0.1], [0.2], [0.3]]\n"
      "bonds = [{from=0, to=0, shift=[1]}, {from=1, to=2}, {from=2, to=3}, {from=3, to=1}]"));
  CHECK(from_text("cell = [[1, 0], [0, 2]]\nsites = [[0, 0], [0.5, 0.5]]\n"
                  "bonds = [{from=0, to=0, shift=[1,0]}, {from=1, to=1, shift=[0,1]}]")
            .gram.empty());
}

TEST_CASE("an extent counts the cell vectors of a slab") {
  const std::string bilayer =
      "cell = [[1, 0, 0], [0, 1, 0]]\nsites = [[0, 0, 0], [0, 0, 1]]\ncouplings = [1]";
  CHECK(from_text(bilayer, {4, 0}).name == "net 4,inf");
  CHECK(bonded_dimension(from_text(bilayer)) == 2);
  check_refusal(bilayer, "needs 2 lengths", {4, 4, 4});
  check_refusal("cell = []\nsites = [[0], [1]]\ncouplings = [1]", "takes no extent", {4});
  check_refusal("cell = []\nsites = [[0], [1]]\ncouplings = [1, 1]", "have 1 shell");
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
  check_refusal(square_cell + "bonds = [{shift = [1, 0], coupling = 0}]", "other than 0");
  check_refusal(square_cell + "bonds = [{shift = [1]}]", "line 2: shift: has 1 entries where 2");
  check_refusal(square_cell + "bonds = [{shfit = [1, 0]}]", "'shift'");
  check_refusal(square_cell + "coupling = [1]", "line 2");
  check_refusal(square_cell + "bonds = [{shift = [1, 0], coupling = 'J2'}]\n[couplings]\nJ1 = 1",
                "unknown coupling 'J2'");
  check_refusal(kagome_sites + "bonds = [{from = 1, to = 3}]", "unknown site '3'");
  CHECK_FALSE(has_equivalent_sites(kagome_sites + "bonds = [{from = 0, to = 1}]"));
  check_refusal("cell = [[1, 0], [0.5, 0.87]]\ncouplings = [1]", "rounded");
  check_refusal("gram = [[1]]\ncoordinates = 'cartesian'\ncouplings = [1]", "give cell, not gram");
  check_refusal("cell = [[1]]\ncouplings = [1]\n[sites]\nA = [0]\nexact = true", "other keys go above");
  check_refusal("cell = [[1]]\nbonds = [{shift = [1, 1]}]", "one for each cell vector");
  check_refusal("cell = [[1, 1], [2, 2]]\ncouplings = [1]", "not independent");
  check_refusal("cell = [['a']]\ncouplings = [1]", "only numbers");
  check_refusal("gram = [[1, 0], [1, 2]]\ncouplings = [1]", "not symmetric");
  check_refusal("version = 2\nrules = 1", "version 1 only");
}
