// The second part of the search of `ChainFiller`: patterns for the chosen classes, and thickenings.

#include <algorithm>
#include <bit>
#include <cstring>

#include "generator/engines/blocks/filling/chain_filler.hpp"

namespace lce::blocks {
namespace {

/// A longer list of candidates is worth thinning out as the patterns grow.
constexpr std::size_t short_list = 2;

}  // namespace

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
  if (cores_) cores_->put(chain, pattern);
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
  if (cores_) cores_->take_off(chain, pattern);
}

/// Calls `visit(partial, candidates)` with each pattern that some candidate can have put on the chain. The
/// candidates have set aside the fewest extra lines of the class.
template <class Visit>
inline void ChainFiller::for_each_pattern(int chain, const ChainClass& patterns, const Partial& partial,
                                          Candidates candidates, const Visit& visit) {
  Candidate* const with_room = list_at(partial.depth, 3 * candidates.size());
  Candidate* const long_enough = with_room + candidates.size();
  Candidate* const kept = long_enough + candidates.size();
  std::array<std::uint32_t, capacity> lengths_by_spare{};
  std::uint32_t spares = 0;
  for (std::size_t number = 0; number < candidates.size(); ++number) {
    const int length = set_.length(candidates[number], chain);
    const Candidate candidate = with_room[number] =
        candidates[number].with(-patterns.fewest_extra_lines[length]);
    lengths_by_spare[candidate.spare()] |= 1U << length;
    spares |= 1U << candidate.spare();
  }
  const int most_spare = 31 - std::countl_zero(spares);
  for (int spare = most_spare; spare > 0; --spare) lengths_by_spare[spare - 1] |= lengths_by_spare[spare];
  candidates = {with_room, candidates.size()};
  for (std::uint32_t rest = patterns.extra_lines & ((2U << most_spare) - 1); rest != 0; rest &= rest - 1) {
    const int extra_lines = std::countr_zero(rest);
    const std::uint32_t lengths = lengths_by_spare[extra_lines],
                        up_to_longest = UINT32_MAX >> std::countl_zero(lengths);
    if (candidates.size() > short_list)
      candidates =
          those_of(candidates, with_room, [&](const Candidate& one) { return one.spare() >= extra_lines; });
    Candidates able = candidates;
    int shortest = std::countr_zero(lengths);
    for (const ChainClass::Entry& entry : patterns.entries[extra_lines]) {
      if ((entry.lengths & up_to_longest) == 0) break;
      if ((entry.lengths & lengths) == 0) continue;
      if (able.size() > short_list && std::countr_zero(entry.lengths) > shortest) {
        shortest = std::countr_zero(entry.lengths);
        able = those_of(able, long_enough,
                        [&](const Candidate& one) { return set_.length(one, chain) >= shortest; });
      }
      const std::uint64_t* const counts = catalogue_.counts(entry);
      std::size_t size = 0;
      for (const Candidate& before : able) {
        const Candidate candidate = before.with(extra_lines, counts[set_.length(before, chain)]);
        kept[size] = candidate;
        size += static_cast<int>(candidate.spare() >= 0) & static_cast<int>(candidate.ways() != 0);
      }
      const ChainPattern& pattern = catalogue_.pattern(entry.pattern);
      visit(put(partial, chain, pattern), Candidates(kept, size));
      take_off(chain, pattern);
    }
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
    for (const ChainClass::Entry& entry : catalogue_.thickenings().entries[step]) {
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

}  // namespace lce::blocks
