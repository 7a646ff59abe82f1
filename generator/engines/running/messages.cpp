#include "generator/engines/running/messages.hpp"

#ifdef LCE_HAS_MPI
#include <mpi.h>
#endif

#include <chrono>
#include <climits>
#include <cstdlib>
#include <stdexcept>
#include <thread>

namespace lce::messages {

#ifdef LCE_HAS_MPI

std::optional<std::string> obstacle(const Launch& launch) {
  using enum Launch::Launcher;
#ifdef OPEN_MPI
  if (launch.launcher == open_mpi || (launch.launcher == slurm && std::getenv("PMIX_RANK") != nullptr))
    return std::nullopt;
  return "this lce was built with Open MPI: start it with that library's mpirun, or with srun --mpi=pmix";
#else
  if (launch.launcher != open_mpi && std::getenv("PMI_RANK") != nullptr) return std::nullopt;
  return "this lce was built with MPICH or a library like it: start it with that library's mpiexec, or with "
         "srun --mpi=pmi2";
#endif
}

Place start() {
  int threading = 0;
  Place place;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &threading);
  if (threading < MPI_THREAD_SERIALIZED) throw std::runtime_error("this MPI library does not allow threads");
  MPI_Comm_rank(MPI_COMM_WORLD, &place.rank);
  MPI_Comm_size(MPI_COMM_WORLD, &place.ranks);
  return place;
}

std::string text_of_first_rank(std::string own) {
  int size = static_cast<int>(own.size());
  MPI_Bcast(&size, 1, MPI_INT, 0, MPI_COMM_WORLD);
  own.resize(size);
  MPI_Bcast(own.data(), size, MPI_CHAR, 0, MPI_COMM_WORLD);
  return own;
}

int sum_over_ranks(int own) {
  int sum = 0;
  MPI_Allreduce(&own, &sum, 1, MPI_INT, MPI_SUM, MPI_COMM_WORLD);
  return sum;
}

void finish() {
  MPI_Finalize();
}
void abort_all() {
  MPI_Abort(MPI_COMM_WORLD, 1);
}

void send(int rank, Subject subject, const std::string& text) {
  if (text.size() > INT_MAX)
    throw std::runtime_error("a table of more than 2 GB cannot be sent: set a lower @(memory)");
  MPI_Send(text.data(), static_cast<int>(text.size()), MPI_CHAR, rank, static_cast<int>(subject),
           MPI_COMM_WORLD);
}

void notify(int rank, Subject subject) {
  MPI_Send(nullptr, 0, MPI_CHAR, rank, static_cast<int>(subject), MPI_COMM_WORLD);
}

std::optional<Message> poll() {
  int arrived = 0, size = 0;
  MPI_Status status;
  MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &arrived, &status);
  if (arrived == 0) {
    std::this_thread::sleep_for(std::chrono::microseconds(100));
    return std::nullopt;
  }
  MPI_Get_count(&status, MPI_CHAR, &size);
  Message message{status.MPI_SOURCE, static_cast<Subject>(status.MPI_TAG), std::string(size, ' ')};
  MPI_Recv(message.text.data(), size, MPI_CHAR, status.MPI_SOURCE, status.MPI_TAG, MPI_COMM_WORLD,
           MPI_STATUS_IGNORE);
  return message;
}

#else

std::optional<std::string> obstacle(const Launch&) {
  return "this lce was built without MPI: install Open MPI and build again";
}

// Nothing follows an obstacle.
Place start() {
  return {};
}
std::string text_of_first_rank(std::string own) {
  return own;
}
int sum_over_ranks(int own) {
  return own;
}
void finish() {}
void abort_all() {}
void send(int, Subject, const std::string&) {}
void notify(int, Subject) {}
std::optional<Message> poll() {
  return std::nullopt;
}

#endif

}  // namespace lce::messages
