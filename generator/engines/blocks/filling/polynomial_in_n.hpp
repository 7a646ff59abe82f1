#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <utility>

#include "generator/engines/blocks/integers.hpp"

namespace lce::blocks {

/// A polynomial in N with at most `Size` coefficients, from N^0.
template <class Word, int Size>
struct PolynomialInN {
  std::array<Word, Size> coefficient;
  int size;

  std::span<const Word> listed() const { return {coefficient.data(), static_cast<std::size_t>(size)}; }

  void multiply_by_n_plus(int shift) {
    Word lower = 0;
    for (int power = 0; power < size; ++power) {
      const Word term = coefficient[power];
      coefficient[power] = term * shift + std::exchange(lower, term);
    }
    coefficient[size++] = lower;
  }
};

/// A graph of 32 lines has at most 16 loops. With two vertices of degree 32 it has 31!!^2 < 2^115 pairings,
/// and a third vertex for 8 legs multiplies that by 105.
using CircuitPolynomial = PolynomialInN<Unsigned128, 16>;
/// For a graph with fewer than 2^64 pairings.
using WordPolynomial = PolynomialInN<std::uint64_t, 16>;

/// entries += weight * factor
inline void add_multiple(std::span<BigInteger> entries, const BigInteger& weight,
                         const CircuitPolynomial& factor) {
  for (int power = 0; power < factor.size; ++power) {
    add_product(entries[power], weight, factor.coefficient[power]);
  }
}

}  // namespace lce::blocks
