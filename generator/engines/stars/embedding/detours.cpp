#include "generator/engines/stars/embedding/detours.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <utility>

namespace lce::stars {
namespace {

constexpr double most_walks = 500'000;  ///< from all sites of the cell together
constexpr int most_steps = 12;
constexpr std::size_t word_bits = 64;

/// Calls `visit` with each self-avoiding walk that continues `walk` by `steps` links.
template <class Visit>
void extend_walk(const Patch& patch, std::vector<Patch::Site>& walk, int steps, const Visit& visit) {
  if (steps == 0) return visit(walk);
  for (const Patch::Site next : patch.neighbours(walk.back())) {
    if (std::ranges::find(walk, next) != walk.end()) continue;
    walk.push_back(next);
    extend_walk(patch, walk, steps - 1, visit);
    walk.pop_back();
  }
}

}  // namespace

Detours::Detours(const Patch& patch) : patch_(patch) {
  std::size_t cell_sites = 0, choices = 1;
  for (const Patch::Root& root : patch.roots()) {
    cell_sites += root.sites_in_cell;
    choices = std::max(choices + 1, patch.neighbours(root.site).size()) - 1;
  }
  while (longest_ < std::min(most_steps, patch.radius()) &&
         static_cast<double>(cell_sites) * std::pow(choices, longest_ + 1) <= most_walks)
    ++longest_;
  fans_ = std::vector<Fan>(cell_sites * (longest_ + 1));
}

void Detours::fill(Fan& fan, Site start, int steps) const {
  fan.bundles.resize(patch_.size() + 1);
  std::vector<Site> first = {start};
  extend_walk(patch_, first, steps, [&](const std::vector<Site>& walk) { ++fan.bundles[walk.back()].walks; });
  for (Bundle& bundle : fan.bundles) {
    if (bundle.walks == 0) continue;
    bundle.words = (std::exchange(bundle.walks, 0) + word_bits - 1) / word_bits;
    bundle.row_of.resize(patch_.size() + 1);
    bundle.rows.resize(bundle.words);
  }
  extend_walk(patch_, first, steps, [&](const std::vector<Site>& walk) {
    Bundle& bundle = fan.bundles[walk.back()];
    for (const Site site : std::span(walk).subspan(1, steps - 1)) {
      if (bundle.row_of[site] == 0) {
        bundle.row_of[site] = static_cast<Site>(bundle.rows.size() / bundle.words);
        bundle.rows.resize(bundle.rows.size() + bundle.words);
      }
      bundle.rows[bundle.row_of[site] * bundle.words + bundle.walks / word_bits] |=
          std::uint64_t{1} << bundle.walks % word_bits;
    }
    ++bundle.walks;
  });
}

std::uint64_t Detours::count(Site from, Site to, int steps, std::span<const Site> occupied) const {
  const Site* seen = patch_.seen_from(to);
  Fan& fan = fans_[seen[to] * (longest_ + 1) + steps];
  std::call_once(fan.once, [&] { fill(fan, seen[to], steps); });
  const Bundle& bundle = fan.bundles[seen[from]];
  if (bundle.walks == 0) return 0;
  std::array<const std::uint64_t*, word_bits + 1> rows;
  std::size_t obstacles = 0;
  for (const Site site : occupied) {
    const Site row = bundle.row_of[seen[site]];
    rows[obstacles] = &bundle.rows[row * bundle.words];
    obstacles += row != 0 ? 1 : 0;
  }
  std::uint64_t blocked = 0;
  for (std::size_t word = 0; word < bundle.words; ++word) {
    std::uint64_t any = 0;
    for (std::size_t i = 0; i < obstacles; ++i) any |= rows[i][word];
    blocked += std::popcount(any);
  }
  return bundle.walks - blocked;
}

}  // namespace lce::stars
