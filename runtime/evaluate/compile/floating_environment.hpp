#pragma once

#include <cfenv>

namespace lce {

/// While this lives, the thread rounds to nearest and keeps subnormal numbers. Afterwards it is as before.
///
/// A library that was linked with -ffast-math makes the thread that loads it flush subnormal numbers to 0.
class DefaultFloatingEnvironment {
 public:
  DefaultFloatingEnvironment() {
    std::fegetenv(&before_);
    std::fesetenv(FE_DFL_ENV);
  }
  ~DefaultFloatingEnvironment() { std::fesetenv(&before_); }
  DefaultFloatingEnvironment(const DefaultFloatingEnvironment&) = delete;
  DefaultFloatingEnvironment& operator=(const DefaultFloatingEnvironment&) = delete;

 private:
  std::fenv_t before_{};
};

}  // namespace lce
