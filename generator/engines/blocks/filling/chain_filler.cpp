#include "generator/engines/blocks/filling/chain_filler.hpp"

#include <bit>
#include <cstring>
#include <numeric>

namespace lce::blocks {
namespace {

/// Entry [x][y] is filling_scale[x + y] / (filling_scale[x] filling_scale[y]), for multiplying two weights.
constexpr auto rescaling = [] {
  std::array<std::array<std::uint64_t, most_lines>, most_lines> table{};
  for (int first = 0; first < most_lines; ++first) {
    for (int second = 0; first + second < most_lines; ++second) {
      table[first][second] = filling_scale[first + second] / filling_scale[first] / filling_scale[second];
    }
  }
  return table;
}();

/// The symmetry factor of most skeletons divides this, so that they share their sums.
constexpr int common_symmetry = 24;

/// With fewer spare ends of lines and legs, a skeleton has too few fillings to repay a search for symmetries.
constexpr int freedom_for_symmetries = 7;

}  // namespace

ChainFiller::ChainFiller(const FillingTask& task, const ChainCatalogue& catalogue, BlockTable& table,
                         std::size_t memo_bytes, std::size_t scratch_bytes)
    : task_(task),
      catalogue_(catalogue),
      embeddings_(task.channels, task.bounds),
      queue_(task, catalogue, table, memo_bytes, scratch_bytes) {}

void ChainFiller::add(const Family& family) {
  topology_ = &family.topology;
  degree_.fill(0);
  std::uint32_t finished = UINT32_MAX;
  for (int chain = topology_->chain_count - 1; chain >= 0; --chain) {
    const auto [from, to] = topology_->chain[chain];
    finished_[chain] = finished &= ~(1U << from | 1U << to);
    ++degree_[from], ++degree_[to];
  }
  bare_vertices_ = 0;
  for (int vertex = 0; vertex < topology_->vertices; ++vertex)
    bare_vertices_ += catalogue_.packing().unit(degree_[vertex]);
  for (const Skeleton& skeleton : family.skeletons) {
    queue_.select(*topology_);
    select(family, skeleton);
    choose_classes(0, task_.order - skeleton.edges, task_.legs, topology_->odd_vertices());
  }
}

void ChainFiller::select(const Family& family, const Skeleton& skeleton) {
  skeleton_ = &skeleton;
  for (int chain = 0, vertex = topology_->vertices; chain < topology_->chain_count; ++chain) {
    first_inner_vertex_[chain] = vertex;
    vertex += skeleton.length[chain] - 1;
  }
  const auto own_symmetry = static_cast<std::uint64_t>(family.symmetry / skeleton.copies);
  symmetry_ =
      task_.order < 4 ? own_symmetry : std::lcm(own_symmetry, common_symmetry);  // must divide 2 order!
  copies_ = symmetry_ / own_symmetry;
  embeddings_.select(*topology_, skeleton);
  const int freedom =
      2 * (task_.order - skeleton.edges) + 2 * task_.legs - std::popcount(topology_->odd_vertices());
  if (own_symmetry > 1 && topology_->chain_count >= 3 && freedom >= freedom_for_symmetries) {
    symmetries_.select(*topology_, skeleton);
  } else {
    symmetries_.select_none();
  }
}

// Each odd branch vertex needs a leg. One more line makes at most two of them even, which bounds the search.
void ChainFiller::choose_classes(int first_chain, int spare, int spare_legs, std::uint32_t odd) {
  const int unused = spare_legs - std::popcount(odd);
  if (const int orbit = unused < 0 ? 0 : symmetries_.orbit_size(codes_)) {
    choose_fillings(0, spare, {Unsigned128{copies_} * orbit, bare_vertices_, {}, 0, odd, 0, 0, 0, unused});
  }
  if (spare == 0 && task_.legs < 4) return;  // only a pair of legs needs no extra line
  for (int chain = first_chain; chain < topology_->chain_count; ++chain) {
    if (std::popcount(odd & finished_[chain]) > spare_legs) return;
    const auto [from, to] = topology_->chain[chain];
    for (const ChainClass& fillings : catalogue_.classes(skeleton_->length[chain])) {
      const int left = spare - fillings.extra_lines, legs_left = spare_legs - fillings.legs;
      if (left < 0) break;
      const std::uint32_t now_odd =
          odd ^ std::uint32_t{fillings.even_at_from} << from ^ std::uint32_t{fillings.even_at_to} << to;
      if (legs_left < 0 || std::popcount(now_odd) > legs_left + 2 * left) continue;
      choices_[choice_count_++] = {chain, &fillings};
      codes_[chain] = 4 * fillings.legs + 2 * int{fillings.even_at_to} + int{fillings.even_at_from};
      choose_classes(chain + 1, left, legs_left, now_odd);
      codes_[chain] = 0;
      --choice_count_;
    }
  }
}

void ChainFiller::choose_fillings(int choice, int spare, const Partial& partial) {
  if (choice == choice_count_) {
    thicken(0, spare, partial);
    return;
  }
  const auto [chain, chosen] = choices_[choice];
  for (const ChainFilling& filling : chosen->fillings) {
    const int left = spare + chosen->extra_lines - filling.extra_lines;
    if (left < 0) break;
    choose_fillings(choice + 1, left, put(partial, chain, filling));
    take_off(chain, filling);
  }
}

void ChainFiller::thicken(int first_chain, int spare, const Partial& partial) {
  add_leg_pairs(0, partial);
  for (int chain = first_chain; chain < topology_->chain_count && spare >= 2; ++chain) {
    if ((partial.filled_chains >> chain & 1) != 0) continue;
    for (const ChainFilling& filling : catalogue_.thickenings(skeleton_->length[chain])) {
      if (filling.extra_lines > spare) break;
      thicken(chain + 1, spare - filling.extra_lines, put(partial, chain, filling));
      take_off(chain, filling);
    }
  }
}

void ChainFiller::add_leg_pairs(int first_vertex, const Partial& partial) {
  record(partial);
  if (partial.spare_legs < 2) return;
  for (int vertex = first_vertex; vertex < topology_->vertices; ++vertex) {
    const int degree = degree_[vertex], passing = degree % 2 + 2 * leg_pairs_[vertex];
    if (passing + 2 > most_legs_at(degree, task_.legs)) continue;
    Partial next = partial;
    next.vertices +=
        catalogue_.packing().unit(degree, passing + 2) - catalogue_.packing().unit(degree, passing);
    next.cores = queue_.cores().with_leg_pair(partial.cores, vertex);
    next.spare_legs -= 2;
    ++leg_pairs_[vertex];
    add_leg_pairs(vertex, next);
    --leg_pairs_[vertex];
  }
}

void ChainFiller::record(const Partial& partial) {
  FillingQueue::Filling& filling = queue_.next();
  filling.key = {partial.vertices, symmetry_,
                 static_cast<std::uint32_t>(skeleton_->edges + partial.extra_lines),
                 static_cast<std::uint32_t>(partial.extra_lines)};
  filling.weight = partial.weight;
  std::memcpy(filling.shifts.data(), shifts_.data(), filling.shifts.size());
  int loops = partial.inner_loops;
  for (std::uint32_t rest = partial.looped_vertices; rest != 0; rest &= rest - 1) {
    const int vertex = std::countr_zero(rest),
              ends = degree_[vertex] + degree_[vertex] % 2 + 2 * leg_pairs_[vertex];
    for (int loop = 1; loop <= loops_[vertex]; ++loop) filling.shifts[loops++] = ends - 2 * loop;
  }
  filling.loops = loops;
  for (int channel = 0; channel < std::ssize(task_.channels); ++channel) {
    queue_.next_embeddings(channel) = embeddings_.sum(channel, partial.odd);
  }
  queue_.push(partial.cores);
}

inline ChainFiller::Partial ChainFiller::put(const Partial& partial, int chain, const ChainFilling& filling) {
  const VertexPacking& packing = catalogue_.packing();
  const auto [from, to] = topology_->chain[chain];
  const Unsigned128 vertices = partial.vertices + filling.vertices +
                               packing.gain(degree_[from], filling.more_at_from) +
                               packing.gain(degree_[to], filling.more_at_to);
  degree_[from] += filling.more_at_from;
  degree_[to] += filling.more_at_to;
  loops_[from] += filling.loops_at_from;
  loops_[to] += filling.loops_at_to;
  std::memcpy(&shifts_[partial.inner_loops], filling.shifts.data(), filling.shifts.size());
  return {partial.weight * filling.weight * rescaling[partial.extra_lines][filling.extra_lines],
          vertices,
          queue_.cores().with_core(partial.cores, chain, filling.core),
          partial.filled_chains | 1U << chain,
          partial.odd | filling.odd << first_inner_vertex_[chain],
          partial.looped_vertices | std::uint32_t{loops_[from] != 0} << from |
              std::uint32_t{loops_[to] != 0} << to,
          partial.extra_lines + filling.extra_lines,
          partial.inner_loops + filling.inner_loops,
          partial.spare_legs};
}

inline void ChainFiller::take_off(int chain, const ChainFilling& filling) {
  const auto [from, to] = topology_->chain[chain];
  degree_[from] -= filling.more_at_from;
  degree_[to] -= filling.more_at_to;
  loops_[from] -= filling.loops_at_from;
  loops_[to] -= filling.loops_at_to;
}

}  // namespace lce::blocks
