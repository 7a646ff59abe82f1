#include "generator/engines/blocks/embedding/star_cover.hpp"

#include <algorithm>
#include <bit>

namespace lce::blocks {
namespace {

/// A larger table would leave the cache, and take longer to make than it saves.
constexpr int most_star_entries = 1 << 14;

}  // namespace

void StarCover::Placed::add_arm(int end, int length) {
  int arm = shape.arms++;
  for (; arm > 0 && shape.length[arm - 1] > length; --arm) {
    shape.length[arm] = shape.length[arm - 1];
    ends[arm] = ends[arm - 1];
  }
  shape.length[arm] = length;
  ends[arm] = end;
}

bool StarCover::select(const Topology& topology, const Skeleton& skeleton) {
  if (topology.vertices > room) return false;
  const std::uint32_t hubs = choose_hubs(topology, skeleton);
  rim = 0;
  for (int vertex = 0, hub = topology.vertices; vertex < topology.vertices; ++vertex) {
    place_[vertex] = (hubs >> vertex & 1) != 0 ? --hub : rim++;
  }
  for (int chain = 0; chain < topology.chain_count; ++chain) {
    const auto [from, to] = topology.chain[chain];
    if (skeleton.length[chain] > 1 && (hubs & (1U << from | 1U << to)) == 0) {
      placed_[star_count++] = {{2, {0, skeleton.length[chain]}}, {from, to}};
    }
  }
  if (star_count == 0 || star_count > room) return false;
  find_distances(topology, skeleton);
  order_stars();
  return true;
}

// Chooses greedily. A hub is not searched over, which saves most where long chains allow it many heights. A
// hub of low degree rules out fewer other hubs.
std::uint32_t StarCover::choose_hubs(const Topology& topology, const Skeleton& skeleton) {
  std::array<std::uint32_t, room> chains_at{}, neighbours{};
  std::array<int, room> tightness{}, candidates{};
  for (int chain = 0; chain < topology.chain_count; ++chain) {
    const auto [from, to] = topology.chain[chain];
    const int tight = 16 + (32 >> std::min<int>(skeleton.length[chain], 6));
    chains_at[from] |= 1U << chain, chains_at[to] |= 1U << chain;
    neighbours[from] |= 1U << to, neighbours[to] |= 1U << from;
    tightness[from] += tight, tightness[to] += tight;
  }
  std::uint32_t free = 0, hubs = 0;
  for (int vertex = 0; vertex < topology.vertices; ++vertex) {
    candidates[vertex] = tightness[vertex] * room + vertex;
    free |= std::uint32_t{std::popcount(chains_at[vertex]) <= Star::most_arms} << vertex;
  }
  for (star_count = 0; free != 0;) {
    int best = INT32_MAX;
    for (std::uint32_t rest = free; rest != 0; rest &= rest - 1) {
      best = std::min(best, candidates[std::countr_zero(rest)]);
    }
    const int hub = best % room;
    free &= ~(1U << hub);
    Placed& star = placed_[star_count] = {};
    for (std::uint32_t rest = chains_at[hub]; rest != 0; rest &= rest - 1) {
      const int chain = std::countr_zero(rest);
      star.add_arm(topology.chain[chain].from + topology.chain[chain].to - hub, skeleton.length[chain]);
    }
    if (star.shape.entries() > most_star_entries) continue;
    ++star_count;
    hubs |= 1U << hub;
    free &= ~neighbours[hub];
  }
  return hubs;
}

// Floyd and Warshall. Heights within these distances always extend to an embedding, so no search fails.
void StarCover::find_distances(const Topology& topology, const Skeleton& skeleton) {
  for (int vertex = 0; vertex < topology.vertices; ++vertex) {
    distance[vertex].fill(most_lines);
    distance[vertex][vertex] = 0;
  }
  for (int chain = 0; chain < topology.chain_count; ++chain) {
    const int from = place_[topology.chain[chain].from], to = place_[topology.chain[chain].to];
    distance[from][to] = distance[to][from] =
        std::min(distance[from][to], static_cast<std::int8_t>(skeleton.length[chain]));
  }
  for (int via = topology.vertices - 1; via >= 0; --via) {
    const Distances onwards = distance[via];
    for (int vertex = 0; vertex < std::max(via, rim); ++vertex) {
      const std::int8_t first_leg = onwards[vertex];
      for (int other = 0; other < room; ++other) {
        distance[vertex][other] =
            std::min(distance[vertex][other], static_cast<std::int8_t>(first_leg + onwards[other]));
      }
    }
  }
}

// The first star is padded to whole vectors, so the one that needs the least padding goes first.
void StarCover::order_stars() {
  for (int star = 0; star < star_count; ++star) stars[star] = &star_of(placed_[star].shape, vector_lanes);
  const auto move_to = [&](int place, auto chosen) {
    std::swap(placed_[place], placed_[chosen - stars.begin()]);
    std::swap(stars[place], *chosen);
  };
  const auto end = stars.begin() + star_count;
  move_to(0, std::ranges::min_element(stars.begin(), end, {}, &Star::waste));
  for (int star = 1; star < star_count; ++star) stars[star] = &star_of(placed_[star].shape, 1);
  if (star_count == 1) {
    placed_[1] = {{1, {0}}, placed_[0].ends};  // a factor 1
    stars[star_count++] = &star_of(placed_[1].shape, 1);
  } else {
    move_to(star_count - 1, std::ranges::max_element(stars.begin() + 1, end, {}, &Star::most_lanes));
  }

  std::fill_n(strides.begin(), rim, Rows{});
  for (int star = 0; star < star_count; ++star) {
    for (int arm = 0; arm < placed_[star].shape.arms; ++arm) {
      strides[place_[placed_[star].ends[arm]]][star] += stars[star]->stride(arm);
    }
  }
}

const Star& StarCover::star_of(const Star::Shape& shape, int lane_multiple) {
  std::uint32_t key = lane_multiple;
  for (const int length : shape.length) key = key * capacity + length;
  return known_.try_emplace(key, shape, lane_multiple).first->second;
}

}  // namespace lce::blocks
