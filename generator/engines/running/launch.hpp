#pragma once

#include <string>

namespace lce {

/// How a launcher such as mpirun or srun started this process. It comes from the environment, since starting
/// MPI takes a good part of a second.
struct Launch {
  enum class Launcher { none, open_mpi, mpich, slurm };

  Launcher launcher = Launcher::none;
  int rank = 0;
  int ranks = 1;        ///< the number of processes that were started
  int local_ranks = 1;  ///< those of them on this machine

  /// "MPICH's mpiexec", ...
  std::string launcher_name() const;
};

/// No launcher if LCE_MPI is 0, by which users ask that each process work alone.
Launch this_launch();

/// Whether the launcher started a script or another program, which in turn started this process.
bool is_started_through_script();

/// Whether no earlier lce in this rank's script has asked. MPI can start only once in a rank.
bool is_first_of_its_rank(const Launch& launch);

/// The words after the program's name, each ended by a zero byte. After a script, which may have changed it,
/// also the working folder.
std::string own_command();

/// Open MPI binds each of one or two ranks to a single core by default. This lifts a binding that the user
/// did not ask for, and gives the cores for this rank: its share of those of the machine.
/// Call it before any thread starts.
int claim_cores(const Launch& launch);

}  // namespace lce
