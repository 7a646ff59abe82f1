#include "generator/engines/blocks/filling/chain_symmetries.hpp"

#include <algorithm>

namespace lce::blocks {
namespace {

/// Each element costs a comparison for every filling that is kept.
constexpr std::size_t most_elements = 48;

}  // namespace

void ChainSymmetries::select(const Topology& topology, const Skeleton& skeleton) {
  chains_ = topology.chain_count;
  const std::vector<Chain> edges = skeleton_edges(topology, skeleton);
  std::array<std::uint64_t, capacity> rows{};
  for (const auto [from, to] : edges) rows[from] |= 1ULL << to, rows[to] |= 1ULL << from;
  label_graph(std::span(rows).first(skeleton_vertices(topology, skeleton)), {}, labelling_);

  // A chain and a direction are known by the edge that they begin with.
  std::array<std::array<std::uint8_t, capacity>, capacity> beginning;
  std::array<Chain, capacity> first_edge;
  Element identity{};
  for (int chain = 0, edge = 0; chain < chains_; edge += skeleton.length[chain++]) {
    const Chain first = first_edge[chain] = edges[edge], last = edges[edge + skeleton.length[chain] - 1];
    beginning[first.from][first.to] = identity[chain] = 2 * chain;
    beginning[last.to][last.from] = 2 * chain + 1;
  }
  elements_.assign(1, identity);
  std::vector<Element> generators;
  for (int generator = 0; generator < labelling_.generator_count(); ++generator) {
    const std::span<const int> image = labelling_.generator(generator);
    Element& moved = generators.emplace_back();
    for (int chain = 0; chain < chains_; ++chain) {
      moved[chain] = beginning[image[first_edge[chain].from]][image[first_edge[chain].to]];
    }
    if (!close_under(generators)) generators.pop_back();
  }
}

bool ChainSymmetries::close_under(const std::vector<Element>& generators) {
  const std::size_t before = elements_.size();
  for (std::size_t known = 0; known < elements_.size(); ++known) {
    for (const Element& generator : generators) {
      Element composed{};
      for (int chain = 0; chain < chains_; ++chain) {
        composed[chain] = generator[elements_[known][chain] / 2] ^ (elements_[known][chain] & 1);
      }
      if (std::ranges::find(elements_, composed) == elements_.end()) elements_.push_back(composed);
    }
    if (elements_.size() > most_elements) {
      elements_.resize(before);
      return false;
    }
  }
  return true;
}

int ChainSymmetries::orbit_size(const ChainCodes& codes) const {
  if (elements_.size() <= 1) return 1;
  int fixing = 1;
  for (auto element = elements_.begin() + 1; element != elements_.end(); ++element) {
    int difference = 0;
    for (int chain = 0; chain < chains_ && difference == 0; ++chain) {
      const int code = codes[(*element)[chain] / 2];
      difference = (code ^ ((code ^ code >> 1) & (*element)[chain] & 1) * 3) - codes[chain];
    }
    if (difference < 0) return 0;
    fixing += difference == 0 ? 1 : 0;
  }
  return static_cast<int>(elements_.size()) / fixing;
}

}  // namespace lce::blocks
