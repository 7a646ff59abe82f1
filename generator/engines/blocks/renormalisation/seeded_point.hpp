#pragma once

#include "generator/engines/blocks/renormalisation/prime_field.hpp"
#include "runtime/algebra/symbols.hpp"
#include "runtime/system/checksum.hpp"

// Two polynomials of degree n that differ modulo a prime agree at a random point of 60 bits with a chance of
// at most n / 2^60 (Schwartz, J. ACM 27, 701). So one evaluation compares all their terms.
namespace lce::blocks {

/// A whole number of 60 bits that depends on the name of the symbol alone.
inline Rational seeded_point(const Symbol& symbol) {
  return static_cast<long>(mixed(std::stoull(checksum(symbol.name()), nullptr, 16)) >> 4);
}

/// Its prime, 2^62 - 57, is none of those from which a series is reconstructed.
inline PrimeField field_of_the_point() {
  return PrimeField((std::uint64_t{1} << 62) - 57);
}

}  // namespace lce::blocks
