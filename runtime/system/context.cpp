#include "runtime/system/context.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <ctime>
#include <utility>

#include "runtime/system/descriptor.hpp"
#include "runtime/system/mentions.hpp"

namespace lce {
namespace {

constexpr double quiet_seconds = 1;
constexpr double seconds_before_notices = 30;
constexpr double seconds_between_reports = 0.25;
constexpr double seconds_between_polls = 0.04;

thread_local TaskScope* current_scope = nullptr;

double now() {
  timespec time{};
  ::clock_gettime(CLOCK_MONOTONIC_COARSE, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

}  // namespace

TaskScope::TaskScope(const Context& context)
    : context_(context), outer_(std::exchange(current_scope, this)) {}

TaskScope::~TaskScope() {
  deliver_notices();
  current_scope = outer_;
}

TaskScope* TaskScope::current() {
  return current_scope;
}

void TaskScope::deliver_notices() {
  std::vector<std::string> due;
  {
    const std::scoped_lock lock(mutex_);
    due.swap(notices_);
  }
  for (const std::string& message : due) context_.notice(message);
}

bool TaskScope::poll() {
  if (const double time = is_on_caller() ? now() : 0; time > 0 && time >= next_poll_) {
    next_poll_ = time + seconds_between_polls;
    deliver_notices();
    if (progress_ != nullptr) progress_->report_if_due(time);
    if (context_.cancelled && !cancelled_ && context_.cancelled()) cancelled_ = true;
  }
  return cancelled_.load(std::memory_order_relaxed);
}

WorkerScope::WorkerScope(TaskScope* scope) : outer_(std::exchange(current_scope, scope)) {}

WorkerScope::~WorkerScope() {
  current_scope = outer_;
}

std::string spelled(std::string_view message) {
  const bool has_own = current_scope != nullptr && current_scope->context_.spelling;
  return has_own ? spelled(message, current_scope->context_.spelling) : spelled(message, cpp_spelling);
}

void notice(std::string_view message) {
  TaskScope* const scope = current_scope;
  if (scope == nullptr || !scope->context_.notice) {
    write_all(STDERR_FILENO, "lce: " + spelled(message) + '\n');  // one write, so that threads do not mix
    return;
  }
  std::string text = spelled(message);
  {
    const std::scoped_lock lock(scope->mutex_);
    scope->notices_.push_back(std::move(text));
  }
  if (scope->is_on_caller()) scope->deliver_notices();
}

bool is_first_in_task(const std::string& event) {
  if (current_scope == nullptr) return true;
  const std::scoped_lock lock(current_scope->mutex_);
  return current_scope->events_.insert(event).second;
}

void check_cancelled() {
  if (current_scope != nullptr && current_scope->poll()) throw Cancelled();
}

std::string duration_text(double seconds) {
  constexpr double minute = 60, hour = 60 * minute, day = 24 * hour, year = 365.25 * day;
  if (seconds < 1.5 * minute) return fmt::format("{:.0f} s", seconds);
  if (seconds < 1.5 * hour) return fmt::format("{:.0f} min", seconds / minute);
  if (seconds < 2 * day) return fmt::format("{:.1f} h", seconds / hour);
  if (seconds < 2 * year) return fmt::format("{:.0f} days", seconds / day);
  return fmt::format("{:.3g} years", seconds / year);
}

Progress::Progress(std::string stage, double total, double done)
    : stage_(std::move(stage)),
      total_(total),
      done_before_(done),
      start_(now()),
      next_report_(start_ + quiet_seconds),
      done_(done) {
  TaskScope* const scope = current_scope;
  if (scope == nullptr || !scope->is_on_caller() || scope->progress_ != nullptr) return;
  if (!scope->context_.progress) next_report_ = start_ + seconds_before_notices;
  scope_ = scope;
  scope_->progress_ = this;
}

Progress::~Progress() {
  if (scope_ == nullptr) return;
  scope_->progress_ = nullptr;
  if (was_reported_) scope_->context_.progress({stage_, std::min(done_ / total_, 1.0), 0, true});
}

void Progress::report_if_due(double time) {
  const double done = std::min(done_.load(), total_);
  if (time < next_report_ || done <= done_before_) return;
  const double left = (time - start_) * (total_ - done) / (done - done_before_);
  if (!scope_->context_.progress) {
    next_report_ = time + (time - start_);
    if (left > seconds_before_notices)
      notice(fmt::format("{}: {:.0f}%, about {} left", stage_, 100 * done / total_, duration_text(left)));
    return;
  }
  next_report_ = time + seconds_between_reports;
  was_reported_ = true;
  scope_->context_.progress({stage_, done / total_, left, false});
}

}  // namespace lce
