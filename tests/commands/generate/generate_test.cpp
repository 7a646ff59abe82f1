#include <doctest/doctest.h>

#include "tests/support/format_sample.hpp"
#include "tests/support/run_lce.hpp"

namespace lce::test {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> generate(const fs::path& folder, const std::string& options = "--order 2") {
  std::vector<std::string> command = words("generate " + options);
  command.insert(command.end(), {"--out", folder});
  return command;
}

std::string must_run(const std::vector<std::string>& command, const fs::path& folder) {
  const ProgramResult result = run_program(command, {.folder = folder});
  REQUIRE_MESSAGE(result.status == 0, (result.output + result.errors));
  return result.output;
}

TEST_CASE(
    "a package builds without warnings, passes its own tests whatever CXXFLAGS says, and serves NumPy") {
  const TemporaryFolder parent;
  const fs::path folder = parent.path() / "a package";
  const std::string options = "--components N --dynamical --order 4 --name demo";
  output_of(generate(folder, options));
  CHECK(contains(read_bytes(folder / "include/lce_demo.hpp").value_or(""), "lce generate " + options));
  must_run({"cmake", "-S.", "-Bbuild", "-DCMAKE_CXX_FLAGS=-Wall -Wextra -Werror -ffast-math"}, folder);
  must_run(words("cmake --build build"), folder);
  CHECK(contains(must_run(words("ctest --test-dir build"), folder), "0 tests failed out of 3"));

  const std::string gaussian = "v2 = 1: 1 6 36 216 1296\n";
  CHECK(contains(must_run(words("/usr/bin/python3 python/example.py"), folder), gaussian));
  const std::string ising = R"(
import numpy as np, lce_demo
values = dict(N=1, v2=1, v4=-2, v6=16, v8=-272, g1=np.array([[1], [2]]), g2=np.zeros(3), g3=0, g4=0)
for function in lce_demo.evaluate, lce_demo.evaluate_wide:
    found = function(**values)
    print(found.shape, np.allclose(found[:, 2], [[1, 6, 30, 148, 706], [1, 12, 120, 1184, 11296]], rtol=1e-13))
)";
  CHECK(must_run({"/usr/bin/python3", "-c", ising}, folder / "python") == "(2, 3, 5) True\n(2, 3, 5) True\n");

  const std::string missing = R"(
import numpy as np, lce_demo
values = dict(N=1, v2=1, v6=16, v8=-272, g1=1, g2=0, g3=0, g4=0)
masked = np.ma.masked_equal([1, 2], 2)
for v4 in None, [1, None], masked, [masked, masked], np.ma.masked:
    try:
        lce_demo.evaluate(v4=v4, **values)
    except TypeError as error:
        print(str(error)[:2], end=" ")
print(float("1e-300") / 1e20 > 0)
)";
  CHECK(must_run({"/usr/bin/python3", "-c", missing}, folder / "python") == "v4 v4 v4 v4 v4 True\n");

  // A build by hand keeps the unsafe option, and then gives no double-double results.
  must_run(
      words("c++ -std=c++17 -O1 -ffast-math -fPIC -shared -Iinclude -o build/liblce_demo.so src/exact.cpp "
            "src/tables.cpp src/interface.cpp"),
      folder);
  CHECK(contains(run_program({"/usr/bin/python3", "-c", ising}, {.folder = folder / "python"}).errors,
                 "ArithmeticError"));
  CHECK(must_run({"/usr/bin/python3", "-c", missing}, folder / "python").ends_with("True\n"));

  output_of(generate(folder, options));  // what the build left behind is no obstacle

  std::string exact = read_bytes(folder / "src/exact.cpp").value_or("");
  exact.replace(exact.find("\"216\""), 5, "\"217\"");
  write_atomically(folder / "src/exact.cpp", exact);
  must_run(words("c++ -std=c++17 -Iinclude -o build/damaged src/exact.cpp src/tables.cpp tests/self_test.cpp "
                 "build/CMakeFiles/lce_demo.dir/src/interface.cpp.o"),
           folder);
  CHECK(run_program({folder / "build/damaged"}).output == "exact: wrong at order 3\n");
}

TEST_CASE("a new package replaces an earlier one whole") {
  const TemporaryFolder folder;
  output_of(generate(folder.path()));
  output_of(generate(folder.path(), "--order 2 --lattice square"));
  CHECK(fs::exists(folder.path() / "include/lce_chi2_square.hpp"));
  CHECK_FALSE(fs::exists(folder.path() / "include/lce_chi2_sc.hpp"));
}

TEST_CASE("generate says when a model's parameters are not the inputs") {
  const TemporaryFolder folder;
  CHECK(contains(run_lce(generate(folder.path(), "--order 2 --model spin")).errors, "takes them as inputs"));
  CHECK(run_lce(generate(folder.path(), "--order 2 --model ising --dynamical")).errors.empty());
}

TEST_CASE("generate touches nothing that it did not write") {
  const TemporaryFolder foreign, extended, edited;
  const std::string thesis = write_file(foreign, "README.md", "mine");
  check_refused(generate(foreign.path()), "lce did not write");
  check_refused(generate(thesis), "not a folder");
  check_refused(generate(thesis + "/new/package"), "README.md is not a folder");
  CHECK(read_bytes(thesis) == "mine");
  CHECK(std::distance(fs::directory_iterator(foreign.path()), {}) == 1);

  output_of(generate(extended.path()));
  write_file(extended, "src/mine.cpp", "");
  check_refused(generate(extended.path()), "src/mine.cpp");

  output_of(generate(edited.path()));
  write_file(edited, "README.md", "my notes");
  check_refused(generate(edited.path()), "has changed");
}

TEST_CASE("a full disk leaves an earlier package whole, and no new folder") {
  const TemporaryFolder folder;
  output_of(generate(folder.path() / "old"));
  const std::optional<std::string> readme = read_bytes(folder.path() / "old/README.md");
  for (const std::string name : {"old", "new"}) {
    const std::string script = "(ulimit -f 0; \"$0\" generate --order 2 --out " + name + ") 2>&1 | cat";
    CHECK(contains(run_program({"bash", "-c", script, lce_program()}, {.folder = folder.path()}).output,
                   "the package was not written to " + name));
  }
  CHECK(read_bytes(folder.path() / "old/README.md") == readme);
  CHECK_FALSE(fs::exists(folder.path() / "new"));
}

TEST_CASE("generate refuses bad options before it makes a folder") {
  const TemporaryFolder parent;
  check_refused(words("generate --order 2"), "--out");
  check_refused(generate(parent.path() / "new", "--order 2 --name a-b"), "--name");
  check_refused(generate(parent.path() / "new", "--order 1000"), "--order");
  CHECK(fs::is_empty(parent.path()));
}

TEST_CASE("the C++ example of the docs runs") {
  const std::string example = read_bytes(source_path("docs/examples/evaluate.cpp")).value_or("missing");
  CHECK(contains(read_bytes(source_path("docs/packages.md")).value_or(""), example));
  const TemporaryFolder folder;
  output_of(generate(folder.path() / "chi2", "--order 3"));
  CHECK(must_run({lce_program().parent_path() / "tests/example_evaluate"}, folder.path()) ==
        "148\n148.0L0\n148\n216\n");
}

TEST_CASE("the report in JSON names the package and its inputs") {
  const TemporaryFolder folder;
  const Json report = json_of(generate(folder.path()));
  CHECK(report.at("folder").text() == folder.path().string());
  CHECK(report.at("inputs").dump_line() == R"(["v2", "v4"])");
  check_has_keys_of(report, "tests/formats/generation-1.json");
}

}  // namespace
}  // namespace lce::test
