#pragma once

#include <array>
#include <cstdint>

#include "generator/engines/blocks/integers.hpp"

namespace lce::blocks {

/// Entry [s][t] counts the walks of s steps to one given site at distance t. Entry [s][s] is 1.
using Walks = std::array<std::array<std::uint32_t, capacity>, capacity>;

/// On a ring of this even period, or for period 0 on Z. The site opposite gets half of its walks.
constexpr Walks walks_on(int period) {
  Walks walks{};
  for (int steps = 0; steps <= most_lines; ++steps) {
    for (int up = 0; up <= steps; ++up) {
      int end = 2 * up - steps;
      if (period != 0) end = (end + most_lines * period) % period;
      const bool is_kept = period == 0 || 2 * end < period || (2 * end == period && 2 * up >= steps);
      if (end >= 0 && is_kept) walks[steps][end] += binomial[steps][up];
    }
  }
  return walks;
}

inline constexpr Walks line_walks = walks_on(0);

}  // namespace lce::blocks
