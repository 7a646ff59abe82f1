#pragma once

#include <filesystem>
#include <string_view>

namespace lce {

/// Throws an InputError that names `option` if `write_atomically` is bound to fail on `file`, so that the
/// user hears of it before a long run and not after.
void check_output_file(std::string_view option, const std::filesystem::path& file);

}  // namespace lce
