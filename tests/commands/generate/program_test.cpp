#include <cln/rational_io.h>
#include <doctest/doctest.h>
#include <lce/evaluator.hpp>

#include "generator/engines/blocks/joint/joint_program.hpp"
#include "generator/package/package_folder.hpp"
#include "generator/package/program_package.hpp"
#include "tests/support/run_lce.hpp"

namespace lce::test {
namespace {

std::string printed_by(const std::vector<std::string>& command, const std::filesystem::path& folder) {
  const ProgramResult result = run_program(command, {.folder = folder});
  REQUIRE_MESSAGE(result.status == 0, (result.output + result.errors));
  return result.output;
}

TEST_CASE("a package with a contraction builds without warnings, and takes complex arrays") {
  const Variables variables{Spins::joint, Links::fixed, false, {{}, {}}, 0, true};
  const Program program =
      blocks::joint_program({named_lattice("sc"), observable_from_name("chi2"), variables, 4},
                            blocks::JointMethod::contraction, {});
  const TemporaryFolder folder;
  write_package(folder.path(),
                make_program_package(substituted(program, {{hopping_symbol(1), 7}}), {}, "joint",
                                     {"chi2", "sc", ""}, "lce", 1),
                "lce");
  printed_by({"cmake", "-S.", "-Bbuild", "-DCMAKE_CXX_FLAGS=-Wall -Wextra -Werror -ffast-math"},
             folder.path());
  printed_by(words("cmake --build build"), folder.path());
  CHECK(contains(printed_by(words("ctest --test-dir build"), folder.path()), "0 tests failed out of 3"));
  CHECK(contains(printed_by(words("/usr/bin/python3 python/example.py"), folder.path()),
                 "variance 1: 1 6 36 216 1296\n"));
  // The first component is an Ising spin, at the coupling K or iK.
  const std::string ising = R"(
import numpy as np, lce_joint
values = {**dict.fromkeys(lce_joint.SYMBOLS, 0), "v2_0": 1, "v4_0": -2, "v6_0": 16, "v0_2": 5}
known = np.array([1, 6, 30, 148, 706])
print(np.allclose(lce_joint.evaluate(**{**values, "hopping1": 1}), known),
      np.allclose(lce_joint.evaluate_complex(**{**values, "hopping1": [1, 1j]}), [known, known * 1j ** np.arange(5)]))
)";
  CHECK(printed_by({"/usr/bin/python3", "-c", ising}, folder.path() / "python") == "True True\n");
}

TEST_CASE("a package of version 2 opens, and gives the series of two Ising spins") {
  const TemporaryFolder folder;
  printed_by({"tar", "xzf", source_path("tests/formats/package-2.tar.gz")}, folder.path());
  const Evaluator evaluator(folder.path() / "package");
  const std::map<std::string, int> ising = {{"v2_0", 1}, {"v4_0", -2}, {"v6_0", 16}};
  std::vector<cln::cl_RA> exact;
  std::vector<double> rounded;
  for (const std::string& symbol : evaluator.symbols()) {
    const int value = ising.contains(symbol) ? ising.at(symbol) : 0;
    exact.emplace_back(value);
    rounded.push_back(value);
  }
  REQUIRE(evaluator.order() == 4);
  CHECK(evaluator.exact(exact).back() == 706);
  CHECK(evaluator.doubles(rounded).back() == doctest::Approx(706));
  CHECK(evaluator.batch(rounded).back() == doctest::Approx(706));
}

TEST_CASE("a package of several fields takes only the cumulants that their symmetries leave") {
  const TemporaryFolder folder;
  std::vector<std::string> command =
      words("generate --fields x,y --action x^4+y^4 --hopping r,r --order 2 --out");
  command.push_back(folder.path());
  CHECK(contains(output_of(command), "Its inputs: hopping1 v2_0 v2_2 v4_0\n"));
  CHECK(contains(read_bytes(folder.path() / "README.md").value_or(""), "the permutations of (1, 2)"));
}

TEST_CASE("rational cumulants are no inputs of a program, and others are said to be rescaled") {
  const TemporaryFolder folder;
  std::vector<std::string> command =
      words("generate --model potts --set q=4 --hopping 1,1,r --order 3 --out");
  command.push_back(folder.path());
  CHECK(contains(output_of(command), "Its inputs: hopping3\n"));
  CHECK(contains(read_bytes(folder.path() / "README.md").value_or(""), "m = (1, 2/9, 2/3)"));
}

}  // namespace
}  // namespace lce::test
