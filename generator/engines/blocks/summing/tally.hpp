#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>

#include "generator/engines/blocks/filling/block_table.hpp"

namespace lce::blocks {

/// The share of a job that one process of a job array takes: every `count`-th unit. `index` is from 1.
struct Shard {
  int index = 1, count = 1;
  bool operator==(const Shard&) const = default;
};

/// A sum of blocks, and which blocks those are.
struct Tally {
  static constexpr std::uint32_t whole_unit = UINT32_MAX;

  BlockTable table;
  std::map<std::uint32_t, std::uint32_t> batches = {};  ///< how many of each unit are done, or `whole_unit`

  /// Adds work that comes after all that this holds, and empties `later`.
  void absorb(Tally& later) {
    table.absorb(later.table);
    for (const auto& [unit, done] : later.batches) batches[unit] = done;
    later.batches.clear();
  }
};

/// What a checkpoint or a shard says about itself.
struct TallyHeader {
  std::string job;  ///< a fingerprint of the job and of its units
  Shard shard;
  std::string description;  ///< from `description_text`; empty in a checkpoint of version 1
  bool is_shard = false;    ///< it is finished; otherwise a checkpoint
};

/// The stored form, "lce-blocks" version 2: text that ends in a checksum, the same for equal tallies.
std::string tally_text(const TallyHeader& header, const Tally& tally);

/// Throws InputError, with the cause, for anything but whole text from `tally_text`, or of version 1.
std::pair<TallyHeader, Tally> read_tally(std::string_view text);

}  // namespace lce::blocks
