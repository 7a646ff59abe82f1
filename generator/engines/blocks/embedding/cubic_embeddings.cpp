#include "generator/engines/blocks/embedding/cubic_embeddings.hpp"

#include "generator/engines/blocks/embedding/walks.hpp"

namespace lce::blocks {
namespace {

/// Entry [d][l] counts the walks of l steps to a given neighbour in Z^d. With one more axis, any even number
/// of the steps may go along that.
constexpr auto walks_to_a_neighbour = [] {
  std::array<std::array<Count, most_lines>, 5> table{};
  for (int length = 1; length < most_lines; length += 2) {
    table[1][length] = line_walks[length][1];
    for (std::size_t axes = 2; axes < table.size(); ++axes) {
      for (int along = 0; along < length; along += 2)
        table[axes][length] +=
            table[axes - 1][length - along] * binomial[length][along] * line_walks[along][0];
    }
  }
  return table;
}();

}  // namespace

void CubicEmbeddings::select(const Topology& topology, const Skeleton& skeleton) {
  has_stars_ = by_stars_ && select_stars(topology, skeleton);
  if (has_stars_) return;
  layout_.select(topology, skeleton);
  tabulated_ = false;
  tables_.clear();
}

// All links are alike, so a chain beside an edge is a factor: the number of its walks to a given neighbour.
bool CubicEmbeddings::select_stars(const Topology& topology, const Skeleton& skeleton) {
  left_out_.clear();
  Topology reduced{topology.vertices, 0, {}};
  Skeleton rest{{}, 0, 1};
  for (int chain = 0; chain < topology.chain_count; ++chain) {
    const int last = reduced.chain_count - 1;
    if (last >= 0 && reduced.chain[last] == topology.chain[chain] && rest.length[last] == 1) {
      left_out_.push_back(skeleton.length[chain]);
    } else {
      reduced.chain[reduced.chain_count] = topology.chain[chain];
      rest.edges += rest.length[reduced.chain_count++] = skeleton.length[chain];
    }
  }
  return stars_.select(reduced, rest);
}

Count CubicEmbeddings::with_left_out(Count count, int axes) const {
  for (const int length : left_out_) count *= walks_to_a_neighbour[axes][length];
  return count;
}

Count CubicEmbeddings::count(const CubicLattice& lattice) {
  if (lattice.is_made_of_chains()) {
    const Count chain = on_chain();
    return chain * (lattice.infinite_axes > 1 ? chain : 1) * (lattice.infinite_axes > 2 ? chain : 1);
  }
  if (has_stars_) return with_left_out(stars_.on_hypercubic(lattice.infinite_axes), lattice.infinite_axes);
  tabulate();
  Unsigned128 total = 0;
  if (lattice.periods.empty() && lattice.infinite_axes == 3) {
    for_each_split(layout_, choices_, [&](std::uint64_t ways, std::uint32_t along, std::uint32_t rest) {
      total += Unsigned128{ways * line_[along]} * (std::uint64_t{line_[rest]} * line_[rest]);
    });
    return static_cast<Count>(total);
  }
  const Factors factors = factors_of(lattice.infinite_axes, lattice.periods);
  const auto middle = factors.begin() + std::ssize(factors) / 2;
  const StepTable &first = table({factors.begin(), middle}), &second = table({middle, factors.end()});
  for_each_split(layout_, choices_, [&](std::uint64_t ways, std::uint32_t along, std::uint32_t rest) {
    total += ways * first[along] * second[rest];
  });
  return static_cast<Count>(total);
}

// All d axes contribute equally, so the spread is d times that along one. On the square lattice and on bcc,
// x^2 is the mean of h^2 over the two or three factors Z.
void CubicEmbeddings::spreads(const CubicLattice& lattice, Spreads& result) {
  tabulate();
  const bool of_chains = lattice.is_made_of_chains();
  const Count scale = of_chains ? count(lattice) / on_chain() : lattice.infinite_axes;
  const StepTable& others = table(factors_of(of_chains ? 0 : lattice.infinite_axes - 1, {}));
  weights_.resize(layout_.size());
  for_each_split(layout_, choices_, [&](std::uint64_t ways, std::uint32_t along, std::uint32_t rest) {
    weights_[along] = ways * others[rest];
  });
  Spreads by_position;
  weighted_spreads(layout_, weights_, by_position);
  for (int first = 0; first < layout_.vertices; ++first) {
    for (int second = 0; second < layout_.vertices; ++second) {
      result[first][second] = scale * by_position[layout_.position[first]][layout_.position[second]];
    }
  }
}

CubicEmbeddings::Factors CubicEmbeddings::factors_of(int infinite_axes, const std::vector<int>& periods) {
  Factors factors(infinite_axes / 2, square_factor);
  if (infinite_axes % 2 != 0) factors.push_back(line_factor);
  factors.insert(factors.end(), periods.begin(), periods.end());
  return factors;
}

void CubicEmbeddings::tabulate() {
  if (tabulated_) return;
  layout_.arrange_blocks();
  count_steps(layout_, 0, line_);
  count_choices(layout_, choices_);
  tabulated_ = true;
}

Count CubicEmbeddings::on_chain() {
  if (has_stars_) return with_left_out(stars_.on_chain(), 1);
  return tabulated_ ? line_[layout_.offset[layout_.full_sides + 1] - 1] : chain_embeddings(layout_);
}

const StepTable& CubicEmbeddings::table(const Factors& factors) {
  const auto [place, is_new] = tables_.try_emplace(factors);
  StepTable& result = place->second;
  if (!is_new) return result;
  if (factors.empty()) {
    result.assign(layout_.size(), 0);
    result[0] = 1;  // a single site, where nothing can step
  } else if (factors.size() > 1) {
    result = convolved(layout_, table({factors.begin(), factors.end() - 1}), table({factors.back()}));
  } else if (factors[0] == line_factor || factors[0] > layout_.edges) {
    result.assign(line_.begin(), line_.end());
  } else if (factors[0] == square_factor) {
    result.reserve(line_.size());
    for (const std::uint64_t chain : line_) result.push_back(chain * chain);
  } else {
    count_steps(layout_, factors[0], ring_);
    result.assign(ring_.begin(), ring_.end());
  }
  return result;
}

}  // namespace lce::blocks
