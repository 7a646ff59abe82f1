#pragma once

#include <optional>
#include <utility>

#include "generator/engines/blocks/filling/block_table.hpp"

namespace lce::blocks {

/// What the fillers write: the sum of blocks on the lattices, and that of the *witness*, in which every
/// embedding number is 1 (witness/witness.hpp). The witness has one channel, and knows no labels.
struct BlockTables {
  /// The entries of one monomial. A *column* is a channel of the lattices, or after those the witness.
  struct Row {
    std::span<BigInteger> on_lattices, of_witness;
    std::size_t powers;

    std::span<BigInteger> column(std::size_t number) const {
      const std::size_t first = number * powers;
      return first < on_lattices.size() ? on_lattices.subspan(first, powers) : of_witness;
    }
  };

  BlockTable lattices;
  std::optional<BlockTable> witness = {};
  std::uint64_t recounted = 0;  ///< with a witness: the embedding numbers that a `Recount` has confirmed

  /// Empty tables of the same shapes.
  BlockTables emptied() const {
    BlockTables empty{{lattices.channels(), lattices.powers()}};
    if (witness) empty.witness.emplace(1, witness->powers());
    return empty;
  }

  int columns() const { return lattices.channels() + (witness ? 1 : 0); }

  /// It is valid until the next call.
  Row row(const BlockVertices& vertices) {
    return {lattices.entries(vertices), witness ? witness->entries(vertices) : std::span<BigInteger>(),
            static_cast<std::size_t>(lattices.powers())};
  }

  /// Adds `other` and empties it. The sum has a witness only if both have one.
  void absorb(BlockTables& other) {
    lattices.absorb(other.lattices);
    recounted += std::exchange(other.recounted, 0);
    if (witness && other.witness) return witness->absorb(*other.witness);
    witness.reset();
    other = other.emptied();
  }

  std::size_t bytes() const { return lattices.bytes() + (witness ? witness->bytes() : 0); }
};

}  // namespace lce::blocks
