#include "generator/engines/blocks/enumeration/topology_tree.hpp"

#include <algorithm>

#include "generator/engines/blocks/enumeration/ears.hpp"
#include "runtime/system/context.hpp"

namespace lce::blocks {
namespace {

/// A checkpoint can be taken after each batch.
constexpr std::size_t skeletons_of_a_batch = 16;

using SortedChains = std::array<std::uint16_t, capacity>;

template <class Numbering>
std::uint16_t chain_code(Chain chain, const Numbering& number) {
  const int from = number[chain.from], to = number[chain.to];
  return std::max(from, to) * capacity + std::min(from, to);
}

SortedChains canonical_form(const Topology& topology, const Labelling& labelling) {
  SortedChains form{};
  std::ranges::transform(topology.chains(), form.begin(),
                         [&](Chain chain) { return chain_code(chain, labelling.position); });
  std::sort(form.begin(), form.begin() + topology.chain_count);
  return form;
}

Family ring_family(int length) {
  Skeleton ring{{}, length, 1};
  ring.length[0] = length / 2;
  ring.length[1] = length - length / 2;
  return {two_vertex_topology(2), 2 * static_cast<Unsigned128>(length), {ring}};
}

}  // namespace

void TopologyTree::walk(const Unit& unit, std::uint32_t skipped,
                        const std::function<void(const Family&)>& visit, std::uint32_t at_once,
                        std::uint32_t slices) {
  if (unit.topology.chain_count < 3) {
    const Family edge{unit.topology, 2, {Skeleton{{1}, 1, 1}}};
    if (skipped == 0) visit(unit.topology.chain_count == 1 ? edge : ring_family(unit.fewest_edges));
    return;
  }
  descend_from(unit.topology, [&](const Topology&, int) {
    subdivisions_.list(group_, family_);
    batch_.topology = family_.topology;
    batch_.symmetry = family_.symmetry;
    batch_.generators.resize(group_.generator_count());
    for (int generator = 0; generator < group_.generator_count(); ++generator)
      std::ranges::copy(group_.generator(generator), batch_.generators[generator].begin());
    const std::size_t count = family_.skeletons.size(), stride = skeletons_of_a_batch * unit.slices;
    const auto batches = static_cast<std::uint32_t>((count + stride - 1 - unit.slice) / stride);
    std::uint32_t done = std::min(skipped, batches);
    for (skipped -= done; done < batches; done += batch_.batches) {
      batch_.batches = std::clamp(at_once / slices, 1U, batches - done);
      batch_.skeletons.clear();
      const std::size_t end = std::min(count, (done + batch_.batches) * stride);
      for (std::size_t first = done * stride + unit.slice; first < end; first += unit.slices) {
        for (std::size_t next = first; next < std::min(end, first + slices); ++next)
          batch_.skeletons.push_back(family_.skeletons[next]);
      }
      visit(batch_);
    }
    return unit.descendants;
  });
}

void TopologyTree::descend_from(const Topology& topology, const Enter& enter) {
  if (const int fewest_edges = subdivisions_.select(topology)) {
    label(topology, group_);
    descend(topology, fewest_edges, enter);
  }
}

void TopologyTree::descend(const Topology& topology, int fewest_edges, const Enter& enter) {
  check_cancelled();
  const bool symmetric = group_.generator_count() > 0;  // only then can two extensions be isomorphic
  if (!enter(topology, fewest_edges)) return;
  std::vector<Extension> extensions;
  list_extensions(topology, fewest_edges, bounds_, extensions);
  std::vector<SortedChains> seen;
  for (const auto& [extended, tied] : extensions) {
    const Topology child = in_search_order(extended);
    const int child_edges = subdivisions_.select(child);
    if (child_edges == 0 || (tied && !last_chain_is_canonical(extended))) continue;
    label(child, group_);
    if (symmetric) {
      const SortedChains form = canonical_form(child, group_);
      if (std::ranges::find(seen, form) != seen.end()) continue;
      seen.push_back(form);
    }
    descend(child, child_edges, enter);
  }
}

void TopologyTree::label(const Topology& topology, Labelling& result) {
  matrix_.assign(topology.vertices * topology.vertices, 0);
  for (const auto [from, to] : topology.chains()) {
    matrix_[from * topology.vertices + to] = ++matrix_[to * topology.vertices + from];
  }
  label_multigraph(topology.vertices, matrix_, {}, result);
}

// The canonical chain is the tied one that the canonical labelling puts first, or any image of it.
bool TopologyTree::last_chain_is_canonical(const Topology& topology) {
  label(topology, tie_breaker_);
  const auto place = [&](Chain chain) { return chain_code(chain, tie_breaker_.position); };
  const int first = place(std::ranges::min(tied_chains(topology), {}, place));
  std::vector<Chain> orbit{topology.chains().back()};
  for (std::size_t member = 0; member < orbit.size(); ++member) {
    if (place(orbit[member]) == first) return true;
    for (int generator = 0; generator < tie_breaker_.generator_count(); ++generator) {
      const std::span<const int> permutation = tie_breaker_.generator(generator);
      const Chain image{static_cast<std::uint8_t>(permutation[orbit[member].from]),
                        static_cast<std::uint8_t>(permutation[orbit[member].to])};
      if (std::ranges::find(orbit, place(image), place) == orbit.end()) orbit.push_back(image);
    }
  }
  return false;
}

}  // namespace lce::blocks
