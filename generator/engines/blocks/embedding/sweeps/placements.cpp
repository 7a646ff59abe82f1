#include "generator/engines/blocks/embedding/sweeps/placements.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace lce::blocks {
namespace {

constexpr std::size_t most_placement_bytes = std::size_t{400} << 20;
constexpr int most_sights = 1 << 20;

static_assert(most_neighbours < 1 << 12, "the ways of a move must fit their bits");

}  // namespace

Placements::Placements(const SweepLattice& lattice) : lattice_(lattice), region_(*lattice.region) {
  number_of({}, 0);
}

void Placements::bound_memory() {
  if (bytes_ < most_placement_bytes) return;
  by_width_ = {};
  steps_.clear();
  bytes_ = 0;
  number_of({}, 0);
}

Placements::Steps& Placements::steps(const StepShape& shape) {
  const auto [entry, is_new] = steps_.try_emplace(std::bit_cast<std::uint64_t>(shape));
  if (is_new) entry->second.shape = shape;
  return entry->second;
}

void Placements::add_moves(Steps& steps, std::uint32_t placement) {
  const StepShape& shape = steps.shape;
  if (placement >= steps.start.size()) {
    bytes_ += sizeof(std::uint32_t) * (count(shape.width) - steps.start.size());
    steps.start.resize(count(shape.width));
  }
  const std::size_t head = steps.start[placement] = steps.moves.size();
  steps.moves.emplace_back();
  Sites sites = by_width_[shape.width].sites[placement];
  if (shape.width == 0) {
    for (sites[0] = 0; sites[0] < region_.cell_sites(); ++sites[0]) add_move(steps, sites, head + 1);
  } else {
    for (const Neighbourhood::Link& link : region_.links(sites[std::countr_zero(shape.tied)])) {
      sites[shape.width] = link.site;
      add_move(steps, sites, head + 1);
    }
  }
  steps.moves[head].target = steps.moves.size() - head - 1;
  bytes_ += sizeof(Move) * (steps.moves.size() - head);
}

/// The last of `sites` is the new one. No two vertices of a block are farther apart than the radius.
void Placements::add_move(Steps& steps, const Sites& sites, std::size_t first_move) {
  const StepShape& shape = steps.shape;
  const int site = sites[shape.width];
  sight_.assign({lattice_.classes[region_.type(site)], 0});
  Sites kept{};
  int width = 0;
  for (int position = 0; position <= shape.width; ++position) {
    const SweepLattice::Relation& relation = lattice_.relation(site, sites[position]);
    if (relation.distance > lattice_.radius) return;
    if ((shape.tied >> position & 1) != 0) {
      if (relation.link_kind < 0) return;
      sight_.push_back(relation.link_kind);
    }
    if (position == shape.partner)
      sight_[1] = shape.is_second != 0 ? lattice_.relation(sites[position], site).orbit : relation.orbit;
    if ((shape.kept >> position & 1) != 0) kept[width++] = sites[position];
  }
  const auto [entry, is_new] = steps.sight_numbers.try_emplace(sight_, steps.sights.size());
  if (is_new) steps.sights.push_back(sight_);
  if (entry->second == most_sights) throw std::overflow_error("a step has too many kinds of moves");
  const Move move{number_of(standard_form(kept, width), width), 1, static_cast<std::uint32_t>(entry->second)};
  const auto same = std::find_if(steps.moves.begin() + first_move, steps.moves.end(), [&](const Move& other) {
    return other.target == move.target && other.sight == move.sight;
  });
  if (same == steps.moves.end()) return steps.moves.push_back(move);
  ++same->ways;
}

/// The least image with the first site in the cell at the origin.
Placements::Sites Placements::standard_form(const Sites& sites, int width) {
  Sites least{};
  if (width == 0) return least;
  const auto& [count, images] = lattice_.symmetries[region_.type(sites[0])];
  candidates_.resize(count);
  std::iota(candidates_.begin(), candidates_.end(), 0);
  for (int position = 0; position < width; ++position) {
    const std::uint16_t* const image =
        &images[std::size_t{region_.seen_from(sites[0])[sites[position]]} * count];
    least[position] = image[candidates_.front()];
    if (position == 0) continue;
    for (const int symmetry : candidates_) least[position] = std::min(least[position], image[symmetry]);
    std::erase_if(candidates_, [&](int symmetry) { return image[symmetry] != least[position]; });
  }
  return least;
}

std::uint32_t Placements::number_of(const Sites& sites, int width) {
  Numbered& known = by_width_[width];
  const auto halves = std::bit_cast<std::array<Unsigned128, 2>>(sites);
  const auto [number, is_new] = known.index.insert(
      hash_of(halves[0] + 3 * halves[1]), [&](std::uint32_t other) { return known.sites[other] == sites; });
  if (!is_new) return number;
  known.sites.push_back(sites);
  FrontierDistances& distances = known.distances.emplace_back().all;
  for (int later = 1, entry = 0; later < std::min(width, positions_with_distances); ++later) {
    for (int earlier = 0; earlier < later; ++earlier)
      distances[entry++] = lattice_.relation(sites[earlier], sites[later]).distance;
  }
  bytes_ += 2 * (sizeof sites + sizeof distances);
  return number;
}

}  // namespace lce::blocks
