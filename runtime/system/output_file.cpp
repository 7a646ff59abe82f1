#include "runtime/system/output_file.hpp"

#include <fmt/format.h>
#include <unistd.h>
#include <lce/error.hpp>

#include <cerrno>

#include "runtime/system/descriptor.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {

void check_output_file(std::string_view field, const std::filesystem::path& file) {
  const auto refuse = [&](const std::string& cause) {
    throw InputError(fmt::format("{}: {} {}", field, in_quotes(file.string()), cause));
  };
  std::error_code ignored;
  if (is_directory(file, ignored)) refuse("is a folder");
  if (exists(file, ignored)) return;  // it may be a device, or a link that leads out of its folder
  const std::filesystem::path folder = absolute(file).parent_path();
  if (!is_directory(folder, ignored)) refuse("is not in a folder that exists");
  if (::access(folder.c_str(), W_OK | X_OK) != 0) refuse("cannot be created: " + system_message(errno));
}

}  // namespace lce
