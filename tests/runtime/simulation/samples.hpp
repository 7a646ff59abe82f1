#pragma once

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <cmath>
#include <fstream>
#include <map>

#include "runtime/analysis/simulation/read.hpp"
#include "runtime/input/separated.hpp"
#include "runtime/system/files.hpp"
#include "runtime/system/suggest.hpp"
#include "tests/support/refusal.hpp"

// Invented measurements for the sizes 16 and 48, and files of any shape that hold them.
namespace lce::simulation {

constexpr int sample_rows = 6;

inline double sample_coupling(int row) {
  return (40 + row) / 100.0;
}

inline double sample_chi(int size, int row) {
  return (size * 25 + 81 * row * (sample_rows - row) + row) / 100.0;
}

inline double sample_error(int size, int row) {
  return (size + row) / 100.0;
}

/// In a line that starts with `@16 ` or `@48 `, each of these stands for its value, and the line for all
/// rows: {L} size, {b} coupling, {x} chi, {e} its error, {d} the digits of that, {v} its square, {r} error /
/// chi, {X} and {E} chi and error of size 48, {m} and {s} another observable and its error, {i} the row
/// from 1.
inline std::string expanded(std::string_view pattern) {
  std::string text;
  for (const std::string_view line : separated(pattern, '\n')) {
    if (!line.starts_with('@')) {
      text.append(line) += '\n';
      continue;
    }
    const int size = line[1] == '1' ? 16 : 48;
    for (int row = 0; row < sample_rows; ++row) {
      const double chi = sample_chi(size, row), error = sample_error(size, row);
      const auto fixed = [](double value) { return fmt::format("{:.2f}", value); };
      text += fmt::format(
          fmt::runtime(line.substr(4)), fmt::arg("L", size), fmt::arg("b", fixed(sample_coupling(row))),
          fmt::arg("x", fixed(chi)), fmt::arg("e", fixed(error)), fmt::arg("d", size + row),
          fmt::arg("v", error * error), fmt::arg("r", error / chi), fmt::arg("X", fixed(sample_chi(48, row))),
          fmt::arg("E", fixed(sample_error(48, row))), fmt::arg("m", fixed(9.37 + row + size)),
          fmt::arg("s", fixed(0.05 + row / 50.0)), fmt::arg("i", row + 1));
      text += '\n';
    }
  }
  return text;
}

using Files = std::vector<std::pair<std::string, std::string>>;  ///< names and patterns

inline Simulation read_files(const Files& files, const DataOptions& options = {}) {
  const TemporaryFolder folder;
  std::vector<std::filesystem::path> paths;
  for (const auto& [name, pattern] : files) {
    std::filesystem::create_directories(paths.emplace_back(folder.path() / name).parent_path());
    std::ofstream(paths.back()) << expanded(pattern);
  }
  return read_simulation(paths, options);
}

inline Simulation read_one(const std::string& pattern, const DataOptions& options = {}) {
  return read_files({{"data.txt", pattern}}, options);
}

/// A header above the rows of both sizes.
inline std::string both(const std::string& header, const std::string& row) {
  return header + "\n@16 " + row + "\n@48 " + row;
}

/// "with errors" or "without errors" if the sample was read rightly, and otherwise what went wrong.
inline std::string outcome(const Files& files, const DataOptions& options = {}) {
  Simulation read;
  if (std::string refusal = test::refusal_of([&] { read = read_files(files, options); });
      refusal != "accepted")
    return refusal;
  const auto near = [](double a, double b) { return std::abs(a - b) < 1e-9; };
  bool right = read.volumes.size() == 2;
  for (std::size_t i = 0; right && i < 2; ++i) {
    const int size = i == 0 ? 16 : 48;
    const VolumeData& volume = read.volumes[i];
    right = volume.size == size && volume.rows.size() == sample_rows;
    for (int row = 0; right && row < sample_rows; ++row) {
      const Measurement& got = volume.rows[row];
      right = near(got.coupling, sample_coupling(row)) && near(got.chi, sample_chi(size, row)) &&
              near(got.error, read.has_errors ? sample_error(size, row) : 0);
    }
  }
  return !right ? "misread: " + read.notices.front() : read.has_errors ? "with errors" : "without errors";
}

inline void check_reads(const std::string& expected, const std::vector<std::string>& patterns,
                        const DataOptions& options = {}) {
  for (const std::string& pattern : patterns) {
    CAPTURE(pattern);
    CHECK(outcome({{"data.txt", pattern}}, options) == expected);
  }
}

inline bool has_notice(const Simulation& read, std::string_view part) {
  return spelled(joined(read.notices, "\n"), command_spelling).find(part) != std::string::npos;
}

}  // namespace lce::simulation
