#pragma once

#include <optional>
#include <string>

// Messages between the ranks of mpirun: all that lce uses of MPI. One thread at a time may call these.
namespace lce::messages {

enum class Subject { job, dismissal, ticket, tally, done };

struct Message {
  int sender;
  Subject subject;
  std::string text;
};

/// How many ranks mpirun started: 1 without it.
int ranks();
/// How many of them share this machine.
int local_ranks();

/// Gives this process's rank. Throws InputError if lce was built without MPI.
int start();
void finish();
/// Ends every rank, with exit status 1.
void abort_all();

void send(int rank, Subject subject, const std::string& text);
/// A message with no text.
void notify(int rank, Subject subject);

/// Waits a short while, and without keeping a core busy, for a message from any rank.
std::optional<Message> poll();

}  // namespace lce::messages
