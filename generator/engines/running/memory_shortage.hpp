#pragma once

#include <stdexcept>

namespace lce {

/// Data of a run that cannot shrink have outgrown their share of the memory allowed.
struct MemoryShortage : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace lce
