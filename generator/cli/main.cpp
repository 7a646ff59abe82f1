#include <unistd.h>
#include <lce/tasks.hpp>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <new>
#include <system_error>
#include <vector>

#include "command.hpp"
#include "help.hpp"
#include "terminal.hpp"

namespace lce::cli {
namespace {

/// Standard output that throws as soon as a write fails, so that a long listing stops at a full disk.
class CheckedOutput : public std::streambuf {
 public:
  CheckedOutput() { setp(buffer_.begin(), buffer_.end()); }

 protected:
  int sync() override {
    if (!write_bytes(STDOUT_FILENO, {pbase(), pptr()})) {
      throw std::runtime_error("cannot write the output: " + std::generic_category().message(errno));
    }
    setp(buffer_.begin(), buffer_.end());
    return 0;
  }
  int_type overflow(int_type next) override {
    sync();
    return next == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(next));
  }

 private:
  std::array<char, 1 << 16> buffer_{};
};

bool asks_for_help(const std::string& word) {
  return word == "--help" || word == "-h";
}

/// Processes that cannot work together can still derive a shard each.
void join_ranks(std::optional<MpiRanks>& ranks, const std::vector<std::string>& words) try {
  ranks.emplace(terminal());
} catch (const InputError&) {
  const auto is_shard = [](const std::string& word) {
    return word == "--shard" || word.starts_with("--shard=");
  };
  if (std::ranges::none_of(words, is_shard)) throw;
}

int dispatch(const std::vector<std::string>& words, std::ostream& out) {
  if (words.empty() || asks_for_help(words.front())) {
    out << overview_help(commands());
    return 0;
  }
  if (words.front() == "--version") {
    out << "lce " << library_version() << '\n';
    return 0;
  }
  if (words.front().starts_with('-')) {
    throw InputError("the command comes before its options, as in 'lce series --order 8'; see 'lce --help'");
  }
  const Command command = command_named(words.front());
  if (std::any_of(words.begin(), words.end(), asks_for_help)) {
    out << command_help(command);
    return 0;
  }
  return command.run(parse_arguments(command, words), out);
}

}  // namespace
}  // namespace lce::cli

int main(int argc, char** argv) {
  std::signal(SIGPIPE, SIG_DFL);  // a closed pipe ends lce quietly, even if its parent ignores the signal
  std::signal(SIGXFSZ, SIG_IGN);  // a limit on file size is reported like a full disk
  std::signal(SIGCHLD, SIG_DFL);  // if it is ignored, the exit status of the compiler is lost
  std::optional<lce::MpiRanks> ranks;  // outlives the message of an error, since its end may abort
  try {
    const std::vector<std::string> words(argv + 1, argv + argc);
    lce::cli::join_ranks(ranks, words);
    if (ranks && ranks->is_assistant()) {
      ranks->assist(lce::cli::terminal());
      return 0;
    }
    lce::cli::CheckedOutput buffer;
    std::ostream out(&buffer);
    out.exceptions(std::ios::badbit);
    const int status = lce::cli::dispatch(words, out);
    out.flush();
    return status;
  } catch (const lce::InputError& error) {
    lce::cli::say(error.what());
    return 2;
  } catch (const std::bad_alloc&) {
    lce::cli::say("out of memory");
  } catch (const std::exception& error) {
    lce::cli::say(error.what());
  }
  return 1;
}
