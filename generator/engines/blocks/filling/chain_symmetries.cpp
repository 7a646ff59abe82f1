#include "generator/engines/blocks/filling/chain_symmetries.hpp"

#include <algorithm>
#include <bit>

namespace lce::blocks {
namespace {

using Element = ChainSymmetries::Element;

Element identity_on(int chains) {
  Element identity{};
  for (int chain = 0; chain < chains; ++chain) identity[chain] = 2 * chain;
  return identity;
}

/// Parallel chains keep their order.
Element moving_vertices(const Topology& topology, const VertexImages& image) {
  Element element{};
  std::uint32_t taken = 0;
  for (int chain = 0; chain < topology.chain_count; ++chain) {
    const std::uint8_t from = image[topology.chain[chain].from], to = image[topology.chain[chain].to];
    const Chain ends{std::min(from, to), std::max(from, to)};
    int target = 0;
    while (topology.chain[target] != ends || (taken >> target & 1) != 0) ++target;
    taken |= 1U << target;
    element[chain] = 2 * target + (from > to ? 1 : 0);
  }
  return element;
}

ChainLengths image_of(const ChainLengths& lengths, const Element& element, int chains) {
  ChainLengths image{};
  for (int chain = 0; chain < chains; ++chain) image[element[chain] / 2] = lengths[chain];
  return image;
}

}  // namespace

ChainSymmetries::ChainSymmetries(const Family& family) : chains_(family.topology.chain_count) {
  std::vector<Element> generators;
  const auto try_to_add = [&](const Element& generator) {
    generators.push_back(generator);
    if (!close_under(generators)) generators.pop_back();
  };
  for (const VertexImages& image : family.generators) try_to_add(moving_vertices(family.topology, image));
  for (int chain = 1; chain < chains_; ++chain) {
    if (family.topology.chain[chain] != family.topology.chain[chain - 1]) continue;
    Element exchange = identity_on(chains_);
    std::swap(exchange[chain], exchange[chain - 1]);
    try_to_add(exchange);
  }
}

bool ChainSymmetries::close_under(const std::vector<Element>& generators) {
  const std::size_t before = others_.size();
  const Element identity = identity_on(chains_);
  for (std::size_t known = 0; known <= others_.size(); ++known) {
    for (const Element& generator : generators) {
      Element composed = known == 0 ? identity : others_[known - 1];
      for (int chain = 0; chain < chains_; ++chain)
        composed[chain] = generator[composed[chain] / 2] ^ (composed[chain] & 1);
      if (composed != identity && std::ranges::find(others_, composed) == others_.end())
        others_.push_back(composed);
    }
    if (others_.size() >= most_elements) {
      others_.resize(before);
      return false;
    }
  }
  return true;
}

void ChainSymmetries::list_images(const Skeleton& skeleton, std::vector<ChainLengths>& images) const {
  images.assign(1, skeleton.length);
  for (const Element& element : others_) {
    const ChainLengths image = image_of(skeleton.length, element, chains_);
    if (std::ranges::find(images, image) == images.end()) images.push_back(image);
  }
}

ChainSymmetries ChainSymmetries::fixing(const Skeleton& skeleton) const {
  ChainSymmetries subgroup = *this;
  std::erase_if(subgroup.others_, [&](const Element& element) {
    return image_of(skeleton.length, element, chains_) != skeleton.length;
  });
  return subgroup;
}

void ChainSymmetries::start(std::uint32_t chains, std::uint64_t subgroup, Standing& standing) {
  standing.chains = chains;
  standing.subgroup = standing.keeping = subgroup;
  for (; subgroup != 0; subgroup &= subgroup - 1) standing.images[std::countr_zero(subgroup)] = chains;
}

// Of two sets, that with the earliest chain that they do not share comes first. The first of an orbit stays
// so without its last chain (Read, Ann. Discrete Math. 2, 107).
bool ChainSymmetries::extend(const Standing& before, int chain, Standing& next) const {
  const std::uint32_t chains = before.chains | 1U << chain;
  std::uint32_t earlier = 0;
  std::uint64_t keeping = 0;
  for (std::uint64_t rest = before.subgroup; rest != 0; rest &= rest - 1) {
    const int element = std::countr_zero(rest);
    const std::uint32_t image = before.images[element] | 1U << others_[element][chain] / 2;
    const std::uint32_t differences = image ^ chains;
    next.images[element] = image;
    earlier |= differences & (0 - differences) & image;
    keeping |= std::uint64_t{differences == 0} << element;
  }
  next.chains = chains, next.subgroup = before.subgroup, next.keeping = keeping;
  return earlier == 0;
}

std::optional<std::uint64_t> ChainSymmetries::stabiliser(const Standing& standing,
                                                         const ChainCodes& codes) const {
  std::uint64_t fixing = standing.keeping;
  for (std::uint64_t rest = fixing; rest != 0; rest &= rest - 1) {
    const Element& element = others_[std::countr_zero(rest)];
    for (std::uint32_t chains = standing.chains; chains != 0; chains &= chains - 1) {
      const std::size_t chain = std::countr_zero(chains);
      if (codes[element[chain]] == codes[2 * chain]) continue;
      if (codes[element[chain]] < codes[2 * chain]) return std::nullopt;
      fixing ^= rest & (0 - rest);
      break;
    }
  }
  return fixing;
}

int ChainSymmetries::orbit_size(const Standing& standing, std::uint64_t stabiliser) {
  return static_cast<std::uint8_t>(std::popcount(standing.subgroup) + 1) /
         static_cast<std::uint8_t>(std::popcount(stabiliser) + 1);
}

}  // namespace lce::blocks
