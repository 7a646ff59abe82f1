#pragma once

#include <lce/messages.hpp>

#include <string>
#include <string_view>
#include <vector>

// Phrases for messages. lce/messages.hpp declares those that clients use too.
namespace lce {

std::string joined(const std::vector<std::string>& parts, std::string_view separator);

}  // namespace lce
