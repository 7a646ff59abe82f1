#include "generator/store/cache.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "runtime/system/checksum.hpp"
#include "runtime/system/context.hpp"
#include "runtime/system/files.hpp"

namespace lce {
namespace {

namespace fs = std::filesystem;

/// A new version of the format takes a new folder, so that two releases can share a cache.
constexpr const char* series_folder = "series-1";

std::string entry_name(const std::string& engine, int order, const Substitutions& values) {
  std::string model;
  for (const auto& [name, value] : by_name(values)) model += fmt::format("{}={},", name, to_string(value));
  return fmt::format("{}-{:02}{}.table", engine, order, values.empty() ? "" : "-" + checksum(model));
}

std::vector<fs::path> entries_of(const std::string& problem) {
  std::vector<fs::path> entries;
  try {
    for (const auto& entry : fs::directory_iterator(cache_path(series_folder) / checksum(problem))) {
      if (entry.path().extension() == ".table") entries.push_back(entry.path());
    }
  } catch (const std::runtime_error&) {
    return {};  // no folder, no entries; `add_to_cache` says what is wrong with it
  }
  std::sort(entries.begin(), entries.end());
  return entries;
}

std::optional<std::string> cached_text(const TableQuery& request) {
  for (const fs::path& entry : entries_of(request.problem)) {
    std::optional<std::string> text = read_bytes(entry);
    if (!text) continue;
    if (!table_is_intact(*text)) {
      notice("the cache entry " + entry.string() + " is damaged and will be replaced");
      std::error_code ignored;
      fs::remove(entry, ignored);
    } else if (request.is_met_by(parse_table_header(*text))) {
      return text;
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<SeriesTable> find_cached(const TableQuery& request) {
  const std::optional<std::string> text = cached_text(request);
  if (!text) return std::nullopt;
  return parse_table(*text, request.order, request.one_component);
}

bool is_cached(const TableQuery& request) {
  return cached_text(request).has_value();
}

bool add_to_cache(const SeriesTable& table) {
  const TableHeader& header = table.header;
  try {
    cache_folder(series_folder);
    const fs::path folder = cache_folder(fmt::format("{}/{}", series_folder, checksum(header.problem)));
    write_atomically(folder / entry_name(header.engine, header.order, header.values), table_text(table));
    std::error_code ignored;
    for (int order = 0; order < header.order; ++order) {
      fs::remove(folder / entry_name(header.engine, order, header.values), ignored);
    }
  } catch (const std::runtime_error& error) {
    if (is_first_in_task("uncached series"))  // one task may derive dozens
      notice(fmt::format("the series is not cached: {}. LCE_CACHE moves the cache", error.what()));
    return false;
  }
  return true;
}

}  // namespace lce
