#include "generator/engines/running/messages.hpp"

#ifdef LCE_HAS_MPI
#include <mpi.h>
#endif

#include <lce/error.hpp>

#include <algorithm>
#include <chrono>
#include <climits>
#include <cstdlib>
#include <thread>

namespace lce::messages {
namespace {

// Starting MPI takes a good part of a second, so the environment decides whether there is a need.
int launcher_count(const char* variable) {
  const char* const value = std::getenv(variable);
  return value == nullptr ? 1 : std::max(1, std::atoi(value));
}

}  // namespace

int ranks() {
  return launcher_count("OMPI_COMM_WORLD_SIZE");
}
int local_ranks() {
  return launcher_count("OMPI_COMM_WORLD_LOCAL_SIZE");
}

#ifdef LCE_HAS_MPI

int start() {
  int threading = 0, rank = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &threading);
  if (threading < MPI_THREAD_SERIALIZED) throw std::runtime_error("this MPI library does not allow threads");
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  return rank;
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

// Nothing follows a start that fails.
int start() {
  throw InputError("this lce was built without MPI: install Open MPI and build again, or use @(shard)");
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
