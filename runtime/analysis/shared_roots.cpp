#include "runtime/analysis/shared_roots.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/analysis/statistics.hpp"

namespace lce {
namespace {

double spread_about(const std::vector<Approximant>& approximants, Complex place) {
  std::vector<double> distances;
  distances.reserve(approximants.size());
  for (const Approximant& approximant : approximants) {
    const std::optional<Root> root = root_near(approximant, place);
    distances.push_back(root ? std::abs(root->place / place - 1.0) : 1);
  }
  return median(distances);
}

/// Takes from each approximant its root near `place`, so that no root is counted for two points.
SharedRoot take_roots(std::vector<Approximant>& approximants, Complex place) {
  const double spread = spread_about(approximants, place);
  std::vector<double> real, imaginary, exponents;
  std::size_t logarithms = 0;
  for (Approximant& approximant : approximants) {
    const std::optional<Root> root = root_near(approximant, place);
    if (!root) continue;
    real.push_back(root->place.real());
    imaginary.push_back(root->place.imag());
    exponents.push_back(root->exponent);
    logarithms += root->logarithmic ? 1 : 0;
    std::erase_if(approximant.roots, [&](const Root& other) { return other.place == root->place; });
  }
  return {{{median(real), median(imaginary)}, median(exponents), 2 * logarithms > exponents.size()},
          spread,
          scatter(exponents)};
}

}  // namespace

std::optional<Root> root_near(const Approximant& approximant, Complex place, double within) {
  std::optional<Root> nearest;
  double least = std::norm(within * place);
  for (const Root& root : approximant.roots) {
    const double distance = std::norm(root.place - place);
    if (distance > least || root.is_real() != (place.imag() == 0)) continue;
    least = distance;
    nearest = root;
  }
  return nearest;
}

std::vector<SharedRoot> shared_roots(std::vector<Approximant> approximants) {
  std::vector<std::pair<double, Complex>> candidates;
  for (Approximant& approximant : approximants)
    std::erase_if(approximant.roots, [](const Root& root) { return root.place.imag() < 0; });
  for (const Approximant& approximant : approximants) {
    for (const Root& root : approximant.roots) {
      const double spread = spread_about(approximants, root.place);
      if (spread < same_place) candidates.emplace_back(spread, root.place);
    }
  }
  // A true singularity is sharp, while the spurious roots near it scatter. So the sharpest choose first.
  std::ranges::stable_sort(candidates, {}, &std::pair<double, Complex>::first);
  std::vector<SharedRoot> shared;
  // In the first round, a candidate whose own roots are gone cannot take those of a sharp neighbour.
  for (const double widest : {sharp_scatter, same_place}) {
    for (const auto& [spread, place] : candidates) {
      if (spread < widest && spread_about(approximants, place) < widest)
        shared.push_back(take_roots(approximants, place));
    }
  }
  std::ranges::stable_sort(shared, {}, [](const SharedRoot& root) { return std::abs(root.place); });
  return shared;
}

bool looks_like_zero(const Root& root, double tolerance) {
  return root.exponent < -0.5 && std::abs(root.exponent - std::round(root.exponent)) < tolerance;
}

bool may_be_apparent(const Root& root, double tolerance) {
  return root.exponent < 0.5 && std::abs(root.exponent - std::round(root.exponent)) < tolerance;
}

}  // namespace lce
