#pragma once

#include <filesystem>
#include <string_view>

namespace lce {

/// Throws an InputError if `write_atomically` is bound to fail on `file`, so that the user hears of it before
/// a long run and not after. `field` starts the message: it is the mark of a field, such as "@(plot)".
void check_output_file(std::string_view field, const std::filesystem::path& file);

}  // namespace lce
