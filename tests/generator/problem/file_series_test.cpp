// The series of lattices from files, against sums over sets of bonds and against the named lattices.

#include <doctest/doctest.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <bit>
#include <cmath>
#include <functional>
#include <random>

#include "runtime/system/suggest.hpp"
#include "tests/support/run_lce.hpp"

namespace lce::test {
namespace {

using Place = std::vector<double>;

/// The coefficients of the Ising model in tanh K.
std::string ising_series(const std::string& options) {
  const Json result = json_of(words("series --model ising --variable tanh " + options));
  std::vector<std::string> terms;
  for (const Json& term : result.at("coefficients").items()) terms.push_back(term.text());
  return joined(terms, " ");
}

std::string file_series(const std::string& text, const std::string& options) {
  const TemporaryFolder folder;
  return ising_series(options + " --lattice-file " + write_file(folder, "net.toml", text));
}

/// chi2 or mu2 for spins at `places`, with bonds of length 1 and `period` along the first axis. A set of n
/// bonds adds tanh^n K to Z if it has no odd site, and to Z G(x) if these are 0 and x.
std::string summed_over_bonds(const std::vector<Place>& places, double period, bool second_moment,
                              int order) {
  const auto square = [&](std::size_t first, std::size_t second) {
    double sum = std::pow(std::remainder(places[first][0] - places[second][0], period), 2);
    for (std::size_t k = 1; k < places[0].size(); ++k)
      sum += std::pow(places[first][k] - places[second][k], 2);
    return std::lround(sum);
  };
  std::vector<unsigned long> bonds;
  for (std::size_t first = 0; first < places.size(); ++first) {
    for (std::size_t second = 0; second < first; ++second) {
      if (square(first, second) == 1) bonds.push_back(1UL << first | 1UL << second);
    }
  }
  std::vector<long> closed(order + 1), series(order + 1);
  const std::function<void(std::size_t, int, unsigned long)> add = [&](std::size_t next, int count,
                                                                       unsigned long odd) {
    if (odd == 0) ++closed[count], series[count] += second_moment ? 0 : 1;
    if (odd % 2 == 1 && std::popcount(odd) == 2)
      series[count] += second_moment ? square(0, std::bit_width(odd) - 1) : 1;
    for (; count < order && next < bonds.size(); ++next) add(next + 1, count + 1, odd ^ bonds[next]);
  };
  add(0, 0, 0);
  for (int n = 0; n <= order; ++n) {
    for (int k = 1; k <= n; ++k) series[n] -= closed[k] * series[n - k];
  }
  return fmt::format("{}", fmt::join(series, " "));
}

std::vector<Place> repeated(const std::vector<Place>& cell, int times) {
  std::vector<Place> places;
  for (int step = 0; step < times; ++step) {
    for (const Place& place : cell) places.emplace_back(place)[0] += step;
  }
  return places;
}

const std::string ladder =
    "cell=[[1,0]]\nsites=[[0,0],[0,1]]\nbonds=[{from=0,to=1},{from=0,to=0,shift=[1]},{from=1,to=1,shift=[1]}"
    "]";

TEST_CASE("ladders, tubes and clusters agree with the sum over sets of bonds") {
  const std::vector<Place> rung = {{0, 0}, {0, 1}}, ring = {{0, 0, 0}, {0, 1, 0}, {0, 0.5, std::sqrt(0.75)}};
  const std::string tube =
      "cell = [[0, 0, 1]]\nsites = [[0, 0, 0], [1, 0, 0], [0.5, 0.866, 0]]\ncouplings = [1]";
  const std::string cube =
      "couplings = [1]\nsites = [[0,0,0], [0,0,1], [0,1,0], [0,1,1], [1,0,0], [1,0,1], [1,1,0], [1,1,1]]";
  const std::vector<Place> corners = repeated({{0, 0, 0}, {0, 0, 1}, {0, 1, 0}, {0, 1, 1}}, 2);
  for (const std::string engine : {" --fresh --engine blocks", " --fresh --engine graphs"}) {
    CAPTURE(engine);
    CHECK(file_series(ladder, "--order 3" + engine) == "1 3 6 12");
    CHECK(file_series(ladder, "--order 7 --extent 5" + engine) ==
          summed_over_bonds(repeated(rung, 5), 5, false, 7));
    CHECK(file_series(tube, "--order 6 --extent 3" + engine) ==
          summed_over_bonds(repeated(ring, 3), 3, false, 6));
    CHECK(file_series(cube, "--order 7" + engine) == summed_over_bonds(corners, 99, false, 7));
  }
  CHECK(file_series(ladder, "--observable mu2 --order 5") ==
        summed_over_bonds(repeated(rung, 11), 11, true, 5));
  CHECK(file_series(tube, "--observable mu2 --order 4") == summed_over_bonds(repeated(ring, 9), 9, true, 4));
  CHECK(file_series(cube, "--observable mu2 --order 7") == summed_over_bonds(corners, 99, true, 7));
}

TEST_CASE("layers that no bond joins have the series of one layer") {
  const std::string cell = "cell = [[1, 0, 0], [0, 1, 0], [0, 0, 4]]\n";
  CHECK(file_series(cell + "couplings = [1]", "--order 3") == "1 4 12 36");
  CHECK(file_series(cell + "bonds = [{shift=[1,0,0]}, {shift=[0,1,0]}, {shift=[0,0,1], coupling=0}]",
                    "--order 3") == "1 4 12 36");
  for (const std::string engine : {"blocks", "graphs"}) {
    CHECK(file_series(cell + "couplings = [1]\nsites = [[0, 0, 0], [0.5, 0.5, 0.5]]",
                      "--fresh --order 6 --extent 3,4,3 --engine " + engine) ==
          ising_series("--lattice square --extent 3,4 --order 6"));
  }
}

TEST_CASE("Cartesian sites are refused as fractions, and read with their key") {
  const std::string honeycomb =
      "cell = [['3/2', 'sqrt(3)/2'], ['3/2', '-sqrt(3)/2']]\nsites = [[0, 0], [1, 0]]\n"
      "bonds = [{from = 0, to = 1}, {from = 0, to = 1, shift = [0, -1]}, {from = 0, to = 1, shift = [-1, "
      "0]}]";
  for (const char* cause : {"has the length 0", "put coordinates = \"cartesian\""})
    check_refused(words("series --model ising --order 3 --lattice-file -"), cause, {.input = honeycomb});
  CHECK(file_series("coordinates = 'cartesian'\n" + honeycomb, "--observable mu2 --order 3") == "0 3 18 66");
}

TEST_CASE("a rounded cell gives the intended mu2, with a notice") {
  const std::string text =
      "cell = [[1, 0], [0.5, 0.8660254037844386]]\nbonds = [{shift=[0,1]}, {shift=[1,0]}, {shift=[-1,1]}]";
  CHECK(file_series(text, "--observable mu2 --order 3") == "0 6 72 582");
  CHECK(
      contains(run_lce(words("derive --order 1 --lattice-file -"), {.input = text}).errors, "a2.a2 = a1.a1"));
}

TEST_CASE("single precision is recognised, however many digits are printed") {
  const std::string graphene =
      "cell = [[2.4600000381, 0, 0], [-1.2300000191, 2.1304225263, 0], [0, 0, 20.0]]\n"
      "sites = [[0.333333343, 0.666666687, 0.5], [0.666666627, 0.333333313, 0.5]]\ncouplings = [1]";
  CHECK(file_series(graphene, "--observable mu2 --order 3") == "0 3 18 66");
}

std::string messages_about(const std::string& text) {
  return run_lce(words("derive --order 1 --lattice-file -"), {.input = text}).errors;
}

TEST_CASE("bonds of almost one length get a notice") {
  const std::string bonds = "\nbonds = [{shift=[0,1]}, {shift=[1,0]}, {shift=[-1,1]}]";
  for (const char* cell :
       {"cell = [[1, 0], [0.5, 0.87]]", "cell = [[3, 0], [1.5, 2.6]]", "cell = [[1, 0], [0.5, 0.9]]"}) {
    CAPTURE(cell);
    CHECK(contains(messages_about(cell + bonds), "mu2 takes them as different"));
    CHECK(messages_about(cell + bonds + "\nexact = true").empty());
  }
  CHECK(file_series("cell = [[2.467724, 0.000003], [1.233865, 2.137109]]" + bonds,
                    "--observable mu2 --order 3") == "0 6 72 582");
  CHECK(contains(messages_about("cell = [[2.467724, 0], [1.234862, 2.136534]]" + bonds),
                 "No simple fraction fits a1.a2"));
  CHECK(messages_about("cell = [[1, 0], [0, 1.1]]" + bonds).empty());
}

TEST_CASE("shells that short decimals have split are named, without advice that would make it worse") {
  const std::string graphene = "cell = [[2.46, 0], [-1.23, 2.13]]\nsites = [[0.33, 0.67], [0.67, 0.33]]\n";
  check_refused(words("derive --order 1 --lattice-file -"),
                "shell 1 has 2 neighbours, and shell 2 has 1 more", {.input = graphene + "couplings = [1]"});
  CHECK(contains(messages_about(graphene + "couplings = [1, 0.5]"), "its own coupling"));
  const std::string magnesium = messages_about(
      "cell = [[3.21, 0, 0], [-1.60, 2.78, 0], [0, 0, 5.21]]\nsites = [[0.33, 0.67, 0.25], [0.67, 0.33, "
      "0.75]]\ncouplings = [1]");
  CHECK(contains(magnesium, "rounded"));
  CHECK_FALSE(contains(magnesium, "Cartesian"));
  const std::string cobalt =
      "cell = [[2.507, 0, 0], [-1.2535, 2.1711, 0], [0, 0, 4.069]]\nsites = [[0.3333, 0.6667, 0.25], "
      "[0.6667, 0.3333, 0.75]]\n";
  CHECK(contains(messages_about(cobalt + "couplings = [1]"),
                 "6 more, only 0.41% farther away. These get no bond"));
  CHECK(file_series(cobalt + "couplings = [1, 1]", "--order 2") == "1 12 132");
}

TEST_CASE("irrational distances sort the neighbours, and give no mu2") {
  const std::string cell = "cell = [['1+sqrt(2)', 0], [0, '1+sqrt(2)']]\n";
  const std::string listed = cell +
                             "sites = [[0.25, 0], [0, 0.25], [-0.25, 0], [0, -0.25]]\n"
                             "bonds = [{from=0,to=1}, {from=1,to=2}, {from=2,to=3}, {from=3,to=0}, "
                             "{from=0,to=2,shift=[1,0]}, {from=1,to=3,shift=[0,1]}]";
  CHECK(file_series(listed, "--order 3") == "1 3 6 12");
  for (const auto& [r, reason] :
       {std::pair("'sqrt(1/2)'", "not all rational"), {"0.707107", "only within the rounding"}}) {
    const std::string regular = fmt::format(
        "{0}coordinates = 'cartesian'\ncouplings = [1]\nsites = [[{1}, 0], [0, {1}], [{2}, 0], [0, {2}]]",
        cell, r, r[0] == '0' ? "-0.707107" : "'-sqrt(1/2)'");
    CHECK(file_series(regular, "--order 8") == file_series(listed, "--order 8"));
    CHECK(file_series(regular, "--order 1 --couplings 1,1") == "1 4");
    check_refused(words("derive --observable mu2 --order 2 --lattice-file -"), reason, {.input = regular});
  }
}

TEST_CASE("a ladder passes the checks, and its shards merge") {
  const TemporaryFolder folder;
  const std::string file = " --order 6 --lattice-file " + write_file(folder, "ladder.toml", ladder);
  CHECK(run_lce(words("verify --observable mu2 --components N" + file)).status == 0);
  const std::string first = (folder.path() / "1.blocks").string(),
                    second = (folder.path() / "2.blocks").string();
  output_of(words("derive --extent 4 --shard 1/2 --out " + first + file));
  output_of(words("derive --extent 4 --shard 2/2 --out " + second + file));
  CHECK(output_of({"merge", first, second}) ==
        output_of(words("derive --extent 4 --fresh --engine graphs" + file)));
}

/// A plane lattice, with Cartesian sites.
struct Drawn {
  std::string name;
  std::vector<Place> cell, sites;
};

/// The lattice in another cell and at another origin, turned in space, scaled, rounded, and perhaps stacked.
std::string rewritten(const Drawn& lattice, std::mt19937& random) {
  std::vector<Place> cell = lattice.cell, sites = lattice.sites;
  const auto uniform = [&] { return static_cast<double>(random() % 10007) / 10007; };
  const auto add = [](Place& place, const Place& step, double times) {
    for (int k = 0; k < 3; ++k) place[k] += times * step[k];
  };
  add(cell[1], cell[0], static_cast<int>(random() % 3) - 1);
  if (random() % 2 == 0) {
    for (const Place& site : std::vector(sites)) add(sites.emplace_back(site), cell[0], 1);
    add(cell[0], Place(cell[0]), 1);
  }
  if (random() % 2 == 0) cell.push_back({0, 0, 3});
  const Place origin = {uniform(), uniform(), uniform()};
  for (Place& site : sites) add(site, origin, 1), add(site, cell[1], static_cast<double>(random() % 2));
  const double turn = 6 * uniform(), tilt = 6 * uniform(), scale = 1 + 4 * uniform();
  const int digits = 5 + static_cast<int>(random() % 12);
  const auto list = [&](const std::vector<Place>& places) {
    std::string text;
    for (const Place& p : places) {
      const double x = p[0] * std::cos(turn) - p[1] * std::sin(turn),
                   y = p[0] * std::sin(turn) + p[1] * std::cos(turn);
      text += fmt::format("[{1:.{0}f}, {2:.{0}f}, {3:.{0}f}], ", digits, scale * x,
                          scale * (y * std::cos(tilt) - p[2] * std::sin(tilt)),
                          scale * (y * std::sin(tilt) + p[2] * std::cos(tilt)));
    }
    return "[" + text + "]\n";
  };
  return "coordinates = 'cartesian'\ncouplings = [1]\ncell = " + list(cell) + "sites = " + list(sites);
}

TEST_CASE("a lattice has the same series however it is written") {
  const double root = std::sqrt(3.0);
  const std::vector<Drawn> lattices = {
      {"square", {{1, 0, 0}, {0, 1, 0}}, {{0, 0, 0}}},
      {"triangular", {{1, 0, 0}, {0.5, root / 2, 0}}, {{0, 0, 0}}},
      {"honeycomb", {{root, 0, 0}, {root / 2, 1.5, 0}}, {{0, 0, 0}, {0, 1, 0}}}};
  std::mt19937 random(13);
  for (const Drawn& lattice : lattices) {
    const std::string options = "--observable mu2 --order 4";
    const std::string expected = ising_series(options + " --lattice " + lattice.name);
    for (int trial = 0; trial < 6; ++trial) {
      const std::string text = rewritten(lattice, random);
      CAPTURE(text);
      CHECK(file_series(text, options) == expected);
    }
  }
}

}  // namespace
}  // namespace lce::test
