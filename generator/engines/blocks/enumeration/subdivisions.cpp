#include "generator/engines/blocks/enumeration/subdivisions.hpp"

#include <algorithm>
#include <bit>

namespace lce::blocks {

int Subdivisions::select(const Topology& topology) {
  topology_ = topology;
  most_edges_ = bounds_.edges(std::popcount(topology.odd_vertices()));
  bundles_.clear();
  earlier_neighbours_.fill(0);
  for (int chain = 0; chain < topology.chain_count; ++chain) {
    const Chain ends = topology.chain[chain];
    if (chain == 0 || ends != topology.chain[chain - 1]) {
      bundle_at_[ends.from][ends.to] = bundle_at_[ends.to][ends.from] = bundles_.size();
      earlier_neighbours_[ends.to] |= 1U << ends.from;
      bundles_.push_back({ends, chain, 0});
    }
    ++bundles_.back().size;
  }
  colourings_.clear();
  const int fewest = 2 * topology.chain_count - static_cast<int>(bundles_.size());  // lengths 1, 2, 2, ...
  if (fewest > most_edges_) return 0;
  if (!bounds_.bipartite) {
    colourings_.push_back({0, fewest});
    return fewest;
  }
  colour(1, 0, fewest);
  return colourings_.empty() ? 0 : std::ranges::min(colourings_, {}, &Colouring::edges).edges;
}

// A bundle within one sublattice needs lengths 2, 2, 2, ..., and one between the two needs 1, 3, 3, ...
void Subdivisions::colour(int vertex, std::uint32_t sides, int edges) {
  if (vertex == topology_.vertices) {
    colourings_.push_back({sides, edges});
    return;
  }
  std::array<int, 2> needed{edges, edges};
  for (std::uint32_t rest = earlier_neighbours_[vertex]; rest != 0; rest &= rest - 1) {
    const int other = std::countr_zero(rest), side = sides >> other & 1;
    needed[side] += 1;
    needed[1 - side] += bundles_[bundle_at_[other][vertex]].size - 1;
  }
  for (const std::uint32_t side : {0, 1}) {
    if (needed[side] <= most_edges_) colour(vertex + 1, sides | side << vertex, needed[side]);
  }
}

void Subdivisions::list(const Labelling& group, Family& family) {
  family.topology = topology_;
  family.symmetry = group.group_order();
  for (const Bundle& bundle : bundles_) family.symmetry *= factorial[bundle.size];
  labelled_.clear();
  for (const auto [sides, edges] : colourings_) {
    Skeleton shortest{{}, edges, 1};
    for (const auto& [ends, first, size] : bundles_) {
      const bool across = ((sides >> ends.from ^ sides >> ends.to) & 1) != 0;
      std::fill_n(shortest.length.begin() + first, size, across ? 3 : 2);
      if (across || !bounds_.bipartite) shortest.length[first] = 1;
    }
    lengthen(topology_.chain_count - 1, most_edges_ - edges, shortest);
  }
  keep_one_of_each_orbit(group, family.skeletons);
}

// Lengthens chains from the last to the first, so that a bundle stays ascending at every step.
void Subdivisions::lengthen(int chain, int spare, Skeleton& skeleton) {
  labelled_.push_back(skeleton);
  const int step = bounds_.bipartite ? 2 : 1;
  if (spare < step) return;
  for (; chain >= 0; --chain) {
    const bool has_twin =
        chain + 1 < topology_.chain_count && topology_.chain[chain + 1] == topology_.chain[chain];
    if (has_twin && skeleton.length[chain] + step > skeleton.length[chain + 1]) continue;
    skeleton.length[chain] += step;
    skeleton.edges += step;
    lengthen(chain, spare - step, skeleton);
    skeleton.length[chain] -= step;
    skeleton.edges -= step;
  }
}

std::uint32_t Subdivisions::code(const Skeleton& skeleton) const {
  std::uint32_t unary = 0;
  for (int chain = 0; chain < topology_.chain_count; ++chain) {
    unary = (2 * unary + 1) << (skeleton.length[chain] - 1);
  }
  return unary;
}

// The distinct ways to deal each bundle's lengths to its chains.
std::uint32_t Subdivisions::arrangements(const Skeleton& skeleton) const {
  std::uint64_t ways = 1;
  for (const auto& [ends, first, size] : bundles_) {
    for (int dealt = 1, equal = 1; dealt < size; ++dealt) {
      equal = skeleton.length[first + dealt] == skeleton.length[first + dealt - 1] ? equal + 1 : 1;
      ways = ways * (dealt + 1) / equal;
    }
  }
  return static_cast<std::uint32_t>(ways);
}

void Subdivisions::keep_one_of_each_orbit(const Labelling& group, std::vector<Skeleton>& skeletons) {
  for (Skeleton& skeleton : labelled_) skeleton.copies = arrangements(skeleton);
  if (group.generator_count() == 0) {
    skeletons.swap(labelled_);
    return;
  }
  sorted_codes_.clear();
  for (std::uint32_t index = 0; index < labelled_.size(); ++index) {
    sorted_codes_.push_back(std::uint64_t{code(labelled_[index])} << 32 | index);
  }
  std::ranges::sort(sorted_codes_);
  const auto image_of = [&](const Skeleton& skeleton, std::span<const int> permutation) {
    Skeleton image;
    for (const auto& [ends, first, size] : bundles_) {
      const Bundle& target = bundles_[bundle_at_[permutation[ends.from]][permutation[ends.to]]];
      for (int twin = 0; twin < size; ++twin)
        image.length[target.first + twin] = skeleton.length[first + twin];
    }
    return static_cast<std::uint32_t>(
        *std::ranges::lower_bound(sorted_codes_, std::uint64_t{code(image)} << 32));
  };
  skeletons.clear();
  for (std::uint32_t index = 0; index < labelled_.size(); ++index) {
    if (labelled_[index].copies == 0) continue;  // met in an earlier orbit
    skeletons.push_back(labelled_[index]);
    labelled_[index].copies = 0;
    orbit_.assign(1, index);
    for (std::size_t member = 0; member < orbit_.size(); ++member) {
      for (int generator = 0; generator < group.generator_count(); ++generator) {
        const std::uint32_t image = image_of(labelled_[orbit_[member]], group.generator(generator));
        if (labelled_[image].copies != 0) orbit_.push_back(image);
        labelled_[image].copies = 0;
      }
    }
    skeletons.back().copies *= orbit_.size();
  }
}

}  // namespace lce::blocks
