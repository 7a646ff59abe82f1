#pragma once

#include <optional>
#include <string>

#include "generator/engines/running/launch.hpp"

// Messages between the ranks of mpirun: all that lce uses of MPI. One thread at a time may call these.
namespace lce::messages {

enum class Subject { job, dismissal, ticket, tally, done };

struct Message {
  int sender;
  Subject subject;
  std::string text;
};

struct Place {
  int rank = 0, ranks = 1;
};

/// Why the processes of `launch` cannot talk to each other, and what would be right. Requires a launcher.
std::optional<std::string> obstacle(const Launch& launch);

/// Requires that there is no `obstacle`.
Place start();

// Every rank must call these two, in the same order.
std::string text_of_first_rank(std::string own);
int sum_over_ranks(int own);

void finish();
/// Ends every rank, with exit status 1.
void abort_all();

void send(int rank, Subject subject, const std::string& text);
/// A message with no text.
void notify(int rank, Subject subject);

/// Waits a short while, and without keeping a core busy, for a message from any rank.
std::optional<Message> poll();

}  // namespace lce::messages
