#include "runtime/analysis/simulation/read.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>

#include "runtime/analysis/simulation/common_coupling.hpp"
#include "runtime/analysis/simulation/curve_sizes.hpp"
#include "runtime/analysis/simulation/doubts.hpp"
#include "runtime/analysis/simulation/volumes.hpp"
#include "runtime/input/separated.hpp"
#include "runtime/system/suggest.hpp"

namespace lce::simulation {
namespace {

using Texts = std::vector<std::string>;

void add_once(Texts& texts, std::string text) {
  if (std::ranges::find(texts, text) == texts.end()) texts.push_back(std::move(text));
}

Texts names_asked_for(const DataOptions& options) {
  Texts names;
  for (const auto& typed : {options.size_column, options.volume_column, options.coupling_column,
                            options.temperature_column, options.chi_column, options.error_column}) {
    if (!typed) continue;
    names.push_back(lower_case(*typed));
    for (const std::string_view part : separated(*typed, ',')) names.push_back(lower_case(part));
  }
  std::erase_if(names, [](const std::string& name) { return std::ranges::all_of(name, is_digit); });
  return names;
}

/// All that has been read so far.
struct Reading {
  std::vector<ChiCurve> curves;
  Texts columns;  ///< `reading_of` the blocks, each once
  Texts remarks;
  std::size_t rows = 0;
};

struct SizeHint {
  std::vector<StatedSize> sizes;
  std::string source;
  bool conflict = false;  ///< `sizes` are two claims about one size
};

/// What the comments above a block say about its size, or else the name of its file.
SizeHint size_hint(const Block& block, const DataFile& file, const std::vector<StatedSize>& in_path) {
  const bool any_stated = std::ranges::any_of(file.blocks, [](const Block& of) { return !of.sizes.empty(); });
  SizeHint of_path{in_path, "the names of the files"};
  if (!any_stated) return file.blocks.size() == 1 || in_path.size() == 1 ? of_path : SizeHint();
  SizeHint of_text{block.sizes, "the text above the rows", block.sizes_conflict};
  const bool is_bare = !block.sizes.empty() && block.sizes.front().kind == StatedSize::Kind::bare_number;
  if (is_bare && in_path.size() == 1 && (file.blocks.size() == 1 || is_surer(in_path, block.sizes)))
    return of_path;
  if (file.blocks.size() > 1 || in_path.size() != 1) return of_text;
  const StatedSize &named = in_path.front(), &stated = block.sizes.front();
  // A title may list all sizes of a study, and N may count something else.
  if (block.sizes.size() > 1 || stated.kind == StatedSize::Kind::n)
    return named.kind <= StatedSize::Kind::n ||
                   std::ranges::count(block.sizes, named.value, &StatedSize::value) > 0
               ? of_path
               : of_text;
  if (named.name() != stated.name() || named.value == stated.value) return of_text;
  return {{stated, named}, "the text above the rows and the name of the file", true};
}

void read_block(const Block& block, const DataFile& file, const SizeHint& hint, const DataOptions& options,
                bool only_block, std::size_t index, Reading& reading) {
  const bool listed = !options.sizes.empty();
  const bool sure = hint.sizes.size() == 1 && hint.sizes.front().kind <= StatedSize::Kind::n;
  const KnownSizes known{.single = sure || (listed && !only_block),
                         .listed = listed ? (only_block ? options.sizes.size() : 0)
                                          : (hint.sizes.size() > 1 && !hint.conflict ? hint.sizes.size() : 0),
                         .alone = only_block && !listed && hint.sizes.empty()};
  BlockCells cells(block, file.marks);
  const Columns columns = find_columns(cells, options, known);
  std::vector<ChiCurve> curves = curves_of(cells, columns, index);
  const bool unsized = std::ranges::all_of(curves, [](const ChiCurve& curve) { return curve.sizes.empty(); });
  if (unsized &&
      (listed || hint.conflict || hint.sizes.size() < 2 || !share_out(hint.sizes, hint.source, curves)) &&
      (columns.chis.size() == 1 || hint.sizes.size() > 1)) {
    for (ChiCurve& curve : curves) {
      curve.sizes = hint.sizes;
      curve.size_source = hint.source;
    }
  }
  std::ranges::move(curves, std::back_inserter(reading.curves));
  add_once(reading.columns, reading_of(cells, columns));
  for (std::string& doubt : doubts_about_columns(cells, columns, options.chi_column.has_value()))
    add_once(reading.remarks, std::move(doubt));
}

void read_file(const DataFile& file, const std::vector<StatedSize>& in_path, const DataOptions& options,
               bool only_file, std::size_t index, Reading& reading) {
  for (const Block& block : file.blocks) {
    reading.rows += block.rows.size();
    if (reading.rows > max_table_cells)
      throw InputError(
          fmt::format("{}: this makes more than the limit of {} rows", block.file, max_table_cells));
    read_block(block, file, size_hint(block, file, in_path), options, only_file && file.blocks.size() == 1,
               index, reading);
  }
  for (const std::string& remark : file.remarks) reading.remarks.push_back(remark);
}

void note_bare_sizes(const std::vector<ChiCurve>& curves, Texts& remarks) {
  for (const ChiCurve& curve : curves) {
    if (curve.sizes.front().kind != StatedSize::Kind::bare_number) continue;
    add_once(remarks, fmt::format("the bare numbers in {} are taken as sizes; if they count something else, "
                                  "give @(sizes)",
                                  curve.size_source));
  }
}

std::string summary_of(const Reading& reading, const Simulation& simulation) {
  Texts sizes;
  Texts sources;
  for (const VolumeData& volume : simulation.volumes) sizes.push_back(fmt::format("{}", volume.size));
  for (const ChiCurve& curve : reading.curves) add_once(sources, curve.size_source);
  return fmt::format("{}: read {} rows: {} = {} from {}, {}", simulation.subject(), reading.rows,
                     simulation.size_name, joined(sizes, ", "), joined(sources, " and "),
                     joined(reading.columns, "; elsewhere "));
}

}  // namespace

Simulation read_simulation(const std::vector<std::filesystem::path>& paths, const DataOptions& options) {
  if (paths.size() > most_data_files)
    throw InputError(
        fmt::format("@(data): the limit is {} files, but there are {}", most_data_files, paths.size()));
  // A single file holds all sizes, so its name cannot give the size.
  const std::vector<std::vector<StatedSize>> in_paths = paths.size() > 1
                                                            ? sizes_in_paths({paths.begin(), paths.end()})
                                                            : std::vector<std::vector<StatedSize>>(1);
  Simulation simulation;
  Reading reading;
  for (std::size_t i = 0; i < paths.size(); ++i) {
    const DataFile file = read_blocks(LineReader(paths[i]), names_asked_for(options));
    simulation.files.push_back(file.blocks.front().file);
    read_file(file, in_paths[i], options, paths.size() == 1, i, reading);
  }
  if (reading.curves.empty()) throw InputError(simulation.subject() + ": there are no values of chi");
  settle_sizes(options.sizes, reading.curves);
  simulation.size_name = common_size_name(reading.curves);
  note_bare_sizes(reading.curves, reading.remarks);
  simulation.coupling_name = common_coupling_name(
      reading.curves, options.coupling_column || options.temperature_column, reading.remarks);
  simulation.temperature = simulation.coupling_name.starts_with('T');
  simulation.notices = reading.remarks;
  collect_volumes(reading.curves, simulation);
  check_growth(reading.curves, options.chi_column.has_value(), simulation);
  simulation.notices.insert(simulation.notices.begin(), summary_of(reading, simulation));
  return simulation;
}

}  // namespace lce::simulation
