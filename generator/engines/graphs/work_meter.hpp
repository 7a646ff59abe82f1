#pragma once

#include <cstddef>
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
    if (++checks_ % 128 == 0) check_memory();
  }

  double seconds() const { return seconds_; }

 private:
  /// Stops with the cause before the system ends the process. The polynomials in many components can grow
  /// faster than any trial shows.
  void check_memory();

  long checks_ = 0;
  std::size_t first_resident_ = 0;  ///< at the first check
  double budget_;
  double seconds_ = 0;
  double next_check_ = 0;
};

}  // namespace lce::graphs
