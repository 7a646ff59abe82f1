#pragma once

#include <filesystem>
#include <map>
#include <stdexcept>
#include <string>
#include <vector>

namespace lce {

struct ProgramOptions {
  std::string input = {};                               ///< its standard input
  std::filesystem::path folder = {};                    ///< where it runs; empty is the current folder
  std::map<std::string, std::string> environment = {};  ///< set on top of this process's
};

struct ProgramResult {
  int status = 0;  ///< the exit status, or 128 plus the signal that ended it
  std::string output;
  std::string errors;
};

/// A program could not be started, most often because it is not installed.
class MissingProgram : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Runs `words[0]`, looked up in PATH, and waits for it. No shell sees the words. Thread-safe. If the task is
/// cancelled, this ends the program and throws Cancelled.
ProgramResult run_program(const std::vector<std::string>& words, const ProgramOptions& options = {});

/// The words as one line that a POSIX shell splits into the same words, to show or record a command.
std::string shell_line(const std::vector<std::string>& words);

}  // namespace lce
