#include "generator/engines/blocks/filling/line_kinds.hpp"

#include <algorithm>
#include <map>

namespace lce::blocks {
namespace {

constexpr std::size_t most_bundles = 30'000;
constexpr std::size_t most_line_components = 32;

void add_monomials(LineKind kind, std::size_t component, int left, std::vector<LineKind>& kinds) {
  if (component + 1 == kind.powers.size()) {
    kind.powers[component] = left;
    kinds.push_back(kind);
    return;
  }
  for (int power = left; power >= 0 && kinds.size() <= most_bundles; --power) {
    kind.powers[component] = power;
    add_monomials(kind, component + 1, left - power, kinds);
  }
}

std::uint32_t odd_components(const LineKind& kind, const std::vector<Component>& components) {
  std::uint32_t odd = 0;
  for (std::size_t component = 0; component < components.size(); ++component) {
    if (components[component].even && kind.powers[component] % 2 != 0) odd |= 1U << component;
  }
  return odd;
}

void list_unions(std::vector<Bundle>& bundles, int order) {
  std::map<std::vector<std::uint16_t>, std::uint16_t> numbers;
  for (const Bundle& bundle : bundles) numbers.emplace(bundle.kinds, numbers.size());
  std::vector<std::uint16_t> both;
  for (Bundle& bundle : bundles) {
    for (auto other = bundles.begin(); other != bundles.end() && bundle.order + other->order <= order;
         ++other) {
      both.clear();
      std::ranges::merge(bundle.kinds, other->kinds, std::back_inserter(both));
      bundle.merged.push_back(numbers.at(both));
    }
  }
}

std::optional<LineKinds> unsorted_bundles(const Variables& variables, int order) {
  const std::vector<Component> components = line_components(variables);
  if (components.size() > most_line_components) return std::nullopt;
  LineKinds result{{}, {Bundle{}}};
  const int step = traits(variables.links).step();
  for (int degree = step; degree <= (traits(variables.links).dynamical ? order : 1); degree += step) {
    add_monomials({std::vector<int>(components.size()), degree}, 0, degree, result.kinds);
  }
  for (std::size_t kind = 0; kind < result.kinds.size(); ++kind) {
    const std::uint32_t odd = odd_components(result.kinds[kind], components);
    for (std::size_t shorter = 0; shorter < result.bundles.size(); ++shorter) {
      if (result.bundles[shorter].order + result.kinds[kind].order > order) continue;
      if (result.bundles.size() == most_bundles) return std::nullopt;
      Bundle bundle = result.bundles[shorter];
      bundle.kinds.push_back(kind);
      bundle.order += result.kinds[kind].order;
      bundle.odd ^= odd;
      result.bundles.push_back(std::move(bundle));
    }
  }
  return result;
}

}  // namespace

std::vector<Component> line_components(const Variables& variables) {
  if (traits(variables.spins).joint) return variables.components;
  return {Component{1, traits(variables.spins).even}};
}

bool bundles_fit(const Variables& variables, int order, int site_classes) {
  const std::optional<LineKinds> lines = unsorted_bundles(variables, order);
  return lines && lines->bundles.size() * site_classes <= UINT16_MAX;
}

std::optional<LineKinds> line_kinds(const Variables& variables, int order) {
  std::optional<LineKinds> result = unsorted_bundles(variables, order);
  if (!result) return result;
  std::ranges::stable_sort(result->bundles, {}, &Bundle::order);
  list_unions(result->bundles, order);
  return result;
}

}  // namespace lce::blocks
