#pragma once

#include <lce/context.hpp>

#include <string>
#include <string_view>

namespace lce::cli {

/// Writes "lce: message" as a line on standard error.
void say(std::string_view message);

/// The context of the command's tasks: messages name options, and progress shows on a terminal.
const Context& terminal();

/// Leaves the cause of a failure in errno.
bool write_bytes(int descriptor, std::string_view bytes);

}  // namespace lce::cli
