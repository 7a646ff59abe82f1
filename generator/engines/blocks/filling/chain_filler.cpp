#include "generator/engines/blocks/filling/chain_filler.hpp"

#include <bit>
#include <cstring>
#include <numeric>

#include "runtime/system/context.hpp"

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

/// Few symmetry factors fail to divide the first, and few fillings have more extra lines than the second.
constexpr std::uint64_t usual_symmetries = 128 * 9;
constexpr int usual_extra_lines = 9;

/// A longer list of candidates is worth thinning out as the patterns grow.
constexpr std::size_t short_list = 4;

/// With fewer spare ends of lines and legs, a skeleton has too few fillings to repay a search for symmetries.
constexpr int freedom_for_symmetries = 7;

/// Copies those that pass the test to `room`, which may be where they are. It has no branch on the test.
template <class Test>
std::span<const Candidate> those_of(std::span<const Candidate> candidates, Candidate* room,
                                    const Test& test) {
  std::size_t size = 0;
  for (const Candidate candidate : candidates) {
    room[size] = candidate;
    size += test(candidate) ? 1 : 0;
  }
  return {room, size};
}

std::uint64_t symmetry_of(const Family& family, const Skeleton& skeleton) {
  return static_cast<std::uint64_t>(family.symmetry / skeleton.copies);
}

}  // namespace

// A symmetry factor must divide 2 order!, which is a factor of `table_scale`.
ChainFiller::ChainFiller(const FillingTask& task, const ChainCatalogue& catalogue, BlockTables& tables,
                         std::size_t memo_bytes, std::size_t scratch_bytes)
    : catalogue_(catalogue),
      rules_(catalogue.rules()),
      channels_(tables.lattices.channels()),
      columns_(tables.columns()),
      common_symmetry_(std::gcd(usual_symmetries,
                                static_cast<std::uint64_t>(2 * factorial[task.order] % usual_symmetries))),
      common_extra_lines_(std::min(usual_extra_lines, std::max(task.order - 1, 0))),
      embeddings_(task.channels, task.bounds),
      sums_(catalogue, tables, scratch_bytes / 2),
      weights_(channels_ + 1) {
  if (rules_.is_vector()) cores_.emplace(catalogue, memo_bytes, scratch_bytes / 2, task.tampering);
  if (tables.witness) embeddings_.recount_sample(tables.recounted, task.tampering);
}

// A skeleton is shared equally among its images, so that the symmetries map the set onto itself.
void ChainFiller::add(const Family& family) {
  if (family.skeletons.empty()) return;
  select(family.topology);
  const int most_spare = rules_.order - std::ranges::min(family.skeletons, {}, &Skeleton::edges).edges;
  const int odd = rules_.fewest_legs(1) * std::popcount(topology_->odd_vertices());
  const bool is_symmetric = family.symmetry > 1 && topology_->chain_count >= 3 &&
                            2 * most_spare + 2 * rules_.legs - odd >= freedom_for_symmetries;
  const ChainSymmetries symmetries = is_symmetric ? ChainSymmetries(family) : ChainSymmetries();
  std::vector<const Skeleton*> alone;
  set_.clear(common_symmetry_, channels_);
  for (const Skeleton& skeleton : family.skeletons) {
    symmetries.list_images(skeleton, images_);
    const std::uint64_t denominator = symmetry_of(family, skeleton) * images_.size();
    if (rules_.keeps_odd_vertices || common_symmetry_ % denominator != 0) {
      alone.push_back(&skeleton);
      continue;
    }
    embeddings_.select(*topology_, skeleton);
    set_.add(images_, common_symmetry_ / denominator, rules_.order - skeleton.edges, embeddings_);
  }
  if (alone.size() < family.skeletons.size()) fill_set(symmetries);
  for (const Skeleton* skeleton : alone) fill_alone(family, *skeleton, symmetries.fixing(*skeleton));
}

void ChainFiller::select(const Topology& topology) {
  topology_ = &topology;
  if (cores_) cores_->select(topology);
  degree_.fill(0);
  std::uint32_t finished = UINT32_MAX;
  for (int chain = topology.chain_count - 1; chain >= 0; --chain) {
    const auto [from, to] = topology.chain[chain];
    finished_[chain] = finished &= ~(1U << from | 1U << to);
    ++degree_[from], ++degree_[to];
  }
  bare_vertices_ = 0;
  for (int vertex = 0; vertex < topology.vertices; ++vertex)
    bare_vertices_ += catalogue_.packing().unit(degree_[vertex]);
}

void ChainFiller::fill_alone(const Family& family, const Skeleton& skeleton,
                             const ChainSymmetries& symmetries) {
  for (int chain = 0, vertex = topology_->vertices; chain < topology_->chain_count; ++chain) {
    first_inner_vertex_[chain] = vertex;
    vertex += skeleton.length[chain] - 1;
  }
  const std::uint64_t own = symmetry_of(family, skeleton), symmetry = std::lcm(own, common_symmetry_);
  embeddings_.select(*topology_, skeleton);
  set_.clear(symmetry, channels_);
  set_.add({&skeleton.length, 1}, symmetry / own, rules_.order - skeleton.edges, embeddings_);
  fill_set(symmetries);
}

void ChainFiller::fill_set(const ChainSymmetries& symmetries) {
  symmetries_ = &symmetries;
  const Candidates candidates = set_.sorted_candidates();
  const int most_spare = candidates.front().spare();
  for (int chain = 0; chain < topology_->chain_count; ++chain) {
    options_[chain].clear();
    for (const ChainClass& patterns : catalogue_.classes()) {
      int fewest = ChainClass::impossible;
      for (std::uint32_t rest = set_.lengths_of(chain); rest != 0; rest &= rest - 1)
        fewest = std::min<int>(fewest, patterns.fewest_extra_lines[std::countr_zero(rest)]);
      if (fewest <= most_spare) options_[chain].push_back({chain, fewest, &patterns});
    }
    std::ranges::sort(options_[chain], {}, &Choice::extra_lines);
  }
  const std::uint32_t odd = rules_.fewest_legs(1) * topology_->odd_vertices();
  Standing none;
  ChainSymmetries::start(0, symmetries.whole_group(), none);
  choose_classes(0, {odd, rules_.legs, most_spare}, none, candidates);
}

inline Candidate* ChainFiller::list_at(int depth, std::size_t size) {
  if (lists_[depth].size() < size) lists_[depth].resize(size);
  return lists_[depth].data();
}

// Each odd branch vertex needs a leg. One more line makes at most two of them even, which bounds the search.
void ChainFiller::choose_classes(int first_chain, const Classes& so_far, const Standing& standing,
                                 Candidates candidates) {
  if (std::popcount(so_far.odd) <= so_far.spare_legs) fill_classes(so_far, standing, candidates);
  const int least_spare = rules_.is_vector() && rules_.legs >= 4 && so_far.spare_legs >= 2
                              ? 0
                              : 1;  // a pair of legs needs no extra line
  if (so_far.most_spare < least_spare || catalogue_.classes().empty()) return;
  Candidate* const able = list_at(choice_count_, 2 * candidates.size());
  Candidate* const kept = able + candidates.size();
  candidates = those_of(candidates, able, [&](const Candidate& one) { return one.spare() >= least_spare; });
  for (int chain = first_chain; chain < topology_->chain_count; ++chain) {
    if (std::popcount(so_far.odd & finished_[chain]) > so_far.spare_legs) return;
    if (options_[chain].empty() || options_[chain].front().extra_lines > so_far.most_spare) continue;
    Standing with_chain;
    if (!symmetries_->extend(standing, chain, with_chain)) continue;
    const auto [from, to] = topology_->chain[chain];
    for (const Choice& choice : options_[chain]) {
      if (choice.extra_lines > so_far.most_spare) break;
      const ChainClass& own = *choice.patterns;
      Classes next{so_far.odd ^ std::uint32_t{own.even_at_from} << from ^ std::uint32_t{own.even_at_to} << to,
                   so_far.spare_legs - own.legs, 0};
      const int needed = std::max(0, std::popcount(next.odd) - next.spare_legs + 1) / 2;
      if (next.spare_legs < 0 || choice.extra_lines + needed > so_far.most_spare) continue;
      std::size_t size = 0;
      for (const Candidate& before : candidates) {
        const Candidate candidate = before.with(own.fewest_extra_lines[set_.length(before, chain)]);
        next.most_spare = std::max(next.most_spare, candidate.spare());
        kept[size] = candidate;
        size += candidate.spare() >= needed ? 1 : 0;
      }
      if (size == 0) continue;
      choices_[choice_count_++] = choice;
      class_codes_[2 * chain] = 4 * own.legs + 2 * int{own.even_at_to} + int{own.even_at_from};
      class_codes_[2 * chain + 1] = 4 * own.legs + 2 * int{own.even_at_from} + int{own.even_at_to};
      choose_classes(chain + 1, next, with_chain, {kept, size});
      --choice_count_;
    }
  }
}

void ChainFiller::fill_classes(const Classes& chosen, const Standing& standing, Candidates candidates) {
  const std::optional<std::uint64_t> stabiliser = symmetries_->stabiliser(standing, class_codes_);
  if (!stabiliser) return;
  const int orbit = ChainSymmetries::orbit_size(standing, *stabiliser);
  ChainSymmetries::start(standing.chains, *stabiliser, with_classes_);
  check_cancelled();
  const auto add_legs_at_odd_vertices = [&](int count) {
    for (std::uint32_t rest = chosen.odd; cores_ && rest != 0; rest &= rest - 1)
      cores_->add_legs(std::countr_zero(rest), count);
  };
  add_legs_at_odd_vertices(1);
  const int spare_legs = rules_.is_vector() ? chosen.spare_legs - std::popcount(chosen.odd) : 0;
  choose_patterns(
      0, {static_cast<Unsigned128>(orbit), bare_vertices_, chosen.odd, 0, 0, 0, spare_legs, choice_count_},
      candidates);
  add_legs_at_odd_vertices(-1);
}

/// Calls `visit(partial, candidates)` with each pattern that some candidate can have put on the chain. The
/// candidates have set aside the fewest extra lines of the class.
template <class Visit>
inline void ChainFiller::for_each_pattern(int chain, const ChainClass& patterns, const Partial& partial,
                                          Candidates candidates, const Visit& visit) {
  Candidate* const with_room = list_at(partial.depth, 3 * candidates.size());
  Candidate* const long_enough = with_room + candidates.size();
  Candidate* const kept = long_enough + candidates.size();
  std::uint32_t lengths = 0;
  int most_extra_lines = 0;
  for (std::size_t number = 0; number < candidates.size(); ++number) {
    const int length = set_.length(candidates[number], chain);
    with_room[number] = candidates[number].with(-patterns.fewest_extra_lines[length]);
    lengths |= 1U << length;
    most_extra_lines = std::max(most_extra_lines, with_room[number].spare());
  }
  candidates = {with_room, candidates.size()};
  Candidates able = candidates;
  int extra_lines = 0, shortest = 1;
  for (const ChainClass::Entry& entry : patterns.up_to_length[std::bit_width(lengths) - 1]) {
    if (entry.extra_lines > most_extra_lines) break;
    if ((entry.lengths & lengths) == 0) continue;
    if (candidates.size() > short_list && entry.extra_lines > extra_lines) {
      extra_lines = entry.extra_lines, shortest = 1;
      able = candidates =
          those_of(candidates, with_room, [&](const Candidate& one) { return one.spare() >= extra_lines; });
    }
    if (candidates.size() > short_list && std::countr_zero(entry.lengths) > shortest) {
      shortest = std::countr_zero(entry.lengths);
      able = those_of(able, long_enough,
                      [&](const Candidate& one) { return set_.length(one, chain) >= shortest; });
    }
    const std::uint64_t* const counts = catalogue_.counts(entry);
    std::size_t size = 0;
    for (const Candidate& before : able) {
      const Candidate candidate = before.with(entry.extra_lines, counts[set_.length(before, chain)]);
      kept[size] = candidate;
      size += static_cast<int>(candidate.spare() >= 0) & static_cast<int>(candidate.ways() != 0);
    }
    if (size == 0) continue;
    const ChainPattern& pattern = catalogue_.pattern(entry.pattern);
    visit(put(partial, chain, pattern), Candidates(kept, size));
    take_off(chain, pattern);
  }
}

void ChainFiller::choose_patterns(int choice, const Partial& partial, Candidates candidates) {
  if (choice == choice_count_) return thicken(0, partial, with_classes_, candidates);
  for_each_pattern(choices_[choice].chain, *choices_[choice].patterns, partial, candidates,
                   [&](const Partial& next, Candidates kept) { choose_patterns(choice + 1, next, kept); });
}

/// That of the patterns on these chains, or 0 unless they are its leader.
inline int ChainFiller::orbit_size(const Standing& standing) const {
  if (standing.keeping == 0) return std::popcount(standing.subgroup) + 1;
  const std::optional<std::uint64_t> stabiliser = symmetries_->stabiliser(standing, pattern_codes_);
  return stabiliser ? ChainSymmetries::orbit_size(standing, *stabiliser) : 0;
}

void ChainFiller::thicken(int first_chain, const Partial& partial, const Standing& standing,
                          Candidates candidates) {
  if (const int orbit = orbit_size(standing)) {
    Partial all = partial;
    all.weight *= orbit;
    add_leg_pairs(0, all, candidates);
  }
  const int step = 1 + rules_.fewest_legs(1);
  if (candidates.front().spare() < step) return;
  while (candidates.back().spare() < step) candidates = candidates.first(candidates.size() - 1);
  if (candidates.front().spare() < 2 * step && partial.spare_legs < 2)
    return thicken_once(first_chain, partial, standing, candidates);
  for (int chain = first_chain; chain < topology_->chain_count; ++chain) {
    Standing with_chain;
    if ((standing.chains >> chain & 1) != 0 || !symmetries_->extend(standing, chain, with_chain)) continue;
    for_each_pattern(
        chain, catalogue_.thickenings(), partial, candidates,
        [&](const Partial& next, Candidates kept) { thicken(chain + 1, next, with_chain, kept); });
  }
}

// Most fillings end so. There is room for one edge to be thickened, at either end of a chain or within it,
// and many such choices give the same term.
void ChainFiller::thicken_once(int first_chain, const Partial& partial, const Standing& standing,
                               Candidates candidates) {
  const int step = 1 + rules_.fewest_legs(1);
  const std::size_t size = candidates.size();
  if (last_ways_.size() < last_steps_.size() * size) last_ways_.resize(last_steps_.size() * size);
  std::size_t count = 0;
  for (int chain = first_chain; chain < topology_->chain_count; ++chain) {
    Standing with_chain;
    if ((standing.chains >> chain & 1) != 0 || !symmetries_->extend(standing, chain, with_chain)) continue;
    std::uint32_t lengths = 0;
    for (const Candidate& candidate : candidates) lengths |= 1U << set_.length(candidate, chain);
    for (const ChainClass::Entry& entry :
         catalogue_.thickenings().up_to_length[std::bit_width(lengths) - 1]) {
      if (entry.extra_lines > step) break;
      if ((entry.lengths & lengths) == 0) continue;
      const ChainPattern& pattern = catalogue_.pattern(entry.pattern);
      std::ranges::copy(pattern.codes, &pattern_codes_[2 * chain]);
      const int orbit = orbit_size(with_chain);
      if (orbit == 0) continue;
      const LastStep next{vertices_with(partial, chain, pattern), &pattern, chain};
      std::size_t place = pattern.core <= 1 ? 0 : count;
      while (place < count &&
             (last_steps_[place].vertices != next.vertices || last_steps_[place].pattern->core > 1))
        ++place;
      const std::uint64_t kept = place == count ? 0 : UINT64_MAX;
      if (place == count) last_steps_[count++] = next;
      const std::uint64_t* const counts = catalogue_.counts(entry);
      for (std::size_t number = 0; number < size; ++number) {
        std::uint64_t& ways = last_ways_[place * size + number];
        ways = (ways & kept) + orbit * counts[set_.length(candidates[number], chain)];
      }
    }
  }
  Candidate* const kept = list_at(partial.depth, size);
  for (std::size_t place = 0; place < count; ++place) {
    const LastStep& last = last_steps_[place];
    std::size_t kept_count = 0;
    for (std::size_t number = 0; number < size; ++number) {
      const std::uint64_t ways = last_ways_[place * size + number];
      kept[kept_count] = candidates[number].with(step, ways);
      kept_count += ways != 0 ? 1 : 0;
    }
    record(put(partial, last.chain, *last.pattern), {kept, kept_count});
    take_off(last.chain, *last.pattern);
  }
}

void ChainFiller::add_leg_pairs(int first_vertex, const Partial& partial, Candidates candidates) {
  record(partial, candidates);
  if (partial.spare_legs < 2 || !cores_) return;
  const VertexPacking& packing = catalogue_.packing();
  for (int vertex = first_vertex; vertex < topology_->vertices; ++vertex) {
    const int degree = degree_[vertex], passing = degree % 2 + 2 * leg_pairs_[vertex];
    if (passing + 2 > rules_.most_legs(degree)) continue;
    Partial next = partial;
    next.vertices += packing.unit(degree, passing + 2) - packing.unit(degree, passing);
    next.spare_legs -= 2;
    ++leg_pairs_[vertex], cores_->add_legs(vertex, 2);
    add_leg_pairs(vertex, next, candidates);
    --leg_pairs_[vertex], cores_->add_legs(vertex, -2);
  }
}

template <class Polynomial>
inline void ChainFiller::multiply_by_loops(Polynomial& factor, const Partial& partial) const {
  for (int loop = 0; loop < partial.inner_loops; ++loop) factor.multiply_by_n_plus(shifts_[loop]);
  for (std::uint32_t rest = partial.looped_vertices; rest != 0; rest &= rest - 1) {
    const int vertex = std::countr_zero(rest);
    const int ends = degree_[vertex] + degree_[vertex] % 2 + 2 * leg_pairs_[vertex];
    for (int loop = 1; loop <= loops_[vertex]; ++loop) factor.multiply_by_n_plus(ends - 2 * loop);
  }
}

void ChainFiller::record(const Partial& partial, Candidates candidates) {
  ShortPolynomial factor = cores_ ? cores_->factor() : ShortPolynomial::one();
  multiply_by_loops(factor, partial);
  if (rules_.keeps_odd_vertices) set_.set_odd_vertices(partial.odd, embeddings_);
  const int scaled_lines = std::max(partial.extra_lines, common_extra_lines_);
  const int added = scaled_lines - partial.extra_lines;
  const Unsigned128 weight = partial.weight * (rescaling[partial.extra_lines][added] *
                                               static_cast<std::uint64_t>(filling_scale[added]));
  while (!candidates.empty()) {
    const int spare = candidates.front().spare();
    std::size_t size = 0;
    Unsigned128 ways = 0, first_sum = 0;
    for (; size < candidates.size() && candidates[size].spare() == spare; ++size) {
      ways += candidates[size].ways();
      first_sum += candidates[size].ways() * set_.embeddings(candidates[size], 0);
    }
    const Candidates alike = candidates.first(size);
    candidates = candidates.subspan(size);
    weights_[0] = first_sum * weight;
    for (int channel = 1; channel < channels_; ++channel) {
      Unsigned128 sum = 0;
      for (const Candidate& candidate : alike) sum += candidate.ways() * set_.embeddings(candidate, channel);
      weights_[channel] = sum * weight;
    }
    weights_[channels_] = ways * weight;
    const SumKey key{partial.vertices, set_.symmetry(), static_cast<std::uint32_t>(rules_.order - spare),
                     static_cast<std::uint32_t>(scaled_lines)};
    const bool fits = bits_of(ways) + bits_of(weight) + set_.embedding_bits() <= 128;
    if (!fits || !sums_.add(key, std::span(weights_).first(columns_), factor))
      record_large(key, partial, alike);
  }
}

void ChainFiller::record_large(const SumKey& key, const Partial& partial, Candidates candidates) {
  CircuitPolynomial factor = cores_ ? cores_->exact_factor() : CircuitPolynomial{{1}, 1};
  multiply_by_loops(factor, partial);
  BigInteger weight = 0;
  add_product(weight,
              big(static_cast<Count>(filling_scale[key.extra_lines] / filling_scale[partial.extra_lines])),
              partial.weight);
  std::vector<BigInteger> weights(channels_ + 1);
  for (const Candidate& candidate : candidates) {
    for (int column = 0; column <= channels_; ++column) {
      add_product(weights[column], weight * candidate.ways(),
                  column < channels_ ? set_.embeddings(candidate, column) : 1);
    }
  }
  sums_.add_large(key, weights, factor);
}

inline Unsigned128 ChainFiller::vertices_with(const Partial& partial, int chain,
                                              const ChainPattern& pattern) const {
  const VertexPacking& packing = catalogue_.packing();
  const auto [from, to] = topology_->chain[chain];
  return partial.vertices + pattern.vertices + packing.gain(degree_[from], pattern.more_at_from) +
         packing.gain(degree_[to], pattern.more_at_to);
}

inline ChainFiller::Partial ChainFiller::put(const Partial& partial, int chain, const ChainPattern& pattern) {
  const auto [from, to] = topology_->chain[chain];
  const Unsigned128 vertices = vertices_with(partial, chain, pattern);
  degree_[from] += pattern.more_at_from;
  degree_[to] += pattern.more_at_to;
  loops_[from] += pattern.loops_at_from;
  loops_[to] += pattern.loops_at_to;
  std::memcpy(&shifts_[partial.inner_loops], pattern.shifts.data(), pattern.shifts.size());
  std::ranges::copy(pattern.codes, &pattern_codes_[2 * chain]);
  if (cores_) cores_->put(chain, pattern.core);
  return {partial.weight * pattern.weight * rescaling[partial.extra_lines][pattern.extra_lines],
          vertices,
          partial.odd | pattern.odd << first_inner_vertex_[chain],
          partial.looped_vertices | std::uint32_t{loops_[from] != 0} << from |
              std::uint32_t{loops_[to] != 0} << to,
          partial.extra_lines + pattern.extra_lines,
          partial.inner_loops + pattern.inner_loops,
          partial.spare_legs,
          partial.depth + 1};
}

inline void ChainFiller::take_off(int chain, const ChainPattern& pattern) {
  const auto [from, to] = topology_->chain[chain];
  degree_[from] -= pattern.more_at_from;
  degree_[to] -= pattern.more_at_to;
  loops_[from] -= pattern.loops_at_from;
  loops_[to] -= pattern.loops_at_to;
  if (cores_) cores_->take_off(chain, pattern.core);
}

}  // namespace lce::blocks
