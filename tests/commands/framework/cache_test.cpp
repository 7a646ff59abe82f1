#include <doctest/doctest.h>

#include "tests/support/run_lce.hpp"

using namespace lce;
using namespace lce::test;
namespace fs = std::filesystem;

namespace {

constexpr const char* unshipped = "table --lattice complete --sites 5 --components N --order ";

ProgramOptions with_cache(const fs::path& folder) {
  return {.environment = {{"LCE_CACHE", folder}}};
}

std::vector<fs::path> files_in(const TemporaryFolder& cache) {
  std::vector<fs::path> files;
  for (const auto& entry : fs::recursive_directory_iterator(cache.path())) {
    if (entry.is_regular_file() && entry.path().extension() != ".witness") files.push_back(entry);
  }
  return files;
}

std::vector<std::string> unshipped_to(int order) {
  return words(unshipped + std::to_string(order));
}

}  // namespace

TEST_CASE("a damaged cache entry is reported and rebuilt") {
  const TemporaryFolder cache;
  const std::string truth = output_of(unshipped_to(5), with_cache(cache.path()));
  const fs::path entry = files_in(cache).at(0);
  std::string changed = truth;
  changed[changed.find("K^1\n") + 4] ^= 1;
  for (const std::string& damaged : {changed, truth.substr(0, truth.size() / 2), std::string()}) {
    write_atomically(entry, damaged);
    const ProgramResult result = run_lce(unshipped_to(5), with_cache(cache.path()));
    CHECK(result.output == truth);
    CHECK(contains(result.errors, "damaged"));
    CHECK(read_bytes(entry) == truth);
  }
}

TEST_CASE("a longer series in the cache does not ask a model for cumulants that it lacks") {
  const TemporaryFolder cache;
  const std::string potts = "series --model potts --set q=3 --lattice square --links g1=1,g2=1/2";
  output_of(words(potts + ",rest=0 --order 3"), with_cache(cache.path()));
  CHECK(output_of(words(potts + " --order 2"), with_cache(cache.path())) ==
        output_of(words(potts + " --order 2 --fresh")));
}

TEST_CASE("runs that share a cache at one time agree") {
  const TemporaryFolder cache, results;
  const std::string script =
      "for i in 1 2 3 4 5 6; do \"$0\" " + std::string(unshipped) + "$((6 + i % 2)) >$i 2>&1 & done; wait";
  ProgramOptions options = with_cache(cache.path());
  options.folder = results.path();
  run_program({"bash", "-c", script, lce_program()}, options);
  // The header names the engine, which is whichever came first.
  const auto terms = [](const std::string& table) {
    return table.substr(table.find("K^0"), table.find("checksum") - table.find("K^0"));
  };
  for (int i = 1; i <= 6; ++i) {
    const std::string result = read_bytes(results.path() / std::to_string(i)).value_or("");
    CHECK(result.starts_with("lce-table"));
    CHECK(terms(result) == terms(output_of(unshipped_to(6 + i % 2))));
  }
}

TEST_CASE("a cache that cannot be written costs a message and nothing else") {
  const TemporaryFolder cache;
  const std::string blocker = write_file(cache, "file", "kept");
  const ProgramResult blocked = run_lce(unshipped_to(3), with_cache(blocker));
  CHECK(blocked.status == 0);
  CHECK(contains(blocked.output, "K^3"));
  CHECK(contains(blocked.errors, "not cached"));
  const ProgramResult several = run_lce(words(std::string(unshipped) + "3 --also fcc"), with_cache(blocker));
  CHECK(several.errors == blocked.errors);

  // A limit on the size of files stands in for a full disk.
  const std::string script = "(ulimit -f 0; \"$0\" " + std::string(unshipped) + "3) 2>&1 | cat";
  const ProgramResult full = run_program({"bash", "-c", script, lce_program()}, with_cache(cache.path()));
  CHECK(contains(full.output, blocked.output));
  CHECK(contains(full.output, "not cached"));
  CHECK(files_in(cache).size() == 1);
  CHECK(read_bytes(blocker) == "kept");
}

TEST_CASE("--also caches the series of other lattices") {
  const TemporaryFolder cache;
  std::vector<std::string> command = words("table --lattice square --extent 4,5 --order 6 --also INF,5");
  command.insert(command.end(), {"--also", "hypercubic 4 2,2,2,2"});
  output_of(command, with_cache(cache.path()));
  CHECK(files_in(cache).size() == 3);
  output_of(words("table --lattice square --extent 5,inf --order 5"), with_cache(cache.path()));
  CHECK(files_in(cache).size() == 3);
}
