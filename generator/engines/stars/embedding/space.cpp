#include "generator/engines/stars/embedding/space.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "generator/engines/stars/embedding/axis_search.hpp"
#include "generator/engines/stars/embedding/patch_search.hpp"

namespace lce::stars {
namespace {

constexpr int most_classes = 64;
/// Up to here a patch, with its detours, is quicker than a search by axes.
constexpr int most_patch_dimensions = 4;

int radius_for(int edges) {
  return std::max(1, edges / 2);
}

bool counts_by_axes(const Lattice& lattice, int edges) {
  const auto wraps = [&](int period) { return period != 0 && period <= std::max(2, edges); };
  if (lattice.family != LatticeFamily::hypercubic || std::ranges::any_of(lattice.extent, wraps)) return false;
  return lattice.symbolic_dimension() || lattice.dimension > most_patch_dimensions ||
         !sites_within(lattice, radius_for(edges));
}

int axes_for(const Lattice& lattice, int edges) {
  return lattice.symbolic_dimension() ? radius_for(edges) : std::min(lattice.dimension, radius_for(edges));
}

}  // namespace

std::optional<std::string> space_refusal(const Lattice& lattice, int edges) {
  if (lattice.family == LatticeFamily::complete) return std::nullopt;
  if (counts_by_axes(lattice, edges)) {
    if (axes_for(lattice, edges) <= most_axes) return std::nullopt;
    return fmt::format("the star engine follows graphs along at most {} axes", most_axes);
  }
  if (std::ranges::max(site_classes(lattice)) >= most_classes)
    return fmt::format("the star engine takes at most {} classes of inequivalent sites", most_classes);
  if (sites_within(lattice, radius_for(edges))) return std::nullopt;
  return fmt::format("the star engine follows graphs over at most {} sites", most_patch_sites);
}

Space::Space(const Lattice& lattice, int most_edges, int threads) : lattice_(lattice) {
  if (lattice.family == LatticeFamily::complete) {
    cells_ = lattice.sites;
  } else if (counts_by_axes(lattice, most_edges)) {
    axes_ = axes_for(lattice, most_edges);
  } else {
    patch_ = std::make_unique<Patch>(lattice, radius_for(most_edges), threads);
    detours_ = std::make_unique<Detours>(*patch_);
    for (const int period : lattice.extent) cells_ *= std::max(1, period);
  }
}

Habitat Space::habitat() const {
  const auto holds = [this](const Star& star) {
    return std::ranges::any_of(placements(star, true), [](const Integer& count) { return count != 0; });
  };
  if (!patch_) return {{only(0)}, axes_ > 0, holds};
  std::vector<Set> adjacent;
  for (const Patch::Root& root : patch_->roots()) {
    adjacent.push_back(0);
    for (const Patch::Site site : patch_->neighbours(root.site))
      adjacent.back() |= only(patch_->site_class(site));
  }
  return {adjacent, patch_->is_bipartite(), holds};
}

std::vector<int> Space::class_sizes() const {
  if (!patch_) return {1};
  std::vector<int> sizes;
  for (const Patch::Root& root : patch_->roots()) sizes.push_back(root.sites_in_cell);
  return sizes;
}

// By axes, the column k - 1 counts the copies in k dimensions that span them all, and has the factor
// (d choose k).
std::vector<Rational> Space::factor(int column) const {
  if (axes_ == 0) return {1 / cells_};
  if (!lattice_.symbolic_dimension()) return {binomial(lattice_.dimension, column + 1)};
  std::vector<Rational> polynomial = {1 / factorial(column + 1)};
  for (int root = 0; root <= column; ++root) {
    polynomial.insert(polynomial.begin(), 0);
    for (std::size_t k = 0; k + 1 < polynomial.size(); ++k) polynomial[k] -= root * polynomial[k + 1];
  }
  return polynomial;
}

std::vector<Integer> Space::placements(const Star& star, bool any_will_do) const {
  if (lattice_.family == LatticeFamily::complete)
    return {binomial(lattice_.sites, star.vertices()) * factorial(star.vertices())};
  const std::vector<Placement> plan = plan_placements(star);
  if (patch_) return {placements_in_patch(*patch_, *detours_, plan, any_will_do) * cells_};
  const std::vector<std::uint64_t> counts = placements_by_axes(plan, axes_, any_will_do);
  std::vector<Integer> numbers;
  for (int k = 1; k <= axes_; ++k) numbers.push_back(counts[k] * power(Integer(2), k) * factorial(k));
  return numbers;
}

std::vector<Integer> Space::copies(const Star& star) const {
  Labelling labelling;
  canonical_code(star, labelling);
  Integer automorphisms = 1;
  for (const int factor : labelling.group_factors) automorphisms *= factor;
  std::vector<Integer> numbers = placements(star, false);
  for (Integer& number : numbers) {
    const Rational copies = number / automorphisms;
    if (!copies.is_integer()) throw std::logic_error("the embeddings of a star do not have its symmetry");
    number = copies.numerator();
  }
  return numbers;
}

}  // namespace lce::stars
