#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "generator/engines/running/problem_text.hpp"
#include "generator/expansion/derive.hpp"

// `derive` as a job array: each shard does its share of the blocks or stars, and a merge finishes the series.
namespace lce {

constexpr int most_shards = 1'000'000;

/// Derives shard `index` of `count`, from 1, and gives its text to `store`. The text records `fields`.
/// `earlier` is what the shard's file holds now; if that is this shard, finished, nothing is derived.
void derive_shard(const Problem& problem, const DeriveOptions& options, int index, int count,
                  const StoredFields& fields, const std::optional<std::string>& earlier,
                  const std::function<void(const std::string&)>& store);

/// The first problem that the shards were made for, and its series.
struct Merged {
  Problem problem;
  Expansion series;
  StoredFields fields;  ///< of the first shard
};

/// The series from all shards of one job, which it also caches. Throws InputError that names the faults.
Merged merge(const std::vector<std::filesystem::path>& files, const WorkOptions& work);

}  // namespace lce
