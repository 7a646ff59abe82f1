#pragma once

#include "generator/engines/running/work_options.hpp"

// The processes that work together on one command. The state is global, as that of MPI is.
namespace lce {

struct Team {
  int rank = 0;
  int ranks = 1;       ///< 1 if this process works alone
  int cores_here = 0;  ///< this rank's share of its machine; 0 without a launcher
  int cores = 0;       ///< of all ranks
};

const Team& team();

/// Joins the other processes that the launcher started, if they all run the same command; processes with
/// commands of their own each work alone. Throws InputError if the launcher does not fit lce's MPI library,
/// since every process would then do all the work and print all the output.
void join_team();

/// `work` with this rank's share of the cores, unless it names a number of threads.
WorkOptions for_this_rank(WorkOptions work);

/// The cores that work on a derivation, on all ranks together.
int cores_for(const WorkOptions& work);

}  // namespace lce
