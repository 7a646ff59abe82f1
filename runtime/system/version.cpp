#include "runtime/system/version.hpp"

namespace lce {

std::string_view version() {
  return LCE_VERSION;
}

}  // namespace lce
