#include <doctest/doctest.h>
#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "tests/support/format_sample.hpp"

namespace lce::test {
namespace {

std::string in_checkout(const char* path) {
  return source_path(path).string();
}

const std::string& ferrimagnet() {
  static const std::string option = " --model-file " + in_checkout("docs/examples/ferrimagnet.toml");
  return option;
}

std::string coefficients(const std::string& options) {
  return json_of(words("series " + options)).at("coefficients").dump();
}

}  // namespace

TEST_CASE("bad input is named") {
  for (const auto& [options, cause] : {
           std::pair("--couplings 1,x", "the parameter x is not set"),
           {"--anisotropy 1,2", "3"},
           {"--lattice fcc --anisotropy 1,1,2", "hypercubic"},
           {"--anisotropy 1,1,2 --couplings 1", "contradict"},
           {"--lattice dice --couplings 1,1", "dice"},
           {"--observable correlation", "--at is missing"},
           {"--observable correlation --at 1,0", "--at has 2 entries, but sc needs 3"},
           {"--observable correlation --at 1,0 --lattice kagome --from 4", "a number from 1 to 3"},
           {"--at 1,0,0", "--at goes with --observable correlation"},
           {"--observable structure-factor --wave-vector pi,0,0", "a phase of pi for each cell is 1/2"},
           {"--observable structure-factor --wave-vector 1/3,0,0 --extent 4,4,4", "a multiple of 1/4"},
       })
    check_refused(words(fmt::format("series --model ising --order 30 {}", options)), cause);
  const std::vector<std::string> from_input = words("series --order 30 --model-file -");
  check_refused(from_input, "the species B of sc has no measure", {.input = "species.A.model = 'ising'"});
  check_refused(from_input, "the species 'C' has a measure", {.input = "species.C.model = 'ising'"});
  check_refused(words("series --order 30 --lattice fcc" + ferrimagnet()), "fcc has no species");
}

TEST_CASE("a displacement out of reach gives zeros and a notice") {
  const ProgramResult result =
      run_lce(words("series --model ising --observable correlation --at 2,1,1 --order 3"));
  CHECK(result.status == 0);
  CHECK(result.output.ends_with("0  0\n1  0\n2  0\n3  0\n"));
  CHECK(contains(result.errors, "beyond the reach of order 3"));
}

TEST_CASE("a displacement of any size counts modulo the periods") {
  const std::string options =
      "--model ising --lattice chain --extent 4 --order 3 --observable correlation --at ";
  CHECK(coefficients(options + "100000000000000000001") == coefficients(options + "1"));
}

TEST_CASE("odd cycles count in every piece of a lattice") {
  // Counted self-avoiding walks. The first site lies on a square lattice, and the others on one with
  // triangles.
  CHECK(contains(coefficients("--model saw --lattice lieb --couplings 0,1,1 --order 4"), "\"4772/3\""));
}

TEST_CASE("mu2 of a sheared cell is the mean over its sites") {
  // The cell has four bonds of squared length 1 and two of 2, for three sites.
  const std::string sheared =
      "cell = [[1, 0], [0, 1]]\nsites = [[0, 0], ['1/2', 0], [0, '1/2']]\n"
      "bonds = [{from=0, to=1}, {from=0, to=2}, {from=1, to=2}, {from=1, to=0, shift=[1,0]},"
      "{from=2, to=0, shift=[0,1]}, {from=1, to=2, shift=[1,-1]}]";
  CHECK(
      output_of(words("series --model ising --observable mu2 --order 1 --lattice-file -"), {.input = sheared})
          .ends_with("1  16/3\n"));
}

TEST_CASE("zone names its options when it refuses") {
  check_refused(words("zone --model ising --order 2"), "--K is missing");
  check_refused(words("zone --model ising --order 2 --T 0"), "--T must not be 0");
}

TEST_CASE("one stored derivation serves every point and wave vector") {
  const TemporaryFolder cache;
  const auto files_after = [&](const std::string& observable) {
    output_of(words("series --model ising --lattice kagome --order 7 --observable " + observable),
              {.environment = {{"LCE_CACHE", cache.path().string()}}});
    return std::distance(std::filesystem::recursive_directory_iterator(cache.path()), {});
  };
  const auto first = files_after("correlation --at 1/2,0");
  CHECK(first > 0);
  for (const char* other : {"correlation --at 1,1", "structure-factor --wave-vector 1/7,0", "mu6"})
    CHECK(files_after(other) == first);
}

TEST_CASE("S(q) of the Ising chain has the digits of its closed form") {
  // G(x) = t^|x| with t = tanh K, so the coefficient of t^n is 2 cos(2 pi n q).
  const Json series =
      json_of(words("series --model ising --lattice chain --variable tanh --observable structure-factor "
                    "--wave-vector 1/8 --order 4"));
  const std::string text = series.at("coefficients").dump();
  CHECK(contains(text, "\"1.4142135623730950488e0\""));
  CHECK(contains(text, "\"-1.4142135623730950488e0\""));

  const Json zone =
      json_of(words("zone --model ising --lattice chain --K -0.2 --order 14 --path 0;1 --steps 7"));
  REQUIRE(zone.at("points").items().size() == 8);
  const double t = std::tanh(-0.2);
  for (int step = 0; step < 8; ++step) {
    const double cosine = std::cos(2 * std::numbers::pi * step / 7);
    CHECK(std::stod(zone.at("points").items()[step].at("value").dump()) ==
          doctest::Approx((1 - t * t) / (1 - 2 * t * cosine + t * t)).epsilon(1e-8));
  }
}

TEST_CASE("a scan over a coupling gives the series at each value") {
  const std::string table = output_of(words(
      "scan --lattice square --couplings 1,x --observable xi2 --order 2 --vary x=-1:0:2" + ferrimagnet()));
  const std::string at_zero = output_of(
      words("scan --lattice square --observable xi2 --order 2 --couplings x --vary x=1:2:2" + ferrimagnet()));
  const auto row = [](const std::string& text, const std::string& start) {
    const std::size_t begin = text.find('\n' + start + ',') + start.size() + 2;
    return text.substr(begin, text.find('\n', begin) - begin);
  };
  CHECK(row(table, "0") == row(at_zero, "1"));
  // a1 = (4 v2_A v2_B + 8 x (v2_A^2 + v2_B^2) / 2) / (4 (v2_A + v2_B) / 2), with v2_A = 2/3 and v2_B = 1.
  CHECK(std::stod(row(table, "-1").substr(2)) == doctest::Approx((8.0 / 3 - 4 * 13.0 / 9) / (10.0 / 3)));
}

TEST_CASE("derive and generate leave the couplings and the species open") {
  CHECK(contains(output_of(words("derive --lattice square --couplings 1,x --model ising --order 1")),
                 "4*x + 4"));
  CHECK(contains(output_of(words("derive --lattice lieb --order 1")), "8/3*v2_A*v2_B"));
  CHECK_FALSE(contains(output_of(words("derive --lattice lieb --order 1 --observable xi2")), "inverse"));
  CHECK(contains(output_of(words("derive --observable correlation --at 1,0,0 --order 1 --format latex")),
                 "$G(1, 0, 0) ="));
  const TemporaryFolder folder;
  CHECK(output_of(words("generate --lattice lieb --couplings 1,x --order 1 --out " +
                        (folder.path() / "p").string()))
            .ends_with("Its inputs: x v2_A v2_B\n"));
}

TEST_CASE("verify passes on couplings, species and correlations") {
  for (const std::string& options :
       {std::string("--lattice dice"), std::string("--anisotropy 1,1,x --components N"),
        "--observable xi2" + ferrimagnet(), std::string("--lattice kagome --observable mu4")}) {
    CAPTURE(options);
    CHECK(run_lce(words("verify --order 5 " + options)).status == 0);
  }
}

TEST_CASE("results do not depend on threads or shards") {
  const std::string job =
      "derive --lattice lieb --couplings 1,x --observable correlation --at 1/2,0 --order 7 ";
  const std::string whole = output_of(words(job + "--fresh --threads 1"));
  CHECK(output_of(words(job + "--fresh --threads 3")) == whole);
  const TemporaryFolder folder;
  std::vector<std::string> merge = {"merge"};
  for (const int shard : {1, 2})
    merge.push_back(write_file(folder, std::to_string(shard),
                               output_of(words(fmt::format("{}--shard {}/2", job, shard)))));
  CHECK(output_of(merge) == whole);
}

TEST_CASE("lattice lists each bond once, and both commands draw") {
  for (const auto& [name, bonds] :
       {std::pair("kagome", 6), {"pyrochlore", 12}, {"hcp", 12}, {"lieb", 4}, {"dice", 6}})
    CHECK(std::ssize(json_of({"lattice", "--lattice", name}).at("bonds").items()) == bonds);
  const TemporaryFolder folder;
  const std::string path = (folder.path() / "picture.svg").string();
  for (const auto& [command, label] :
       {std::pair("lattice --lattice dice", "species B"),
        {"zone --model ising --lattice kagome --K 0.1 --order 4 --steps 3", "S(q)"}}) {
    output_of(words(fmt::format("{} --plot {}", command, path)));
    CHECK(contains(read_bytes(path).value_or(""), label));
  }
}

TEST_CASE("stored samples open") {
  check_has_keys_of(json_of(words("lattice --lattice lieb")), "tests/formats/lattice-1.json");
  check_has_keys_of(json_of(words("zone --model ising --lattice square --K 0.1 --order 6 --path 0,0;1/2,0")),
                    "tests/formats/zone-1.json");
  CHECK(output_of({"merge", in_checkout("tests/formats/shard-3.blocks")}) ==
        output_of(words("derive --lattice lieb --couplings 1,x --observable correlation --at 1/2,0 --order 4 "
                        "--engine graphs")));
  // a0 = (1 + 2/3) / 2, and a1 = 1 + 2 x 2/3.
  const std::string sawtooth = coefficients(fmt::format("--order 1 --lattice-file {} --model-file {}",
                                                        in_checkout("tests/formats/lattice-species-1.toml"),
                                                        in_checkout("tests/formats/model-species-1.toml")));
  CHECK((contains(sawtooth, "\"5/6\"") && contains(sawtooth, "\"5/3\"")));
}

}  // namespace lce::test
