#include "runtime/evaluate/compile/compiler.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <cstdlib>
#include <sstream>

#include "runtime/system/checksum.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/descriptor.hpp"
#include "runtime/system/files.hpp"
#include "runtime/system/process.hpp"

namespace lce {
namespace {

constexpr const char* library_name = "library.so";
constexpr std::size_t longest_diagnostics = 3000;

/// CXX is a program and its options, or one path with blanks in it.
std::vector<std::string> compiler_words() {
  const char* const variable = std::getenv("CXX");
  const std::string chosen = variable != nullptr ? variable : "";
  if (std::error_code ignored; std::filesystem::is_regular_file(chosen, ignored)) return {chosen};
  std::vector<std::string> words;
  std::istringstream compiler(chosen);
  for (std::string word; compiler >> word;) words.push_back(word);
  if (words.empty()) words.emplace_back("c++");
  return words;
}

std::vector<std::string> compiler_command(const Package& package) {
  std::vector<std::string> words = compiler_words();
  if (words.front().find('/') != std::string::npos) words.front() = std::filesystem::absolute(words.front());
  words.insert(words.end(), {"-std=c++17", "-O2", "-fPIC", "-shared", "-Iinclude", "-o", library_name});
  for (const auto& [path, text] : package.files) {
    if (path.starts_with("src/") && path.ends_with(".cpp")) words.push_back(path);
  }
  return words;
}

/// Includes the processor architecture, since machines of different kinds may share a home folder.
std::string cache_key(const Package& package, const std::vector<std::string>& command) {
  utsname system{};
  ::uname(&system);
  std::string identity = shell_line(command) + system.machine;
  for (const auto& [path, text] : package.files) identity.append(path).append(checksum(text));
  return checksum(identity);
}

std::string compile(const Package& package, const std::vector<std::string>& command) {
  const TemporaryFolder folder;
  write_files(folder.path(), package.files);
  ProgramResult result;
  try {
    result = run_program(command, {.folder = folder.path()});
  } catch (const MissingProgram& error) {
    throw std::runtime_error(std::string("the evaluator needs a C++ compiler, but lce ") + error.what() +
                             ". Install g++, or name a compiler in the variable CXX");
  }
  const std::optional<std::string> library = read_bytes(folder.path() / library_name);
  if (result.status != 0 || !library) {
    throw std::runtime_error("the compiler made no library, and ended with status " +
                             std::to_string(result.status) + ":\n" + shell_line(command) + '\n' +
                             (result.errors + result.output).substr(0, longest_diagnostics));
  }
  return *library;
}

/// A cache entry is the library followed by its checksum, which the loader ignores.
bool is_intact(std::string_view entry) {
  const std::size_t digits = checksum("").size();
  return entry.size() > digits && entry.ends_with(checksum(entry.substr(0, entry.size() - digits)));
}

/// The bytes of a file, if it belongs to this user. Others may have written to the cache folder before it was
/// made private.
std::optional<std::string> read_own_file(const std::filesystem::path& path) {
  const Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status {};
  if (::fstat(file.number(), &status) != 0 || status.st_uid != ::geteuid()) return std::nullopt;
  return read_all(file.number());
}

std::optional<SharedLibrary> cached_library(const std::filesystem::path& entry) {
  const std::optional<std::string> bytes = read_own_file(entry);
  if (!bytes || !is_intact(*bytes)) return std::nullopt;
  try {
    return SharedLibrary(*bytes);
  } catch (const std::runtime_error&) {
    return std::nullopt;  // as when a node with newer system libraries has compiled it
  }
}

void report_no_cache(const std::exception& error) {
  notice(std::string("the compiled evaluator is not cached: ") + error.what());
}

}  // namespace

SharedLibrary compiled_library(const Package& package) {
  const std::vector<std::string> command = compiler_command(package);
  std::filesystem::path entry;
  try {
    entry = cache_folder("evaluators-1") / (cache_key(package, command) + ".so");
  } catch (const std::runtime_error& error) {
    report_no_cache(error);
  }
  if (const std::optional<SharedLibrary> cached = cached_library(entry)) return *cached;

  const std::string library = compile(package, command);
  SharedLibrary loaded(library);
  try {
    if (!entry.empty()) write_atomically(entry, library + checksum(library));
  } catch (const std::runtime_error& error) {
    report_no_cache(error);
  }
  return loaded;
}

}  // namespace lce
