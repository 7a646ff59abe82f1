#include "generator/engines/running/shard_sets.hpp"

#include <fmt/format.h>
#include <lce/error.hpp>

#include <algorithm>
#include <map>

#include "generator/engines/running/problem_text.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/files.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

/// The files of one job, cut into one number of shards.
struct ShardSet {
  PartialHeader first;
  std::string shape;  ///< with the keys of the problems
  std::multimap<int, std::string> files;
  std::string first_file;
  bool has_one_command = true;  ///< the sums do not depend on the model's parameters, or on the format
};

ReadShard read_shard(const std::filesystem::path& file,
                     const std::function<ReadShard(std::string_view)>& read) {
  const std::optional<std::string> text = read_bytes(file);
  if (!text) throw InputError("it cannot be read");
  ReadShard shard = read(*text);
  if (!shard.header.is_shard) throw InputError("it is a checkpoint, not a finished shard");
  return shard;
}

/// Several problems can have one table, as the energy and the free energy do.
std::string keys_of(const RunDescription& description) {
  std::string keys;
  for (const Problem& problem : description.problems)
    keys += fmt::format("{} to {}\n", problem_key(problem), problem.order);
  return keys;
}

/// "2, 5 to 9"
std::string missing_shards(const ShardSet& set) {
  std::vector<std::string> gaps;
  int expected = 1;
  const auto reach = [&](int index) {
    if (index == expected + 1) gaps.push_back(std::to_string(expected));
    if (index > expected + 1) gaps.push_back(fmt::format("{} to {}", expected, index - 1));
    expected = index + 1;
  };
  for (const auto& [index, file] : set.files) reach(index);
  reach(set.first.shard.count + 1);
  return joined(gaps, ", ");
}

void add_faults(const std::vector<ShardSet>& sets, const ShardSet& main, std::vector<std::string>& faults) {
  const int count = main.first.shard.count;
  for (const ShardSet& set : sets) {
    for (const auto& [index, file] : set.files) {
      const std::string& original = set.files.lower_bound(index)->second;
      if (&set != &main) {
        faults.push_back(fmt::format("{} is from another job than {}{}", file, main.files.begin()->second,
                                     set.first.shard.count == count
                                         ? ""
                                         : fmt::format(", with {} shard{}, not {}", set.first.shard.count,
                                                       set.first.shard.count == 1 ? "" : "s", count)));
      } else if (&original != &file) {
        faults.push_back(fmt::format("shard {}/{} is repeated: {} and {}", index, count, original, file));
      }
    }
  }
  if (const std::string missing = missing_shards(main); !missing.empty()) {
    faults.push_back(fmt::format("missing from the {} shards: {}", count, missing));
  }
}

}  // namespace

PartialHeader gather_shards(const std::vector<std::filesystem::path>& files,
                            const std::function<ReadShard(std::string_view)>& read) {
  std::vector<ShardSet> sets;
  std::vector<std::string> faults;
  Progress progress("reading shards", static_cast<double>(files.size()));
  for (const std::filesystem::path& file : files) {
    try {
      const ReadShard shard = read_shard(file, read);
      const PartialHeader& header = shard.header;
      const std::string shape = shard.shape + keys_of(read_description(header.description));
      auto set = std::ranges::find_if(sets, [&](const ShardSet& other) {
        return other.first.job == header.job && other.first.shard.count == header.shard.count &&
               other.shape == shape;
      });
      if (set == sets.end()) set = sets.insert(set, {header, shape, {}, file.string()});
      if (read_description(header.description).fields != read_description(set->first.description).fields)
        set->has_one_command = false;
      if (set == sets.begin()) shard.keep();  // any other set is a fault
      set->files.emplace(header.shard.index, file.string());
    } catch (const InputError& error) {
      faults.push_back(fmt::format("{}: {}", file.string(), error.what()));
    }
    progress.advance();
  }
  const auto main = std::ranges::max_element(sets, {}, [](const ShardSet& set) { return set.files.size(); });
  if (main != sets.end()) add_faults(sets, *main, faults);
  if (files.empty()) faults.emplace_back("no shard is given");
  if (!faults.empty()) throw InputError("cannot merge: " + joined(faults, "; "));
  if (!main->has_one_command) {
    notice("the shards hold the same sums, but differ in their model or output; the merge follows " +
           main->first_file);
  }
  return main->first;
}

}  // namespace lce
