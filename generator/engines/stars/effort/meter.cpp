#include "generator/engines/stars/effort/meter.hpp"

#include "runtime/system/context.hpp"

namespace lce::stars {
namespace {

thread_local EffortMeter* meter_of_thread = nullptr;

}  // namespace

void spend(double nanoseconds) {
  check_cancelled();
  EffortMeter* const meter = meter_of_thread;
  if (meter != nullptr && (meter->seconds_ += 1e-9 * nanoseconds) > meter->budget_)
    throw EffortMeter::Exhausted();
}

EffortMeter::EffortMeter(double budget_seconds) : budget_(budget_seconds) {
  meter_of_thread = this;
}

EffortMeter::~EffortMeter() {
  meter_of_thread = nullptr;
}

}  // namespace lce::stars
