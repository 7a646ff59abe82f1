#pragma once

#include <functional>
#include <string>

namespace lce {

/// This process's part in a run under mpirun; without mpirun it does nothing. The program makes one.
///
/// Rank 0 runs the command. The other ranks, its assistants, only do the jobs that it sends them, so they
/// need neither the user's files nor the cache.
class Cluster {
 public:
  /// Throws InputError as `join_team` does.
  Cluster();
  /// Ends the assistants, by force if an error broke off their job.
  ~Cluster();
  Cluster(const Cluster&) = delete;
  Cluster& operator=(const Cluster&) = delete;

  bool is_assistant() const;

  /// Calls `do_job` with the text of each job of rank 0, until that rank's `Cluster` is destroyed.
  void assist(const std::function<void(const std::string&)>& do_job);
};

/// How rank 0 serves its assistants during a job, on a thread of its own.
struct Foreman {
  std::function<std::string(const std::string&)> answer;  ///< to `ask_for_work`
  std::function<void(const std::string&)> receive;        ///< what `send_results` sent
};

/// On rank 0: sends `job` to the assistants, runs `own_work`, and waits until they are done.
void work_with_assistants(const std::string& job, const Foreman& foreman,
                          const std::function<void()>& own_work);

// On an assistant, from any of its threads.
std::string ask_for_work(const std::string& question);
void send_results(const std::string& text);

/// Throws unless an assistant has found the same fingerprint of a job as rank 0.
void require_same_job(const std::string& own, const std::string& of_first_rank);

}  // namespace lce
