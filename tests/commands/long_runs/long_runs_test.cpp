#include <doctest/doctest.h>

#include "tests/support/run_lce.hpp"

namespace lce::test {
namespace {

constexpr std::string_view derivation = "derive --components N --observable mu2 --fresh --format csv ";

std::vector<std::string> with(std::string_view more) {
  return words(std::string(derivation) + std::string(more) +
               (contains(more, "--order") ? "" : " --order 13"));
}

struct SevenShards {
  TemporaryFolder folder;
  ProgramOptions there{.folder = folder.path()};

  SevenShards() {
    for (int shard = 1; shard <= 7; ++shard) {
      const std::string number = std::to_string(shard);
      output_of(with(std::string("--shard ").append(number).append("/7 --out ").append(number)), there);
    }
  }
};

}  // namespace

TEST_CASE_FIXTURE(SevenShards,
                  "one thread, two threads, little memory and seven shards give the same bytes") {
  const std::string series = output_of(with("--threads 1"));
  CHECK(output_of(with("--threads 2")) == series);
  CHECK(output_of(with("--threads 2 --memory 56M")) == series);
  CHECK(output_of(words("merge 7 1 2 3 4 5 6"), there) == series);
  write_file(folder, "0", output_of(with("--shard 0/7")));
  CHECK(output_of(words("merge 0 1 2 3 4 5 6"), there) == series);
  CHECK(json_of(words("merge 1 2 3 4 5 6 7"), there).at("orders").items().size() == 14);
}

TEST_CASE("three ranks give the same bytes") {
  const ProgramOptions options{
      .environment = {{"OMPI_ALLOW_RUN_AS_ROOT", "1"}, {"OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1"}}};
  const auto on_three_ranks = [&](const std::vector<std::string>& command) {
    std::vector<std::string> line = words("mpirun --oversubscribe --mca btl self,vader -n 3");
    line.push_back(lce_program());
    line.insert(line.end(), command.begin(), command.end());
    return run_program(line, options);
  };
  const ProgramResult result = on_three_ranks(with("--order 16"));
  CAPTURE(result.errors);
  CHECK(result.status == 0);
  CHECK(result.output == output_of(with("--order 16")));
  CHECK(on_three_ranks(words("derive --order 1000")).status == 2);
}

TEST_CASE_FIXTURE(SevenShards, "a merge names what is wrong") {
  check_refused(words("merge 1 3 7"), "missing from the 7 shards: 2, 4 to 6", there);
  write_file(folder, "copy", read_bytes(folder.path() / "3").value_or(""));
  check_refused(words("merge 1 2 3 copy 4 5 6 7"), "shard 3/7 is repeated: 3 and copy", there);
  std::string text = read_bytes(folder.path() / "4").value_or("");
  write_file(folder, "short", text.substr(0, text.size() / 2));
  text[text.size() / 2] ^= 1;
  write_file(folder, "changed", text);
  check_refused(words("merge 1 2 3 short 5 6 7"),
                "short: it is damaged or incomplete; missing from the 7 shards: 4", there);
  check_refused(words("merge 1 2 3 changed 5 6 7"), "changed: it is damaged", there);
  output_of(with("--lattice bcc --shard 1/7 --out bcc"), there);
  check_refused(words("merge bcc 2 3 4 5 6 7"), "bcc is from another job than 2", there);
  output_of(with("--shard 1/8 --out eighth"), there);
  check_refused(words("merge eighth 2 3 4 5 6 7"), "with 8 shards, not 7", there);
  check_refused(words("merge absent"), "absent: it cannot be read", there);
  check_refused({"merge", source_path("tests/formats/series-1.json")}, "not a shard");
  check_refused({"merge", source_path("tests/formats/checkpoint-1.blocks")}, "a checkpoint");
}

TEST_CASE("bad shards and too little memory are refused before any work") {
  for (const char* shard : {"8/7", "3", "1/0", "a/b", "1/7x", "1/99999999999"}) {
    check_refused(with(std::string("--shard ") + shard), "is not I/N");
  }
  check_refused(with("--shard 1/2 --engine graphs"), "needs the block or the star engine");
  check_refused(with("--shard 1/2 --out no/such/folder"), "folder that exists");
  check_refused(with("--out file"), "--out goes with --shard");
  check_refused(with("--memory 20M --threads 1 --engine blocks"), "at least 44M");
}

TEST_CASE("too little memory says how much is needed, and that is enough") {
  for (const char* series :
       {"--components N --order 16 --memory 10M", "--dynamical --order 13 --memory 44M"}) {
    std::vector<std::string> command =
        words(std::string("table --fresh --engine blocks --threads 1 ") + series);
    const ProgramResult stopped = run_lce(command);
    const std::string advice = "needs --memory ";
    CAPTURE(stopped.errors);
    REQUIRE(stopped.status != 0);
    REQUIRE(contains(stopped.errors, advice));
    const int megabytes = std::stoi(stopped.errors.substr(stopped.errors.find(advice) + advice.size()));
    CHECK(megabytes < 100);
    command.back() = std::to_string(megabytes) + "M";
    CHECK(run_lce(command).status == 0);
  }
}

TEST_CASE_FIXTURE(SevenShards, "a finished shard is kept, and anything else in its file is replaced") {
  const auto again = [&](const std::string& more) {
    return run_lce(words("derive --components N --observable mu2 --order 13 --out 3 " + more), there).errors;
  };
  const std::string finished = read_bytes(folder.path() / "3").value_or("");
  CHECK(contains(again("--format csv --shard 3/7"), "already finished"));
  CHECK(contains(again("--format json --shard 3/7"), "already finished"));
  CHECK(contains(read_bytes(folder.path() / "3").value_or(""), "json"));
  CHECK(again("--shard 3/7 --fresh").empty());
  CHECK(again("--shard 4/7").empty());
  CHECK(again("--shard 4/7 --lattice bcc").empty());
  write_file(folder, "3", finished.substr(0, finished.size() / 2));
  CHECK(again("--format csv --shard 3/7").empty());
  CHECK(read_bytes(folder.path() / "3") == finished);
}

TEST_CASE("a shard warns if it cannot save checkpoints") {
  const TemporaryFolder folder;
  const ProgramResult result =
      run_lce(with("--shard 1/7"), {.environment = {{"LCE_CACHE", write_file(folder, "a-file", "")}}});
  CHECK(result.status == 0);
  CHECK(contains(result.errors, "saves no checkpoints"));
}

TEST_CASE("a merge applies the model of its shards, for any observable") {
  const TemporaryFolder folder;
  const ProgramOptions there{.folder = folder.path()};
  const std::string command =
      "derive --model spin --lattice triangular --observable specific-heat --order 7 --fresh";
  output_of(words(command + " --shard 1/2 --out a"), there);
  output_of(words(command + " --shard 2/2 --out b"), there);
  CHECK(output_of(words("merge a b"), there) == output_of(words(command)));
}

TEST_CASE("stored shards keep their model, variable and format") {
  const std::string expected = output_of(
      words("derive --vertices v2=a,v4=-1,rest=0 --set a=3 --order 5 --variable kappa --format csv"));
  for (const char* sample :
       {"tests/formats/shard-with-model-1.blocks", "tests/formats/shard-with-model-2.blocks"})
    CHECK(output_of({"merge", source_path(sample)}) == expected);
}

TEST_CASE("a shard of format version 1 opens") {
  CHECK(output_of({"merge", source_path("tests/formats/shard-1.blocks")}) ==
        output_of(
            words("derive --components N --lattice honeycomb --observable chi4 --order 6 --engine graphs")));
}

}  // namespace lce::test
