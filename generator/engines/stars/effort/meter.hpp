#pragma once

namespace lce::stars {

/// Accounts for a step of the work, by a rough count of its nanoseconds that depends on no clock. It also
/// throws Cancelled if the task is, so every loop that can last calls it.
void spend(double nanoseconds);

/// Adds up what this thread spends while it lives, and makes `spend` throw `Exhausted` past a budget.
class EffortMeter {
 public:
  struct Exhausted {};

  explicit EffortMeter(double budget_seconds);
  ~EffortMeter();
  EffortMeter(const EffortMeter&) = delete;
  EffortMeter& operator=(const EffortMeter&) = delete;

  double seconds() const { return seconds_; }

 private:
  friend void spend(double nanoseconds);

  double budget_, seconds_ = 0;
};

}  // namespace lce::stars
