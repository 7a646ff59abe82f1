#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace lce {

/// What the block engine checked when it derived a table (docs/verify.md). It is stored beside the table, so
/// that the text of a table depends on the series alone.
struct WitnessRecord {
  int order = 0;                ///< of the derivation
  bool has_two_sites = true;    ///< the closed form was that of two sites; otherwise of one
  std::uint64_t recounted = 0;  ///< embedding numbers that a plain search confirmed
  bool operator==(const WitnessRecord&) const = default;
};

constexpr std::string_view witness_extension = ".witness";

/// The stored form, "lce-witness" version 1. It names the checksum of `table`, the text of a table.
std::string witness_text(const WitnessRecord& record, std::string_view table);

/// Nothing unless `text` is intact, of a known version, and for a table with the checksum of `table`.
std::optional<WitnessRecord> read_witness(std::string_view text, std::string_view table);

}  // namespace lce
