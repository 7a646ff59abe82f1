#include "generator/engines/blocks/summing/cluster.hpp"

#include <fmt/format.h>

#include <mutex>
#include <sstream>
#include <thread>

#include "generator/engines/running/messages.hpp"
#include "generator/engines/running/problem_text.hpp"
#include "generator/engines/running/ranks.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/mentions.hpp"

namespace lce::blocks {
namespace {

using messages::Message;
using messages::Subject;

/// Whether the ranks are in the middle of a job, so that only an abort can end them.
bool is_team_busy = false;

Message next_message() {
  for (;;) {
    if (std::optional<Message> message = messages::poll()) return std::move(*message);
  }
}

class RemoteDispatcher : public Dispatcher {
 public:
  std::optional<Ticket> next(std::optional<std::uint32_t> finished) override {
    const std::scoped_lock lock(mutex_);
    messages::send(0, Subject::ticket, finished ? std::to_string(*finished) : "");
    std::istringstream reply(next_message().text);
    Ticket ticket{};
    return reply >> ticket.unit >> ticket.batches ? std::optional(ticket) : std::nullopt;
  }

  void hand_in(Tally& tally) override {
    const std::string text = tally_text({}, tally);
    tally = {BlockTable(tally.table.channels(), tally.table.powers())};
    const std::scoped_lock lock(mutex_);
    messages::send(0, Subject::tally, text);
  }

 private:
  std::mutex mutex_;
};

void do_job(const std::string& text) {
  std::istringstream lines(text);
  std::string fingerprint, description;
  WorkOptions work;
  std::getline(lines >> fingerprint >> work.threads >> work.memory >> work.checkpoint_seconds >> std::ws,
               description);
  const Job job = plan_jobs(read_description(description).problems).front();
  work = for_this_rank(work);
  const std::vector<Unit> units = list_units(job.bounds, work.threads);
  if (job_fingerprint(job, units) != fingerprint) {
    throw std::runtime_error(
        fmt::format("rank {} runs another version of lce or of nauty than rank 0", team().rank));
  }
  RemoteDispatcher dispatcher;
  work_through(job, units, dispatcher, work);
  messages::notify(0, Subject::done);
}

void serve_assistants(const std::stop_token& stop, Dispatcher& dispatcher) try {
  for (int working = team().ranks - 1; working > 0 && !stop.stop_requested();) {
    const std::optional<Message> message = messages::poll();
    if (!message) continue;
    if (message->subject == Subject::ticket) {
      const std::optional<Ticket> ticket = dispatcher.next(
          message->text.empty() ? std::nullopt : std::optional<std::uint32_t>(std::stoul(message->text)));
      messages::send(message->sender, Subject::ticket,
                     ticket ? fmt::format("{} {}", ticket->unit, ticket->batches) : "");
    } else if (message->subject == Subject::tally) {
      Tally tally = read_tally(message->text).second;
      dispatcher.hand_in(tally);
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

void Cluster::assist() {
  is_team_busy = true;
  for (Message message = next_message(); message.subject == Subject::job; message = next_message())
    do_job(message.text);
  is_team_busy = false;
}

void work_on_all_ranks(const Job& job, const std::vector<Unit>& units, const std::string& fingerprint,
                       Dispatcher& dispatcher, const WorkOptions& work) {
  if (team().ranks == 1 || work.is_trial) {
    work_through(job, units, dispatcher, for_this_rank(work));
    return;
  }
  const std::string text = fmt::format("{} {} {} {}\n{}", fingerprint, work.threads, work.memory,
                                       work.checkpoint_seconds, description_text({job.problems()}));
  is_team_busy = true;
  for (int rank = 1; rank < team().ranks; ++rank) messages::send(rank, Subject::job, text);
  std::jthread server(serve_assistants, std::ref(dispatcher));
  work_through(job, units, dispatcher, for_this_rank(work));
  server.join();
  is_team_busy = false;
}

}  // namespace lce::blocks
