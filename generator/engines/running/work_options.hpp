#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <vector>

namespace lce {

namespace blocks {
struct Tampering;
}

/// How an engine may use the machine. No result depends on these.
struct WorkOptions {
  int threads = 0;                    ///< 0 is all cores
  std::size_t memory = 0;             ///< bytes; 0 is the engine's default
  std::filesystem::path checkpoints;  ///< the folder in which long runs save their state; empty is none
  double checkpoint_seconds = 20;     ///< a killed run loses the work of twice this long at most
  /// If set, a finished run appends the path of its checkpoint, for the caller to remove once the result is
  /// stored.
  std::vector<std::filesystem::path>* spent_checkpoints = nullptr;
  /// If set, an engine that measures its own pace calls it once, early in a run, with the seconds that its
  /// sum still needs. Any thread may be the one.
  std::function<void(double)> forecast = {};
  bool is_trial = false;  ///< the run is only measured, so it leaves the other MPI ranks alone
  bool witness = true;    ///< the block engine checks itself (blocks/witness/)
  const blocks::Tampering* tampering = nullptr;  ///< for the tests of that
};

}  // namespace lce
