#include "generator/store/program_cache.hpp"

#include <fmt/format.h>

#include "runtime/system/checksum.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/files.hpp"

namespace lce {
namespace {

constexpr const char* programs_folder = "programs-1";

/// What follows the text of a program in its file.
std::string closing_lines(const std::string& key, std::string_view text) {
  return fmt::format("key {}\nchecksum {}\n", key, checksum(text));
}

}  // namespace

std::optional<Program> find_cached_program(const std::string& key) {
  std::filesystem::path entry;
  try {
    entry = cache_path(programs_folder) / (checksum(key) + ".program");
  } catch (const std::runtime_error&) {
    return std::nullopt;  // `add_program_to_cache` says what is wrong with the folder
  }
  const std::optional<std::string> bytes = read_bytes(entry);
  if (!bytes) return std::nullopt;
  const std::size_t length = bytes->size() - std::min(bytes->size(), closing_lines(key, "").size());
  const std::string_view text = std::string_view(*bytes).substr(0, length);
  if (bytes->ends_with(closing_lines(key, text))) return lce_kernels_1::ProgramReader::read(text);
  notice("the cache entry " + entry.string() + " is damaged and will be replaced");
  return std::nullopt;
}

bool add_program_to_cache(const std::string& key, const Program& program) try {
  std::string text = program_text(program);
  text += closing_lines(key, text);
  write_atomically(cache_folder(programs_folder) / (checksum(key) + ".program"), text);
  return true;
} catch (const std::runtime_error& error) {
  if (is_first_in_task("uncached series"))
    notice(fmt::format("the series is not cached: {}. LCE_CACHE moves the cache", error.what()));
  return false;
}

}  // namespace lce
