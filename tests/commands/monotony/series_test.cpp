#include <doctest/doctest.h>

#include <cmath>

#include "tests/support/format_sample.hpp"
#include "tests/support/run_lce.hpp"

namespace lce::test {
namespace {

// Deserno 1997 has 2.006(8), and Deng and Blöte 2.031.
constexpr double tricritical_delta = 2.02;

Json on_small_torus(const std::string& options) {
  return json_of(words("monotony --extent 4,4,4 " + options));
}

double number_of(const Json& object, const char* key) {
  return std::stod(object.at(key).text());
}

void check_within_error(const Json& estimate, double truth) {
  CHECK(std::abs(number_of(estimate, "value") - truth) < number_of(estimate, "error"));
}

TEST_CASE("the Blume-Capel model changes from second to first order") {
  const auto at = [](const std::string& delta) {
    return on_small_torus("--model blume-capel --set delta=" + delta);
  };
  CHECK(at("0.5").at("verdict").text() == "second-order");
  CHECK(at("2.02").at("verdict").text() == "inconclusive");
  CHECK(at("2.6").at("verdict").text() == "first-order");
  const Json between = at("1.8");
  CHECK(number_of(between, "r") < 0);
  CHECK(between.at("verdict").text() == "second-order");
  check_has_keys_of(between, "tests/formats/monotony-1.json");
}

TEST_CASE("its tricritical point is found, also from a range without the zero of r") {
  const TemporaryFolder folder;
  const Json wide =
      json_of(words("monotony --extent 4,4,4 --model blume-capel --vary delta=0.5:2.6:4 --plot r.svg"),
              {.folder = folder.path()});
  check_within_error(wide.at("tricritical"), tricritical_delta);
  // The same authors have K = 0.705 and 0.713.
  for (const double coupling : {0.705, 0.713}) check_within_error(wide.at("tricritical_coupling"), coupling);
  CHECK(number_of(wide.at("tricritical_coupling"), "error") < 0.1);
  CHECK(std::abs(number_of(wide.at("tricritical"), "value") - tricritical_delta) < 0.1);
  CHECK(contains(read_bytes(folder.path() / "r.svg").value_or(""), ">zero of r in delta<"));
  const Json narrow = on_small_torus("--model blume-capel --vary delta=2.2:1.9:2 --threads 1");
  check_has_keys_of(narrow, "tests/formats/monotony-sweep-1.json");
  CHECK(number_of(narrow.at("tricritical"), "value") ==
        doctest::Approx(number_of(wide.at("tricritical"), "value")));
}

// To first order the quartic vertex at K_c is v4 + v6 (W - 1)/2, with Watson's integral W. Where it
// vanishes, the tadpoles give 6 K_c = 1 + v6 (W - 1)^2 / 8.
TEST_CASE("the line agrees with perturbation theory at weak coupling") {
  constexpr double watson = 1.516386;
  const Json result =
      on_small_torus("--vertices v2=1,v4=a,v6=-b,rest=0 --vary a=-1e-6:1e-6:2 --vary b=1e-6:2e-6:2");
  check_has_keys_of(result, "tests/formats/monotony-line-1.json");
  REQUIRE(result.at("line").items().size() == 2);
  for (const Json& point : result.at("line").items()) {
    check_within_error(point.at("tricritical"), number_of(point, "value") * (watson - 1) / 2);
    check_within_error(point.at("tricritical_coupling"),
                       (1 - number_of(point, "value") * std::pow(watson - 1, 2) / 8) / 6);
  }
}

TEST_CASE("layers that no bond joins are judged as the plane lattice that they are") {
  const TemporaryFolder folder;
  const std::string layers =
      write_file(folder, "layers.toml", "cell = [[1, 0, 0], [0, 1, 0], [0, 0, 4]]\ncouplings = [1]\n");
  const std::string command = "monotony --model blume-capel --set delta=3 --order 12 ";
  const Json plane = json_of(words(command + "--lattice square --extent 4,4"));
  const Json stack = json_of(words(command + "--extent 4,4,inf --lattice-file " + layers));
  CHECK(stack.at("verdict").text() == plane.at("verdict").text());
  CHECK(stack.at("reason").text() == plane.at("reason").text());
}

TEST_CASE("a strong first-order transition is no crossover") {
  CHECK(on_small_torus("--model blume-capel --vary delta=4:8:3").at("crossovers").items().empty());
}

// The tricritical point of the square lattice is at delta = 3.23.
TEST_CASE("a negative r in two dimensions is not taken for first order") {
  const Json result =
      json_of(words("monotony --model blume-capel --set delta=3 --lattice square --extent 4,4 --order 14"));
  CHECK(number_of(result, "r") < 0);
  CHECK(result.at("verdict").text() == "inconclusive");
}

TEST_CASE("two finite volumes can be compared") {
  CHECK(on_small_torus("--model ising --against 6,6,6").at("verdict").text() == "second-order");
}

TEST_CASE("r that vanishes over a range is a crossover") {
  for (const char* options :
       {"--vertices v2=a,rest=0 --extent 4,4,4 --order 12 --vary a=1:2:3",
        "--action phi^2+(phi^2-1)^2-h*phi --extent 4,4,4 --order 12 --vary h=0.5:1:3"}) {
    const Json result = json_of(words(std::string("monotony ") + options));
    CHECK(result.at("verdict").text() == "crossover");
    CHECK(result.at("crossovers").items().size() == 1);
    CHECK(result.at("tricritical").kind() == Json::Kind::null);
  }
}

TEST_CASE("a zero without a slope, or none at all, gives no tricritical point") {
  const Json flat = on_small_torus("--vertices v2=1,v4=a^3/100,rest=0 --order 12 --vary a=-1:0.7:2");
  CHECK(contains(flat.at("reason").text(), "slope"));
  const Json none = on_small_torus("--model blume-capel --order 12 --vary delta=0:1:3");
  CHECK(none.at("verdict").text() == "second-order");
  CHECK(none.at("tricritical").kind() == Json::Kind::null);
}

TEST_CASE("a negative logarithmic range is drawn") {
  const TemporaryFolder folder;
  output_of(
      words("monotony --extent 4,4,4 --order 12 --model blume-capel --vary delta=-4:-1:3:log --plot r.svg"),
      {.folder = folder.path()});
  CHECK(contains(read_bytes(folder.path() / "r.svg").value_or(""), ">r, with its change"));
}

TEST_CASE("what the criterion cannot compare is refused") {
  const auto check_options = [](const std::string& options, std::string_view cause) {
    check_refused(words("monotony " + options), cause);
  };
  check_options("--model ising", "--extent");
  check_options("--model ising --extent 6,6,6 --against 4,4,4", "larger");
  check_options("--model ising --extent 6,6,6 --order 10", "needs --order 12");
  check_options("--model ising --extent 30,30,30 --order 10", "wraps");
  check_options("--model ising --extent 4,4,4 --observable chi4", "chi2");
  check_options("--model blume-capel --extent 4,4,4", "delta");
  check_options("--model blume-capel --extent 4,4,4 --vary delta=1:1:3", "different values");
  check_options("--model blume-capel --extent 4,4,4 --vary delta=1:2:1000000", "at most");
  check_options("--model phi6 --set lambda=1 --extent 4,4,4 --vary sigma=-1:1:3", "normalisable");
}

}  // namespace
}  // namespace lce::test
