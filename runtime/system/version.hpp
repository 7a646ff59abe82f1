#pragma once

#include <string_view>

namespace lce {

std::string_view version();

}  // namespace lce
