#pragma once

#include <string>
#include <string_view>

#include "generator/store/witness_record.hpp"
#include "runtime/algebra/expansion.hpp"

namespace lce {

constexpr std::string_view table_format_name = "lce-table ";
/// Version 2 is for star tables, whose orders count powers of t and whose symbols are their own.
constexpr std::string_view table_format_version = "1", star_table_version = "2";
constexpr std::string_view star_engine_name = "stars";

/// What the first lines of a table say.
struct TableHeader {
  std::string problem;  ///< its `problem_key`
  std::string engine;   ///< "blocks", "graphs" or "stars"
  int order = 0;
  /// For a series that was derived in numbers: the value of every symbol that the engine asked for.
  Substitutions values = {};
};

/// A series as the cache, generated/ and `lce table` hold it. docs/formats.md describes the text.
struct SeriesTable {
  TableHeader header;
  Expansion expansion;
  std::optional<WitnessRecord> witness = {};  ///< no part of its text
};

std::string table_text(const SeriesTable& table);

/// Whether `text` starts as a table of any version does.
bool is_table(std::string_view text);

/// Whether the checksum in the last line is that of the lines before it.
bool table_is_intact(std::string_view text);

/// Both throw InputError, with the line, for text that is not a table. Neither looks at the checksum.
/// `parse_table` reads no further than `order`, nor than the table goes. With `one_component` it puts
/// N = 1 as it reads, which is several times quicker than doing so afterwards.
TableHeader parse_table_header(std::string_view text);
SeriesTable parse_table(std::string_view text, int order, bool one_component = false);

}  // namespace lce
