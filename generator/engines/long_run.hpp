#pragma once

#include <functional>
#include <string>

#include "generator/engines/running/work_options.hpp"

namespace lce {

/// What the notices of a long derivation say.
struct LongRun {
  std::string subject;              ///< "chi2 on fcc to order 20 by blocks"
  double cpu_seconds = 0;           ///< from trials at lower orders
  std::function<void()> warn = {};  ///< gives the caller's own notices, if the run is long
  double guessed_cpu_seconds = 0;   ///< the engine's own estimate, which needs no clock
};

/// Announces the time of a run that takes about a minute or more. If the engine measures its own pace, the
/// announcement waits for that, and the run must use the options returned.
WorkOptions announced(const LongRun& run, bool measures_pace, WorkOptions work);

}  // namespace lce
