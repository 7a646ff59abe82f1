#include "generator/engines/stars/effort/meter.hpp"

#include <utility>

#include "runtime/system/context.hpp"

namespace lce::stars {
namespace {

thread_local EffortMeter* meter_of_thread = nullptr;

}  // namespace

void spend(double nanoseconds, Stage stage) {
  check_cancelled();
  EffortMeter* const meter = meter_of_thread;
  if (meter == nullptr) return;
  meter->seconds_.at(static_cast<std::size_t>(stage)) += 1e-9 * nanoseconds;
  if ((meter->left_ -= 1e-9 * nanoseconds) < 0) throw EffortMeter::Exhausted();
}

StageSeconds EffortMeter::take() {
  return std::exchange(seconds_, {});
}

EffortMeter::EffortMeter(double budget_seconds) : left_(budget_seconds) {
  meter_of_thread = this;
}

EffortMeter::~EffortMeter() {
  meter_of_thread = nullptr;
}

}  // namespace lce::stars
