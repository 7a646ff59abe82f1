#include "generator/engines/running/launch.hpp"

#include <fmt/format.h>
#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <optional>
#include <thread>

#include "runtime/input/separated.hpp"
#include "runtime/system/files.hpp"

namespace lce {
namespace {

/// The number at the start of an environment variable. Slurm writes "4(x2)" for four tasks on two machines.
std::optional<int> number_in(const char* variable) {
  const char* const value = std::getenv(variable);
  if (value == nullptr) return std::nullopt;
  char* end = nullptr;
  const long number = std::strtol(value, &end, 10);
  return end != value && number >= 0 && number < 1 << 30 ? std::optional(static_cast<int>(number))
                                                         : std::nullopt;
}

Launch launch_by(Launch::Launcher launcher, const char* rank, const char* ranks, const char* local_ranks) {
  return {launcher, number_in(rank).value_or(0), std::max(1, number_in(ranks).value_or(1)),
          std::max(1, number_in(local_ranks).value_or(1))};
}

/// sbatch sets SLURM_NTASKS too, and `srun --pty` gives a shell to one task only. Neither starts copies.
const char* slurm_task_count() {
  if (std::getenv("SLURM_PTY_PORT") != nullptr) return nullptr;
  if (number_in("SLURM_STEP_NUM_TASKS")) return "SLURM_STEP_NUM_TASKS";
  return number_in("SLURM_STEP_ID") || number_in("SLURM_PROCID") > 0 ? "SLURM_NTASKS" : nullptr;
}

int allowed_cores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

bool is_binding_asked_for() {
  const auto settings = {"OMPI_MCA_hwloc_base_binding_policy",
                         "OMPI_MCA_hwloc_base_cpu_set",
                         "OMPI_MCA_hwloc_base_cpu_list",
                         "OMPI_MCA_rmaps_base_mapping_policy",
                         "OMPI_MCA_orte_rankfile",
                         "PRTE_MCA_hwloc_default_binding_policy"};
  return std::ranges::any_of(settings, [](const char* name) { return std::getenv(name) != nullptr; });
}

}  // namespace

std::string Launch::launcher_name() const {
  if (launcher == Launcher::open_mpi) return "Open MPI's mpirun";
  return launcher == Launcher::mpich ? "the mpiexec of MPICH or Intel MPI" : "Slurm's srun";
}

// Either mpirun may start its own helpers by srun, so Slurm's variables count last.
Launch this_launch() {
  using enum Launch::Launcher;
  if (number_in("LCE_MPI") == 0) return {};
  if (number_in("OMPI_COMM_WORLD_SIZE"))
    return launch_by(open_mpi, "OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE", "OMPI_COMM_WORLD_LOCAL_SIZE");
  const char* const tasks = slurm_task_count();
  if (number_in("PMI_SIZE") && (tasks == nullptr || number_in("MPI_LOCALNRANKS")))
    return launch_by(mpich, "PMI_RANK", "PMI_SIZE", "MPI_LOCALNRANKS");
  return tasks != nullptr ? launch_by(slurm, "SLURM_PROCID", tasks, "SLURM_STEP_TASKS_PER_NODE") : Launch();
}

bool is_started_through_script() {
  for (pid_t process = getppid(); process > 1;) {
    std::ifstream status(fmt::format("/proc/{}/status", process));
    std::string word, name;
    status >> word >> name;
    if (is_one_of(name, {"slurmstepd", "mpirun", "mpiexec", "mpirun.openmpi", "mpiexec.openmpi", "orterun",
                         "orted", "prterun", "prted"}) ||
        name.ends_with("pmi_proxy"))
      return process != getppid();
    while (status >> word && word != "PPid:") continue;
    if (!(status >> process)) break;
  }
  return false;
}

// Open MPI removes this folder at the end of the job.
bool is_first_of_its_rank(const Launch& launch) {
  const char* const folder = std::getenv("PMIX_SERVER_TMPDIR");
  const char* const job = std::getenv("PMIX_NAMESPACE");
  if (folder == nullptr || job == nullptr) return true;
  std::error_code error;
  return std::filesystem::create_directory(fmt::format("{}/lce-{}-{}", folder, job, launch.rank), error) ||
         error;
}

std::string own_command() {
  const std::string words = read_bytes("/proc/self/cmdline").value_or("");
  std::error_code ignored;
  return words.substr(words.find('\0') + 1) +
         (is_started_through_script() ? std::filesystem::current_path(ignored).string() : "");
}

int claim_cores(const Launch& launch) {
  const int share = std::max(1, static_cast<int>(std::thread::hardware_concurrency()) / launch.local_ranks);
  if (launch.launcher != Launch::Launcher::open_mpi || is_binding_asked_for() || allowed_cores() >= share)
    return std::min(share, allowed_cores());
  cpu_set_t all;
  CPU_ZERO(&all);
  for (int core = 0; core < CPU_SETSIZE; ++core) CPU_SET(core, &all);
  sched_setaffinity(0, sizeof all, &all);  // the kernel keeps it within the cores of the job
  return std::max(1, allowed_cores() / launch.local_ranks);
}

}  // namespace lce
