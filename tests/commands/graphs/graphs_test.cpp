#include <doctest/doctest.h>

#include "runtime/algebra/rational.hpp"
#include "tests/support/occurrences.hpp"
#include "tests/support/run_lce.hpp"

namespace lce::test {
namespace {

TEST_CASE("the listed weights add up to the coefficient of the series") {
  for (const std::string options :
       {"--model ising", "--model nvector --components 3 --observable chi4",
        "--model potts --set q=3 --lattice triangular",
        "--model spin --set S=1 --observable mu2 --lattice honeycomb",
        "--vertices v1=1,v2=2,v3=-1,rest=0 --links g1=2,g2=3,rest=0 --replicas 1/2 --extent 2,3,4",
        "--model ising --links g1=2,g2=3,g4=1,rest=0 --replicas 0 --observable overlap"}) {
    CAPTURE(options);
    const Json listing = json_of(words("graphs --lines 4 " + options));
    Rational sum = 0;
    for (const Json& graph : listing.at("graphs").items())
      sum = sum + rational_from_string(graph.at("weight").text());
    const Json series = json_of(words("series --order 4 " + options));
    CHECK(to_string(sum) == series.at("coefficients").items().back().text());
    CHECK(to_string(sum) == listing.at("weight").text());
    CHECK(std::to_string(listing.at("graphs").items().size()) == listing.at("count").text());
    CHECK(output_of(words("graphs --lines 4 --count " + options)) == listing.at("count").text() + "\n");
  }
}

TEST_CASE("the JSON listing is that of the stored sample") {
  const Json listing = json_of(words("graphs --lines 2 --dynamical --components N --replicas R"));
  const Json sample = parse_json(read_bytes(source_path("tests/formats/graphs-1.json")).value_or(""));
  CHECK(listing.dump() == sample.dump());
}

TEST_CASE("an empty listing is valid JSON") {
  CHECK(json_of(words("graphs --lines 3 --legs 0")).at("graphs").items().empty());
}

TEST_CASE("filters and counts") {
  CHECK(output_of(words("graphs --lines 8 --legs 0 --field --lattice none --count")) == "1183\n");
  CHECK(output_of(words("graphs --lines 8 --legs 0 --field --lattice none --count --two-connected")) ==
        "90\n");
  CHECK(output_of(words("graphs --lines 3 --legs 0 --field --lattice none --count --bipartite")) == "4\n");
  CHECK(json_of(words("graphs --lines 3 --legs 0 --field --lattice none --count --irreducible"))
            .at("count")
            .text() == "2");
}

TEST_CASE("graphs with odd cycles appear only where the lattice has them") {
  const std::string triangle = "graphs --lines 3 --legs 0 --count ";
  CHECK(output_of(words(triangle + "--lattice triangular")) == "1\n");
  CHECK(output_of(words(triangle + "--extent 3,inf,inf")) == "1\n");
  CHECK(output_of(words(triangle + "--extent 5,inf,inf")) == "0\n");
}

TEST_CASE("the drawing of the paper's Fig. 3 has five graphs, three of them with a tie") {
  const std::string figure = "graphs --lines 2 --legs 0 --field --dynamical --format ";
  const std::string tikz = output_of(words(figure + "tikz"));
  CHECK(occurrences(tikz, "\\begin{tikzpicture}") == 5);
  CHECK(occurrences(tikz, "dash") == 3);
  CHECK(contains(output_of(words(figure + "svg")), "</svg>"));
}

TEST_CASE("drawings of the overlap show which legs share a site") {
  const std::string graphs = "graphs --lines 2 --observable overlap --dynamical ";
  const std::string tikz = output_of(words(graphs + "--format tikz"));
  const std::size_t count = std::stoul(output_of(words(graphs + "--count")));
  CHECK(occurrences(tikz, "{$x$}") == 2 * count);
  CHECK(occurrences(tikz, "{$y$}") == 2 * count);
}

TEST_CASE("a large listing says how large it is before it starts, and streams") {
  const std::string command =
      shell_line({lce_program()}) + " graphs --lines 13 --legs 0 --field --lattice none 2>&1";
  const std::string start = run_program({"sh", "-c", command + " | head -n 2"}).output;
  const std::string opening = "lce: there are roughly ";
  REQUIRE(start.starts_with(opening));
  CHECK(std::stod(start.substr(opening.size())) == doctest::Approx(1.4e6).epsilon(0.5));
  CHECK(contains(start, "graph 1: [0 13; 13 0]"));
}

TEST_CASE("bad requests for graphs are refused") {
  check_refused(words("graphs --legs 2"), "--lines is missing");
  check_refused(words("graphs --lines 2 --legs 9"), "--legs");
  check_refused(words("graphs --lines 2 --legs 2 --observable mu2"), "give one");
  check_refused(words("graphs --lines 2 --observable energy"), "no graphs of its own");
  check_refused(words("graphs --lines 2 --observable mu2 --lattice none"), "needs a lattice");
  check_refused(words("graphs --lines 2 --lattice none --extent 4,4,4"), "contradicts");
  check_refused(words("graphs --lines 2 --count --format svg"), "draws nothing");
  check_refused(words("graphs --lines 2 --replicas 0"), "dynamical links");
  check_refused(words("graphs --lines 10 --vertices v2=1,v4=1 --format json"), "needs v");
  check_refused(words("graphs --lines 20 --field --lattice none"), "lines are in reach");
  check_refused(words("graphs --lines 9 --legs 0 --field --lattice none --format dot"), "at most 2000");
}

}  // namespace
}  // namespace lce::test
