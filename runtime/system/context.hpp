#pragma once

#include <lce/context.hpp>

#include <any>
#include <atomic>
#include <map>
#include <mutex>
#include <set>
#include <string>
#include <string_view>
#include <thread>
#include <vector>

// The Context of the task that this thread works for. `parallel_for` passes it on to its workers, so code at
// any depth can give a notice, report progress or stop without being handed an argument for that.
namespace lce {

class Progress;

/// Makes `context` that of the calling thread, for the length of one task.
class TaskScope {
 public:
  explicit TaskScope(const Context& context);
  ~TaskScope();
  TaskScope(const TaskScope&) = delete;
  TaskScope& operator=(const TaskScope&) = delete;

  /// Null outside a task.
  static TaskScope* current();

  /// On the thread that called the task, runs those callbacks of the context that are due. Any thread may
  /// call it, to learn whether the task is cancelled.
  bool poll();

  /// The threads that the task's request allows, for work that is not handed a number; 0 is all cores.
  std::atomic<int> threads = 0;

  /// What the task has read, by a name for its source, since a pipe can be read only once. Only the thread
  /// that called the task may use it.
  std::map<std::string, std::any> inputs;

 private:
  friend class Progress;
  friend void notice(std::string_view message);
  friend bool is_first_in_task(const std::string& event);
  friend std::string spelled(std::string_view message);

  bool is_on_caller() const { return std::this_thread::get_id() == caller_; }
  void deliver_notices();

  const Context& context_;
  TaskScope* outer_;
  std::thread::id caller_ = std::this_thread::get_id();
  std::atomic<bool> cancelled_ = false;
  std::mutex mutex_;
  std::vector<std::string> notices_;  ///< from other threads, until the caller's thread delivers them
  std::set<std::string> events_;
  Progress* progress_ = nullptr;
  double next_poll_ = 0;
};

/// Has another thread work for the task of `scope`, which may be null, until the end of this object's life.
class WorkerScope {
 public:
  explicit WorkerScope(TaskScope* scope);
  ~WorkerScope();
  WorkerScope(const WorkerScope&) = delete;
  WorkerScope& operator=(const WorkerScope&) = delete;

 private:
  TaskScope* outer_;
};

/// `message` with its marks (mentions.hpp) spelled as the task's caller wants them.
std::string spelled(std::string_view message);

/// Gives the task's caller a line, which may hold marks. Outside a task it goes to standard error.
void notice(std::string_view message);

/// Whether this is the first call with `event` in the task, so that a notice is not repeated.
bool is_first_in_task(const std::string& event);

/// Throws Cancelled if the task is. It takes a few nanoseconds: every loop that can last should call it.
void check_cancelled();

/// Reports the share of a stage that is done. Of nested stages only the outermost is reported. A caller
/// that takes no progress, such as a batch job, gets a `notice` of the time left each time that a long stage
/// has doubled its age.
class Progress {
 public:
  /// `total` is the work in any unit; `done` is the part that an earlier run finished.
  Progress(std::string stage, double total, double done = 0);
  ~Progress();
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  /// Any thread may call it.
  void advance(double work = 1) { done_ += work; }
  /// The same, with all the work that is done.
  void reach(double done) { done_ = done; }

 private:
  friend class TaskScope;
  void report_if_due(double time);

  TaskScope* scope_ = nullptr;  ///< null if nobody listens
  std::string stage_;
  double total_;
  double done_before_;
  double start_;
  double next_report_;
  bool was_reported_ = false;
  std::atomic<double> done_;
};

}  // namespace lce
