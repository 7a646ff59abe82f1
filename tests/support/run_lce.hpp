#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "runtime/system/files.hpp"
#include "runtime/system/json.hpp"
#include "runtime/system/process.hpp"

// Each test program runs with LCE_CACHE set to a temporary folder of its own.
namespace lce::test {

std::filesystem::path lce_program();

/// A path in the checkout, such as "tests/formats".
std::filesystem::path source_path(std::string_view relative);

/// Runs the built command.
ProgramResult run_lce(const std::vector<std::string>& words, const ProgramOptions& options = {});

/// Splits at spaces: words("series --model ising").
std::vector<std::string> words(std::string_view line);

/// The output of a run that must succeed; and the same with `--format json` added, parsed.
std::string output_of(const std::vector<std::string>& words, const ProgramOptions& options = {});
Json json_of(std::vector<std::string> words, const ProgramOptions& options = {});

/// Checks for exit status 2, no output, and a message that contains `cause`.
void check_refused(const std::vector<std::string>& words, std::string_view cause,
                   const ProgramOptions& options = {});

bool contains(std::string_view text, std::string_view part);

/// Writes a file into `folder` and returns its path.
std::string write_file(const TemporaryFolder& folder, std::string_view name, std::string_view bytes);

}  // namespace lce::test
