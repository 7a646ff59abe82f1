// From the maps that keep the measure to the symmetries, which keep the coupling too.
#include <bit>
#include <functional>
#include <numeric>
#include <tuple>

#include "runtime/models/hopping.hpp"
#include "runtime/models/quantity.hpp"
#include "runtime/models/species.hpp"
#include "runtime/models/symmetry/spin_maps.hpp"

namespace lce {
namespace {

/// Whether two components enter the coupling alike.
using CoupledAlike = std::function<bool(int, int)>;

SpinMaps maps_of_site(const Model& model, const Variables& variables, int components) {
  SpinMaps maps;
  const auto* family = std::get_if<Family>(&model.site.form);
  const bool is_open = std::holds_alternative<std::monostate>(model.site.form);
  if (const auto* listed = std::get_if<States>(&model.site.form)) {
    maps = maps_of_states(model, *listed);
  } else if (const auto* integral = std::get_if<FieldIntegral>(&model.site.form)) {
    maps = maps_of_integral(model, *integral);
  } else if (family != nullptr && family->kind == Family::Kind::clock) {
    maps.rotations.push_back({0, 1, family->corners});
    if (family->corners % 4 == 0) maps.transpositions.insert({0, 1});
  } else if (components > 1 && !(is_open && (model.joint || link_rows(model) > 1))) {
    maps.add_isotropic(0, components);
  }
  if (traits(variables.spins).even) maps.sign_changes.add(all_of_components(components));
  for (std::size_t a = 0; a < variables.components.size(); ++a) {
    if (variables.components[a].even) maps.sign_changes.add(1U << a);
  }
  if (!has_phase(model)) maps.conjugation = 0;
  if (maps.conjugation) maps.conjugation = maps.sign_changes.reduced(*maps.conjugation);
  return maps;
}

/// Maps that both have. Some products of changes of sign may be missed.
SpinMaps common_maps(const SpinMaps& first, const SpinMaps& second, int components) {
  SpinMaps both;
  std::vector<std::uint32_t> masks = first.sign_changes.generators();
  masks.insert(masks.end(), second.sign_changes.generators().begin(), second.sign_changes.generators().end());
  masks.push_back(all_of_components(components));
  for (int a = 0; a < components; ++a) masks.push_back(1U << a);
  for (const std::uint32_t mask : masks) {
    if (first.sign_changes.contains(mask) && second.sign_changes.contains(mask)) both.sign_changes.add(mask);
  }
  std::ranges::set_intersection(first.transpositions, second.transpositions,
                                std::inserter(both.transpositions, both.transpositions.end()));
  for (const auto& [a, b, order] : first.rotations) {
    for (const Symmetries::Rotation& other : second.rotations) {
      const int common = std::gcd(order, other.order);
      if (std::minmax(a, b) == std::minmax(other.first, other.second) && (common == 0 || common > 2))
        both.rotations.push_back({a, b, common});
    }
  }
  if (!first.conjugation || !second.conjugation) return both;
  const std::uint32_t difference = *first.conjugation ^ *second.conjugation;
  if (first.sign_changes.contains(difference)) both.conjugation = second.conjugation;
  if (second.sign_changes.contains(difference)) both.conjugation = first.conjugation;
  return both;
}

SpinMaps maps_of_all_sites(const Model& model, int components) {
  std::optional<SpinMaps> maps;
  for (const Model& alone : site_models(model)) {
    const SpinMaps own = maps_of_site(alone, variables_of(alone), components);
    maps = maps ? common_maps(*maps, own, components) : own;
  }
  return maps.value_or(SpinMaps());
}

/// Generators of the group: the single components in it, and then sets of the others.
std::vector<std::uint32_t> listed_sign_changes(const SignChanges& group, int components) {
  SignChanges sorted;
  for (int a = 0; a < components; ++a) {
    if (group.contains(1U << a)) sorted.add(1U << a);
  }
  for (const std::uint32_t mask : group.generators()) sorted.add(mask);
  return sorted.generators();
}

/// Transpositions that connect a set generate all its permutations.
std::vector<std::uint32_t> exchanged_sets(const SpinMaps& maps, int components, const CoupledAlike& alike) {
  std::vector<std::uint32_t> set_of(components);
  for (int a = 0; a < components; ++a) set_of[a] = 1U << a;
  for (const auto& [a, b] : maps.transpositions) {
    if (!alike(a, b)) continue;
    const std::uint32_t united = set_of[a] | set_of[b];
    std::ranges::replace_if(
        set_of, [&](std::uint32_t set) { return (set & united) != 0; }, united);
  }
  std::vector<std::uint32_t> sets;
  for (int a = 0; a < components; ++a) {
    if (std::popcount(set_of[a]) > 1 && std::countr_zero(set_of[a]) == a) sets.push_back(set_of[a]);
  }
  return sets;
}

/// Rotations in separate planes. Higher orders go first, and then planes without the component `along`.
std::vector<Symmetries::Rotation> separate_rotations(SpinMaps maps, int along, const CoupledAlike& alike) {
  std::ranges::stable_sort(maps.rotations, {}, [&](const Symmetries::Rotation& rotation) {
    return std::tuple(rotation.order != 0, -rotation.order,
                      rotation.first == along || rotation.second == along);
  });
  std::vector<Symmetries::Rotation> chosen;
  std::uint32_t taken = 0;
  for (auto [first, second, order] : maps.rotations) {
    const std::uint32_t plane = 1U << first | 1U << second;
    if (!maps.sign_changes.contains(1U << second)) std::swap(first, second);
    if ((taken & plane) != 0 || !alike(first, second) || !maps.sign_changes.contains(1U << second)) continue;
    chosen.push_back({first, second, order});
    taken |= plane;
  }
  return chosen;
}

/// A matrix mixes the components, so only a change of all signs is sure to keep Phi . U Phi'.
Symmetries symmetries_under_matrix_links(const SpinMaps& maps, int components) {
  const std::uint32_t all = all_of_components(components);
  Symmetries found;
  if (maps.sign_changes.contains(all)) found.sign_changes = {all};
  if (maps.conjugation == 0U) return found;
  found.conjugation.reset();
  if (maps.conjugation && maps.sign_changes.contains(*maps.conjugation ^ all)) found.conjugation = all;
  return found;
}

}  // namespace

void SpinMaps::add_isotropic(int first, int end) {
  for (int b = first; b < end; ++b) {
    sign_changes.add(1U << b);
    for (int a = first; a < b; ++a) {
      transpositions.insert({a, b});
      rotations.push_back({a, b, 0});
    }
  }
}

Symmetries symmetries_of(const Model& model) {
  const std::optional<int> components = whole_components(model);
  if (!components) return {};
  const Variables variables = variables_of(model);
  const SpinMaps maps = maps_of_all_sites(model, *components);
  if (traits(variables.links).matrix) return symmetries_under_matrix_links(maps, *components);
  const std::vector<int> classes = hopping_classes(model);
  const CoupledAlike alike = [&](int a, int b) {
    return (classes.empty() || classes[a] == classes[b]) &&
           (variables.components.empty() || variables.components[a].metric == variables.components[b].metric);
  };
  return {listed_sign_changes(maps.sign_changes, *components), separate_rotations(maps, model.along, alike),
          exchanged_sets(maps, *components, alike), maps.conjugation};
}

bool has_phase(const Model& model) {
  if (!model.species.empty()) return std::ranges::any_of(site_models(model), has_phase);
  Expression program;
  Calculator calculator(model, program);
  const auto may_differ_from_zero = [&](const Expression& phase) {
    return !calculator.evaluate(phase, model.site.origin).equals(0);
  };
  if (const auto* listed = std::get_if<States>(&model.site.form))
    return std::ranges::any_of(listed->phases, may_differ_from_zero);
  const auto* integral = std::get_if<FieldIntegral>(&model.site.form);
  return integral != nullptr && may_differ_from_zero(integral->phase);
}

}  // namespace lce
