#pragma once

#include <string>
#include <vector>

#include "command.hpp"

namespace lce::cli {

std::string overview_help(const std::vector<Command>& commands);
std::string command_help(const Command& command);

/// lce(1), in roff.
std::string man_page(const std::vector<Command>& commands);

/// A script that teaches bash the commands, their options and the options' choices.
std::string bash_completion(const std::vector<Command>& commands);

}  // namespace lce::cli
