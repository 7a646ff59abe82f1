#pragma once

#include <array>

namespace lce::stars {

/// Each stage grows with the order at its own rate.
enum class Stage { listing, embedding, weighing };
using StageSeconds = std::array<double, 3>;

/// Accounts for a step of the work, by a rough count of its nanoseconds that depends on no clock. It also
/// throws Cancelled if the task is, so every loop that can last calls it.
void spend(double nanoseconds, Stage stage = Stage::weighing);

/// Adds up what this thread spends while it lives, and makes `spend` throw `Exhausted` past a budget.
class EffortMeter {
 public:
  struct Exhausted {};

  explicit EffortMeter(double budget_seconds);
  ~EffortMeter();
  EffortMeter(const EffortMeter&) = delete;
  EffortMeter& operator=(const EffortMeter&) = delete;

  /// What was spent since the last call.
  StageSeconds take();

 private:
  friend void spend(double nanoseconds, Stage stage);

  double left_;
  StageSeconds seconds_{};
};

}  // namespace lce::stars
