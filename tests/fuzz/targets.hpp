#pragma once

#include <lce/error.hpp>

#include <cmath>
#include <fstream>
#include <functional>
#include <map>
#include <sstream>
#include <stdexcept>

#include "generator/canonical/matrix_file.hpp"
#include "generator/cli/options.hpp"
#include "generator/engines/blocks/summing/tally.hpp"
#include "generator/engines/running/problem_text.hpp"
#include "generator/engines/stars/summing/pieces.hpp"
#include "generator/problem/lattices/lattice_file.hpp"
#include "generator/store/series_table.hpp"
#include "generator/tasks/model_fields.hpp"
#include "generator/tasks/problem_fields.hpp"
#include "generator/verify/table_file.hpp"
#include "runtime/analysis/series_file.hpp"
#include "runtime/analysis/simulation/read.hpp"
#include "runtime/analysis/simulation/stated_size.hpp"
#include "runtime/evaluate/compile/package_files.hpp"
#include "runtime/evaluate/scan/points.hpp"
#include "runtime/input/table.hpp"
#include "runtime/models/cumulants.hpp"
#include "runtime/models/formulas.hpp"
#include "runtime/system/checksum.hpp"
#include "runtime/system/files.hpp"
#include "tests/support/models.hpp"

// Each target gives bytes to one reader. It may throw InputError, and must not fail in any other way.
namespace lce::fuzz {

inline std::filesystem::path file_with(const std::string& bytes, const char* name = "input") {
  static const TemporaryFolder folder;
  std::filesystem::path path = folder.path() / name;
  std::filesystem::remove(path);  // ext4 waits for the disk when a file is overwritten
  std::ofstream(path, std::ios::binary) << bytes;
  return path;
}

inline void use_model(const Model& model) {
  describe(model);
  symmetries_of(model);
  const Variables variables = variables_of(model);
  const auto second = [](Symbol::Kind kind, std::size_t size) {
    Symbol cumulant{kind, std::vector<int>(std::max<std::size_t>(size, 1))};
    cumulant.indices.back() = 2;
    return cumulant;
  };
  const std::size_t rows = link_rows(model);
  const std::vector<Symbol> symbols = {second(Symbol::Kind::site_cumulant, variables.components.size()),
                                       second(Symbol::Kind::link_cumulant, rows * rows)};
  closed_forms(model, symbols);
  has_exact_values(model);
  symbol_values(model, symbols, 16);
}

inline void formula(const std::string& bytes) {
  ModelRequest request;
  request.sites.push_back({"", action_measure(bytes, "phi", "--action")});
  use_model(assemble_model(request));
}

inline void table(const std::string& bytes) {
  for (const Cells cells : {Cells::integers, Cells::numbers}) {
    const Table read = read_table(TableReader(LineReader("table", bytes), cells));
    find_column(read, {"kappa", "chi"});
    for (const Row& row : read.rows) {
      if (row.cells.empty()) throw std::logic_error("an empty row");
      if (cells == Cells::numbers) double_at(read, row, row.cells.size() - 1);
    }
  }
}

inline void walk(ScanPoints points) {
  for (const double value : points.next(1000)) {
    if (!std::isfinite(value)) throw std::logic_error("a point is not finite");
  }
}

inline std::vector<std::string> lines_of(const std::string& bytes) {
  std::vector<std::string> lines;
  std::istringstream stream(bytes);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

/// A value of --vary on each line.
inline void ranges(const std::string& bytes) {
  std::vector<Range> all;
  for (const std::string& line : lines_of(bytes)) all.push_back(parse_range(line));
  walk(ScanPoints(all));
}

inline void points(const std::string& bytes) {
  walk(ScanPoints({}, TableReader(LineReader("points", bytes)), {"R", "lambda", "r", "sigma"}));
}

/// A word of a command line on each line. The options that name files are left out.
inline void options(const std::string& bytes) {
  static const cli::Command command = [] {
    cli::Command shared;
    shared.groups = {cli::observable_options(), cli::lattice_options(), cli::open_model_options(),
                     cli::work_options()};
    for (cli::OptionGroup& group : shared.groups)
      std::erase_if(group.options, [](const cli::Option& option) { return option.value == "FILE"; });
    return shared;
  }();
  const auto request =
      cli::request_from<DeriveRequest>(cli::parse_arguments(command, lines_of("derive\n" + bytes)));
  derive_options_from(request);
  const Problem problem = problem_from(request, variables_of(model_from(request)), 2);
  check_defined(problem);
  problem_key(problem);
}

/// A shard or a checkpoint without its last line, since no mutation would pass the checksum.
inline void shard(const std::string& bytes) {
  const std::string text = bytes + "checksum " + checksum(bytes) + '\n';
  const std::string description = (text.starts_with(stars::pieces_format) ? stars::read_pieces(text).first
                                                                          : blocks::read_tally(text).first)
                                      .description;
  if (description.empty()) return;
  for (const Problem& problem : read_description(description).problems) {
    check_defined(problem);
    problem_key(problem);
  }
}

inline void manifest(const std::string& bytes) {
  read_manifest(file_with(bytes, manifest_name).parent_path());
}

/// Files of simulation data. A line `>NAME` starts another file, and one such as `--chi 3` gives an option.
inline void simulation_files(const std::string& bytes) {
  simulation::DataOptions options;
  const std::map<std::string, std::optional<std::string>*> columns = {
      {"--size ", &options.size_column},         {"--volume ", &options.volume_column},
      {"--coupling ", &options.coupling_column}, {"--temperature ", &options.temperature_column},
      {"--chi ", &options.chi_column},           {"--error ", &options.error_column}};
  std::vector<std::string> names;
  std::vector<std::string> texts;
  for (const std::string& line : lines_of(bytes)) {
    const std::string word = line.substr(0, line.find(' ') + 1);
    if (columns.contains(word)) {
      *columns.at(word) = line.substr(word.size());
    } else if (line == "--sizes") {
      options.sizes.push_back(8.0 * static_cast<double>(options.sizes.size() + 1));
    } else {
      if (line.starts_with('>') || texts.empty()) names.push_back(line), texts.emplace_back();
      if (!line.starts_with('>')) texts.back() += line + '\n';
    }
  }
  if (texts.empty() || texts.size() > 8) return;
  simulation::sizes_in_paths(names);
  std::vector<std::filesystem::path> files;
  for (std::size_t i = 0; i < texts.size(); ++i) {
    std::string name = std::string(i + 1, '_') + (names[i].starts_with('>') ? names[i].substr(1, 60) : "");
    std::erase_if(name, [](char c) { return c == '/' || c == 0; });
    files.push_back(file_with(texts[i], name.c_str()));
  }
  const auto remove_files = [&](const void*) {
    for (const std::filesystem::path& file : files) std::filesystem::remove(file);
  };
  const std::unique_ptr<const void, decltype(remove_files)> cleanup(&files, remove_files);
  for (const VolumeData& volume : simulation::read_simulation(files, options).volumes) {
    if (volume.rows.empty() || !(volume.size > 0)) throw std::logic_error("an empty volume");
    for (const Measurement& row : volume.rows) {
      if (!std::isfinite(row.coupling) || !(row.chi > 0 && row.error >= 0))
        throw std::logic_error("a bad row");
    }
  }
}

/// tests/fuzz/inputs has a folder of inputs for each: samples, and all that fuzzing has found.
inline std::map<std::string, std::function<void(const std::string&)>> targets() {
  return {
      {"formula", formula},
      {"table", table},
      {"ranges", ranges},
      {"points", points},
      {"options", options},
      {"shard", shard},
      {"manifest", manifest},
      {"polynomials", [](const std::string& bytes) { read_table_file(file_with(bytes)); }},
      {"model", [](const std::string& bytes) { use_model(test::model_of(bytes)); }},
      {"lattice", [](const std::string& bytes) { read_lattice_file(file_with(bytes)); }},
      {"matrix", [](const std::string& bytes) { read_matrix_file(file_with(bytes)); }},
      {"series", [](const std::string& bytes) { read_series_file(file_with(bytes)); }},
      {"simulation", simulation_files},
      {"stored", [](const std::string& bytes) { parse_table(bytes, 20); }},
  };
}

}  // namespace lce::fuzz
