#pragma once

#include <lce/messages.hpp>

#include <exception>
#include <functional>
#include <string>

namespace lce {

/// How far the present stage of a task has come.
struct ProgressReport {
  std::string stage;        ///< "summing blocks"
  double done = 0;          ///< from 0 to 1
  double seconds_left = 0;  ///< an estimate, for this stage alone
  bool finished = false;    ///< the last report of a stage, also of one that failed
};

/// Thrown by a task once `Context::cancelled` returns true. A long derivation keeps its last checkpoint.
class Cancelled : public std::exception {
 public:
  const char* what() const noexcept override { return "cancelled"; }
};

/// How a task talks to its caller. Every member may be left empty.
///
/// `notice`, `progress` and `cancelled` are called only on the thread that called the task, so they need no
/// locks, and must not throw.
struct Context {
  /// Gets warnings and announcements, one line each. By default they go to standard error.
  std::function<void(const std::string&)> notice = {};

  /// Gets up to four reports a second, from the stages that last longer than a second.
  std::function<void(const ProgressReport&)> progress = {};

  /// Asked about 20 times a second.
  std::function<bool()> cancelled = {};

  /// Writes the fields that messages refer to. By default `cpp_spelling`. Any thread may call it.
  std::function<std::string(const Mention&)> spelling = {};
};

}  // namespace lce
