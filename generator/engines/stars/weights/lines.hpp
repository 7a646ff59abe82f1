#pragma once

#include <array>

#include "generator/engines/stars/graphs/star.hpp"
#include "generator/engines/stars/weights/monomials.hpp"

// A product of the t_e has some number of *lines* on each edge, and its mean is the product of the moments
// with these indices. Each of the two types here keeps just as much of it as that mean depends on, so that
// many products become one term.
namespace lce::stars {

constexpr std::uint64_t mixed_bits(std::uint64_t bits) {
  bits *= 0x9e3779b97f4a7c15;
  return bits ^ bits >> 29;
}

/// For links of one strength. A set that does not matter is left empty.
struct StrengthLines {
  static constexpr double nanoseconds = 3;  ///< for a product and its mean

  Set present = 0;  ///< the edges with a line
  Set odd = 0;      ///< those with an odd number
  Set sites = 0;    ///< the vertices with a line
  int degree = 0;

  /// One line on each of `edges`.
  static StrengthLines on(Set edges, Set sites, const LinkValueTraits& links) {
    return {links.diluted ? edges : 0, links.symmetric || links.biased ? edges : 0, sites,
            std::popcount(edges)};
  }

  friend StrengthLines operator*(const StrengthLines& first, const StrengthLines& second) {
    return {first.present | second.present, first.odd ^ second.odd, first.sites | second.sites,
            first.degree + second.degree};
  }
  bool operator==(const StrengthLines&) const = default;
  std::uint64_t hash() const { return mixed_bits(mixed_bits(mixed_bits(present + degree) + odd) + sites); }

  /// The number of the monomial that is its mean, without the powers of rho.
  std::uint32_t mean(const Monomials& monomials) const {
    return degree * monomials.extras() + std::popcount(present & ~odd) * monomials.presence +
           std::popcount(odd) * monomials.bias;
  }
};

/// For any links.
struct MomentLines {
  static constexpr double nanoseconds = 30;

  std::array<std::uint8_t, most_moment_order> counts{};  ///< on each edge
  Set odd = 0, sites = 0;
  int degree = 0;

  static MomentLines on(Set edges, Set sites, const LinkValueTraits& /*links*/) {
    MomentLines lines{{}, edges, sites, std::popcount(edges)};
    for_each_in(edges, [&](int edge) { lines.counts[edge] = 1; });
    return lines;
  }

  friend MomentLines operator*(const MomentLines& first, const MomentLines& second) {
    MomentLines product{{}, first.odd ^ second.odd, first.sites | second.sites, first.degree + second.degree};
    for (int edge = 0; edge < most_moment_order; ++edge)
      product.counts[edge] = first.counts[edge] + second.counts[edge];
    return product;
  }
  bool operator==(const MomentLines&) const = default;
  std::uint64_t hash() const {
    std::uint64_t bits = 0;
    for (const std::uint64_t word : std::bit_cast<std::array<std::uint64_t, most_moment_order / 8>>(counts))
      bits = mixed_bits(bits + word);
    return mixed_bits(bits);
  }

  std::uint32_t mean(const Monomials& monomials) const {
    std::uint64_t key = 0;
    for (const int count : counts) key += monomials.moment_key(count);
    return monomials.shape_of(key) * monomials.extras();
  }
};

/// A term of a polynomial in the t_e.
template <class Lines, class Number>
struct LineTerm {
  Lines lines;
  Number factor;
};

}  // namespace lce::stars
