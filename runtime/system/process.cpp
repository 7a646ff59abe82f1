#include "runtime/system/process.hpp"

#include <poll.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <cerrno>
#include <csignal>

#include "runtime/system/context.hpp"
#include "runtime/system/descriptor.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

/// A file in memory. Unlike a pipe it never fills, so neither side can block the other.
class MemoryFile {
 public:
  explicit MemoryFile(std::string_view bytes = {}) : file_(::memfd_create("lce", MFD_CLOEXEC)) {
    if (number() < 0 || !write_all(number(), bytes)) {
      throw std::runtime_error("cannot prepare a program's input and output: " + system_message(errno));
    }
    ::lseek(number(), 0, SEEK_SET);
  }
  int number() const { return file_.number(); }
  std::string bytes() const {
    ::lseek(number(), 0, SEEK_SET);
    return read_all(number()).value_or("");
  }

 private:
  Descriptor file_;
};

std::vector<std::string> environment_with(const std::map<std::string, std::string>& changes) {
  std::vector<std::string> entries;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string text = *entry;
    if (!changes.contains(text.substr(0, text.find('=')))) entries.push_back(text);
  }
  for (const auto& [name, value] : changes) entries.push_back(joined({name, value}, "="));
  return entries;
}

std::vector<char*> null_terminated(const std::vector<std::string>& texts) {
  std::vector<char*> pointers(texts.size() + 1, nullptr);
  for (std::size_t i = 0; i < texts.size(); ++i) pointers[i] = const_cast<char*>(texts[i].c_str());
  return pointers;
}

/// Waits for the end of `child`, without collecting it. False as soon as the task is cancelled.
bool outlasts(pid_t child) {
  TaskScope* const scope = TaskScope::current();
  const Descriptor process(scope == nullptr ? -1 : static_cast<int>(::syscall(SYS_pidfd_open, child, 0)));
  pollfd ended{process.number(), POLLIN, 0};
  while (process.number() >= 0) {  // before Linux 5.3 there is no such descriptor, and no early end
    const int ready = ::poll(&ended, 1, 50);
    if (scope->poll()) return false;
    if (ready > 0 || (ready < 0 && errno != EINTR)) break;
  }
  return true;
}

std::string shell_word(const std::string& word) {
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 || std::string_view("+,-./:=@_").find(c) != std::string_view::npos;
  };
  if (!word.empty() && std::all_of(word.begin(), word.end(), is_plain)) return word;
  std::string text = "'";
  for (const char c : word) text += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return text + "'";
}

}  // namespace

ProgramResult run_program(const std::vector<std::string>& words, const ProgramOptions& options) {
  const MemoryFile input(options.input), output, errors;
  const std::vector<std::string> environment = environment_with(options.environment);
  const std::vector<char*> word_pointers = null_terminated(words);
  const std::vector<char*> environment_pointers = null_terminated(environment);

  posix_spawn_file_actions_t actions;
  ::posix_spawn_file_actions_init(&actions);
  ::posix_spawn_file_actions_adddup2(&actions, input.number(), STDIN_FILENO);
  ::posix_spawn_file_actions_adddup2(&actions, output.number(), STDOUT_FILENO);
  ::posix_spawn_file_actions_adddup2(&actions, errors.number(), STDERR_FILENO);
  if (!options.folder.empty()) ::posix_spawn_file_actions_addchdir_np(&actions, options.folder.c_str());
  pid_t child = 0;
  const int error = ::posix_spawnp(&child, words.front().c_str(), &actions, nullptr, word_pointers.data(),
                                   environment_pointers.data());
  ::posix_spawn_file_actions_destroy(&actions);
  if (error != 0) throw MissingProgram("cannot run " + words.front() + ": " + system_message(error));

  const bool is_cancelled = !outlasts(child);
  if (is_cancelled) ::kill(child, SIGTERM);
  int status = 0;
  while (::waitpid(child, &status, 0) < 0) {
    if (errno != EINTR)
      throw std::runtime_error("lost track of " + words.front() + ": " + system_message(errno));
  }
  if (is_cancelled) throw Cancelled();
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), output.bytes(), errors.bytes()};
}

std::string shell_line(const std::vector<std::string>& words) {
  std::vector<std::string> shown(words.size());
  std::transform(words.begin(), words.end(), shown.begin(), shell_word);
  return joined(shown, " ");
}

}  // namespace lce
