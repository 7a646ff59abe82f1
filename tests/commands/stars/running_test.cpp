#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>

#include "tests/support/run_lce.hpp"

namespace lce::test {
namespace {

constexpr const char* diluted_potts =
    "derive --fresh --model potts --set q=3,p=p --link-model diluted --replicas 0 --order 12 --format csv ";

std::string diluted_potts_with(const std::string& more, const ProgramOptions& options = {}) {
  return output_of(words(diluted_potts + more), options);
}

}  // namespace

TEST_CASE("threads, shards and ranks give the same bytes") {
  const TemporaryFolder folder;
  const ProgramOptions there{.folder = folder.path()};
  const std::string series = diluted_potts_with("--threads 1");
  CHECK(diluted_potts_with("--threads 3") == series);
  for (const int shard : {1, 2, 3}) diluted_potts_with(fmt::format("--shard {0}/3 --out {0}", shard), there);
  CHECK(output_of(words("merge 3 1 2"), there) == series);
  check_refused(words("merge 1 3"), "missing from the 3 shards: 2", there);
  check_refused(words("merge 1 2 3 --variable t"), "cannot change to or from t", there);
  CHECK(contains(run_lce(words(std::string(diluted_potts).erase(7, 8) + "--shard 2/3 --out 2"), there).errors,
                 "already finished"));

  output_of(words("derive --order 6 --shard 2/3 --out blocks"), there);
  check_refused(words("merge 1 blocks 3"), "blocks", there);

  std::vector<std::string> line = words("mpirun --oversubscribe --mca btl self,vader -n 3");
  line.push_back(lce_program());
  std::ranges::copy(words(diluted_potts), std::back_inserter(line));
  const ProgramResult ranks = run_program(
      line, {.environment = {{"OMPI_ALLOW_RUN_AS_ROOT", "1"}, {"OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1"}}});
  CHECK_MESSAGE(ranks.output == series, ranks.errors);
}

TEST_CASE("a stored shard and a stored star table open") {
  const std::string table = source_path("tests/formats/table-2.table");
  CHECK(output_of({"merge", source_path("tests/formats/shard-1.stars")}) ==
        output_of(words("derive --model ising --occupancy x --lattice lieb --variable t --order 10")));
  CHECK(read_bytes(table) ==
        output_of(words("table --states q --link-values any --replicas R --diluted-sites "
                        "--lattice hypercubic --dimension d --order 6")));
  CHECK(json_of({"verify", "--input", table}).at("verdict").text() == "passed");
}

TEST_CASE("the shipped diluted table gives the pure Ising series to order 22") {
  const std::string pure = output_of(words("series --model ising --order 22 --format csv --engine blocks"));
  for (const char* model : {"--engine stars", "--engine stars --link-model diluted --set p=1 --replicas 0"})
    CHECK(output_of(words(fmt::format("series --model ising --order 22 --format csv {}", model))) == pure);
}

TEST_CASE("auto falls back where the star engine does not apply") {
  for (const char* lattice : {"square --extent 2,4", "square --couplings 1,2/3"}) {
    const std::string command =
        fmt::format("series --model ising --link-model diluted --replicas 0 --order 5 --lattice {}", lattice);
    CHECK(output_of(words(command + " --engine auto")) == output_of(words(command + " --engine graphs")));
    check_refused(words(command + " --engine stars"), "the star engine needs");
    check_refused(words(command + " --occupancy 1/2"), "--occupancy: the star engine needs");
  }
}

TEST_CASE("bad disorder is refused with the cause") {
  for (const auto& [options, cause] : std::vector<std::pair<std::string, std::string>>{
           {"--model ising --occupancy 3/2", "from 0 to 1"},
           {"--model ising --occupancy -0.1", "from 0 to 1"},
           {"--model ising --link-model diluted --set p=2 --engine stars", "from 0 to 1"},
           {"--model ising --magnetic-field 1/2 --engine stars", "zero field"},
           {"--model phi4 --set lambda=1 --occupancy 1/2", "Ising or Potts spins"},
           {"--model nvector --components 3 --engine stars", "Ising or Potts spins"},
           {"--model ising --occupancy 1/2 --engine blocks", "needs the star engine"},
           {"--model ising --occupancy 1/2 --observable chi4", "not chi4"},
           {"--model potts --set q=3 --occupancy 1/2 --observable overlap", "not for Potts spins"},
           {"--model ising --link-model gaussian --variable t", "one transmissivity"},
           {"--model ising --link-moments t2=1/2,rest=0", "--variable t"},
           {"--model ising --link-moments odd --variable t", "expected all, even"},
           {"--model ising --link-moments even --variable t", "open moments give no numbers"},
           {"--model potts --set q=5/2 --observable chi4", "with this q"},
           {"--model potts --set q=5/2 --components 3", "N = q - 1"},
           {"--model potts --set q=3/2", "at least 2"},
           {"--model ising --occupancy 1/2 --replicas 0", "quenched without them"},
           {"--model ising --link-moments all --variable t --set t1=1", "t1=t1,rest=0"},
           {"--model ising --variable t --observable energy", "no series in t"}}) {
    check_refused(words("series --order 6 " + options), cause);
  }
  check_refused(words("series --model ising --occupancy 1/2 --order 40"), "is in reach");
  check_refused(words("table --states 3 --link-values plus-minus --order 4"), "need Ising spins");
}

}  // namespace lce::test
