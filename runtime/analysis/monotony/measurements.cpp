#include "runtime/analysis/monotony/measurements.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "runtime/input/text_file.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {

std::string Simulation::label(double size) const {
  return fmt::format("{} = {}", size_name, size);
}

std::string Simulation::place_of(const Measurement& row) const {
  return place(row.file < files.size() ? files[row.file] : "the data", row.line);
}

std::string Simulation::subject() const {
  constexpr std::size_t most_named = 3;
  std::vector<std::string> names;
  for (const std::filesystem::path file : files) {
    // Files of one name are told apart by their folders.
    const bool alike = files.size() > 1 && std::filesystem::path(files[0]).filename() ==
                                               std::filesystem::path(files[1]).filename();
    names.push_back((alike ? file.parent_path().filename() / file.filename() : file.filename()).string());
  }
  if (names.size() <= most_named) return joined(names, ", ");
  return fmt::format("{} and {} more files", names.front(), names.size() - 1);
}

}  // namespace lce
