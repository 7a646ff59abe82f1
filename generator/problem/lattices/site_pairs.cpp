#include "generator/problem/lattices/site_pairs.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "generator/problem/lattices/geometry.hpp"
#include "runtime/system/checksum.hpp"
#include "runtime/system/context.hpp"

namespace lce {

SitePair pair_of(const LatticeSite& first, LatticeSite second, const std::vector<int>& extent) {
  for (std::size_t axis = 0; axis < extent.size(); ++axis) {
    int& cells = second.cell[axis] -= first.cell[axis];
    if (const int period = extent[axis]) {
      cells = (cells % period + period) % period;
      if (2 * cells > period) cells -= period;
    }
  }
  return {first.site, std::move(second)};
}

SitePair reversed(const SitePair& pair, const std::vector<int>& extent) {
  return pair_of(pair.to, {pair.from, std::vector<int>(extent.size())}, extent);
}

RationalVector displacement(const Lattice& lattice, const SitePair& pair) {
  return displacement(lattice.positions, pair.from, {pair.to.site, pair.to.cell, 1});
}

Symbol pair_symbol(const SitePair& pair) {
  Symbol symbol{Symbol::Kind::pair, {pair.from + 1, pair.to.site + 1}};
  symbol.indices.insert(symbol.indices.end(), pair.to.cell.begin(), pair.to.cell.end());
  return symbol;
}

SitePair pair_of_symbol(const Symbol& symbol) {
  const std::vector<int>& indices = symbol.indices;
  return {indices.at(0) - 1, {indices.at(1) - 1, {indices.begin() + 2, indices.end()}}};
}

PairSymmetry::PairSymmetry(const Lattice& lattice)
    : group_(symmetry_group(lattice)), extent_(lattice.extent) {}

std::vector<SitePair> PairSymmetry::orbit(const SitePair& pair) const {
  std::vector<SitePair> members;
  members.reserve(group_.size());
  for (const LatticeMap& map : group_)
    members.push_back(pair_of(map.images[pair.from], map(pair.to), extent_));
  // The greatest cell goes first, so that on sc the representative is (2, 1, 0) and not (-2, -1, 0).
  std::ranges::sort(members, [](const SitePair& first, const SitePair& second) {
    return std::tie(first.from, first.to.site, second.to.cell) <
           std::tie(second.from, second.to.site, first.to.cell);
  });
  members.erase(std::unique(members.begin(), members.end()), members.end());
  return members;
}

std::string PairSymmetry::fingerprint() const {
  std::vector<std::string> maps;
  for (const LatticeMap& map : group_) {
    std::string& text = maps.emplace_back(fmt::format("{}", map.linear));
    for (const LatticeSite& image : map.images)
      text += fmt::format("{}{}", image.site, pair_of(map.images[0], image, extent_).to.cell);
  }
  std::ranges::sort(maps);
  return checksum(fmt::format("{}", fmt::join(maps, ";")));
}

std::map<SitePair, int> pairs_in_reach(const Lattice& lattice, int reach) {
  const std::vector<int> origin(lattice.dimension);
  std::map<SitePair, int> distances;
  std::vector<const SitePair*> shell;
  shell.reserve(lattice.bonds.size());
  for (int site = 0; site < std::ssize(lattice.bonds); ++site)
    shell.push_back(&distances.emplace(SitePair{site, {site, origin}}, 0).first->first);
  for (int distance = 1; distance <= reach; ++distance) {
    for (const SitePair* pair : std::exchange(shell, {})) {
      check_cancelled();
      for (const Bond& bond : lattice.bonds[pair->to.site]) {
        LatticeSite next{bond.site, bond.shift};
        std::ranges::transform(next.cell, pair->to.cell, next.cell.begin(), std::plus());
        const auto [entry, is_new] =
            distances.try_emplace(pair_of({pair->from, origin}, std::move(next), lattice.extent), distance);
        if (is_new) shell.push_back(&entry->first);
      }
      if (distances.size() > most_site_pairs) return {};
    }
  }
  return distances;
}

PairOrbits::PairOrbits(const Lattice& lattice, int reach) {
  const std::map<SitePair, int> distances = pairs_in_reach(lattice, reach);
  std::vector<std::vector<const SitePair*>> shells(reach + 1);
  for (const auto& [pair, distance] : distances) shells[distance].push_back(&pair);
  const PairSymmetry symmetry(lattice);
  for (int distance = 0; distance <= reach; ++distance) {
    for (const SitePair* pair : shells[distance]) {
      if (numbers.contains(*pair)) continue;
      check_cancelled();
      const std::vector<SitePair> members = symmetry.orbit(*pair);
      for (const SitePair& member : members) numbers.emplace(member, orbits.size());
      orbits.push_back({members.front(), static_cast<int>(members.size()), distance});
    }
  }
}

}  // namespace lce
