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

fs::path witness_beside(fs::path entry) {
  return entry.replace_extension(witness_extension);
}

void remove_entry(const fs::path& entry) {
  std::error_code ignored;
  fs::remove(entry, ignored);
  fs::remove(witness_beside(entry), ignored);
}

struct Entry {
  fs::path path;
  std::string text;
};

std::optional<Entry> entry_for(const TableQuery& request) {
  for (const fs::path& entry : entries_of(request.problem)) {
    std::optional<std::string> text = read_bytes(entry);
    if (!text) continue;
    if (!table_is_intact(*text)) {
      notice("the cache entry " + entry.string() + " is damaged and will be replaced");
      remove_entry(entry);
    } else if (request.is_met_by(parse_table_header(*text))) {
      return Entry{entry, std::move(*text)};
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<SeriesTable> find_cached(const TableQuery& request) {
  const std::optional<Entry> entry = entry_for(request);
  if (!entry) return std::nullopt;
  SeriesTable table = parse_table(entry->text, request.order, request.one_component);
  table.witness = read_witness(read_bytes(witness_beside(entry->path)).value_or(""), entry->text);
  return table;
}

bool is_cached(const TableQuery& request) {
  return entry_for(request).has_value();
}

bool add_to_cache(const SeriesTable& table) {
  const TableHeader& header = table.header;
  try {
    cache_folder(series_folder);
    const fs::path folder = cache_folder(fmt::format("{}/{}", series_folder, checksum(header.problem)));
    const fs::path entry = folder / entry_name(header.engine, header.order, header.values);
    const std::string text = table_text(table);
    if (table.witness) write_atomically(witness_beside(entry), witness_text(*table.witness, text));
    write_atomically(entry, text);
    for (int order = 0; order < header.order; ++order)
      remove_entry(folder / entry_name(header.engine, order, header.values));
  } catch (const std::runtime_error& error) {
    if (is_first_in_task("uncached series"))  // one task may derive dozens
      notice(fmt::format("the series is not cached: {}. LCE_CACHE moves the cache", error.what()));
    return false;
  }
  return true;
}

}  // namespace lce
