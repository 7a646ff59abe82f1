#include "generator/engines/running/cluster.hpp"

#include <fmt/format.h>

#include <mutex>
#include <thread>

#include "generator/engines/running/messages.hpp"
#include "generator/engines/running/ranks.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/mentions.hpp"

namespace lce {
namespace {

using messages::Message;
using messages::Subject;

/// Whether the ranks are in the middle of a job, so that only an abort can end them.
bool is_team_busy = false;
std::mutex assistant_mutex;

Message next_message() {
  for (;;) {
    if (std::optional<Message> message = messages::poll()) return std::move(*message);
  }
}

void serve_assistants(const std::stop_token& stop, const Foreman& foreman) try {
  for (int working = team().ranks - 1; working > 0 && !stop.stop_requested();) {
    const std::optional<Message> message = messages::poll();
    if (!message) continue;
    if (message->subject == Subject::ticket) {
      messages::send(message->sender, Subject::ticket, foreman.answer(message->text));
    } else if (message->subject == Subject::tally) {
      foreman.receive(message->text);
    } else {
      --working;
    }
  }
} catch (const std::exception& error) {
  notice(spelled(error.what(), command_spelling));  // the task ends before its caller could spell it
  messages::abort_all();
}

}  // namespace

Cluster::Cluster() {
  join_team();
}

Cluster::~Cluster() {
  if (team().ranks == 1) return;
  if (is_team_busy) messages::abort_all();
  for (int rank = 1; team().rank == 0 && rank < team().ranks; ++rank)
    messages::notify(rank, Subject::dismissal);
  messages::finish();
}

bool Cluster::is_assistant() const {
  return team().rank > 0;
}

void Cluster::assist(const std::function<void(const std::string&)>& do_job) {
  is_team_busy = true;
  for (Message message = next_message(); message.subject == Subject::job; message = next_message()) {
    do_job(message.text);
    messages::notify(0, Subject::done);
  }
  is_team_busy = false;
}

void work_with_assistants(const std::string& job, const Foreman& foreman,
                          const std::function<void()>& own_work) {
  is_team_busy = true;
  for (int rank = 1; rank < team().ranks; ++rank) messages::send(rank, Subject::job, job);
  std::jthread server(serve_assistants, std::cref(foreman));
  own_work();
  server.join();
  is_team_busy = false;
}

std::string ask_for_work(const std::string& question) {
  const std::scoped_lock lock(assistant_mutex);
  messages::send(0, Subject::ticket, question);
  return next_message().text;
}

void send_results(const std::string& text) {
  const std::scoped_lock lock(assistant_mutex);
  messages::send(0, Subject::tally, text);
}

void require_same_job(const std::string& own, const std::string& of_first_rank) {
  if (own != of_first_rank)
    throw std::runtime_error(
        fmt::format("rank {} runs another version of lce or of nauty than rank 0", team().rank));
}

}  // namespace lce
