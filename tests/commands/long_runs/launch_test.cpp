#include <doctest/doctest.h>
#include <fmt/format.h>

#include <thread>

#include "runtime/system/parallel.hpp"
#include "tests/support/run_lce.hpp"

namespace lce::test {
namespace {

using Environment = decltype(ProgramOptions::environment);

constexpr const char* small_series = "derive --components N --order 9 --fresh --format csv";

/// Runs a line of bash on each of `ranks` ranks. In it, $0 is lce.
ProgramResult under_mpirun(int ranks, const std::string& line, const TemporaryFolder& folder) {
  std::vector<std::string> command =
      words("mpirun --oversubscribe --mca btl self,vader -n " + std::to_string(ranks) + " bash -c");
  command.insert(command.end(), {line, lce_program()});
  return run_program(
      command, {.folder = folder.path(),
                .environment = {{"OMPI_ALLOW_RUN_AS_ROOT", "1"}, {"OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1"}}});
}

ProgramOptions launched_with(const Environment& environment) {
  return {.environment = environment};
}

}  // namespace

TEST_CASE("ranks with commands of their own each run theirs") {
  const TemporaryFolder folder;
  const ProgramResult result = under_mpirun(
      2,
      std::string("\"$0\" ") + small_series + " --shard $OMPI_COMM_WORLD_RANK/2 --out $OMPI_COMM_WORLD_RANK",
      folder);
  CAPTURE(result.errors);
  REQUIRE(result.status == 0);
  CHECK(output_of(words("merge 0 1"), {.folder = folder.path()}) == output_of(words(small_series)));
}

TEST_CASE("a rank's script may call lce twice, or in a folder of its own") {
  const TemporaryFolder folder;
  const ProgramResult twice =
      under_mpirun(2,
                   std::string("for k in $OMPI_COMM_WORLD_RANK $((OMPI_COMM_WORLD_RANK + 2)); do \"$0\" ") +
                       small_series + " --shard $k/4 --out $k || exit; done",
                   folder);
  REQUIRE_MESSAGE(twice.status == 0, twice.errors);
  const std::string series = output_of(words(small_series));
  CHECK(output_of(words("merge 0 1 2 3"), {.folder = folder.path()}) == series);

  under_mpirun(2,
               std::string("mkdir in$OMPI_COMM_WORLD_RANK; cd in$OMPI_COMM_WORLD_RANK; \"$0\" ") +
                   small_series + " >out",
               folder);
  for (const char* file : {"in0/out", "in1/out"}) CHECK(read_bytes(folder.path() / file) == series);
}

TEST_CASE("a merge says whose model it takes if the shards differ in it") {
  const TemporaryFolder folder;
  for (const int n : {1, 2})
    output_of(
        words(fmt::format("derive --model blume-capel --order 6 --set delta={0} --shard {0}/2 --out {0}", n)),
        {.folder = folder.path()});
  const ProgramResult result = run_lce(words("merge 2 1"), {.folder = folder.path()});
  CHECK(contains(result.output, "delta = 2"));
  CHECK(contains(result.errors, "the merge follows 2"));
}

TEST_CASE("a single rank has all cores, though mpirun binds it to one") {
  const TemporaryFolder folder;
  const ProgramResult result =
      under_mpirun(1, std::string("\"$0\" ") + small_series + " --engine blocks --memory 1M", folder);
  const bool has_whole_machine = thread_count(0) == static_cast<int>(std::thread::hardware_concurrency());
  CHECK(contains(result.errors,
                 has_whole_machine ? "--threads " + std::to_string(thread_count(0)) + ";" : "--threads"));
}

TEST_CASE("a launcher that does not fit the MPI library is refused, unless each process has its own job") {
  const std::string series = output_of(words(small_series));
  const std::vector<std::pair<std::string, Environment>> launches = {
      {"MPICH", {{"PMI_SIZE", "2"}, {"PMI_RANK", "1"}, {"MPI_LOCALNRANKS", "2"}}},
      {"srun started 4", {{"SLURM_STEP_NUM_TASKS", "4"}, {"SLURM_PROCID", "0"}}},
      {"srun started 4", {{"SLURM_NTASKS", "4"}, {"SLURM_PROCID", "3"}}}};
  for (auto [name, environment] : launches) {
    check_refused(words(small_series), name, launched_with(environment));
    CHECK(output_of(words(std::string(small_series) + " --shard 1/2"), launched_with(environment))
              .starts_with("lce-blocks"));
    environment.insert(environment.end(), {"LCE_MPI", "0"});
    CHECK(output_of(words(small_series), launched_with(environment)) == series);
  }
  const Environment batch_script = {{"SLURM_NTASKS", "4"}, {"SLURM_PROCID", "0"}};
  const Environment shell = {{"SLURM_STEP_NUM_TASKS", "4"}, {"SLURM_PROCID", "0"}, {"SLURM_PTY_PORT", "1"}};
  const Environment one_task = {{"SLURM_STEP_NUM_TASKS", "1"}, {"SLURM_NTASKS", "4"}};
  for (const Environment& environment : {batch_script, shell, one_task})
    CHECK(output_of(words(small_series), launched_with(environment)) == series);
}

}  // namespace lce::test
