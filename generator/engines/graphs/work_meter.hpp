#pragma once

#include <limits>

#include "runtime/system/context.hpp"

namespace lce::graphs {

/// Adds up the nominal cost of the steps taken, for `Forecast`. Unlike a clock, it reads the same in every
/// run. It also calls `check_cancelled`, about once in each nominal millisecond.
class WorkMeter {
 public:
  /// Thrown to end a trial run that has used up its budget.
  struct Exhausted {};

  explicit WorkMeter(double budget_seconds = std::numeric_limits<double>::infinity())
      : budget_(budget_seconds) {}

  void spend_microseconds(double cost) {
    seconds_ += cost * 1e-6;
    if (seconds_ > budget_) throw Exhausted();
    if (seconds_ < next_check_) return;
    next_check_ = seconds_ + 1e-3;
    check_cancelled();
  }

  double seconds() const { return seconds_; }

 private:
  double budget_;
  double seconds_ = 0;
  double next_check_ = 0;
};

}  // namespace lce::graphs
