#include "generator/engines/blocks/filling/chain_catalogue.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <numeric>
#include <tuple>
#include <unordered_map>

#include "generator/engines/running/memory_shortage.hpp"
#include "runtime/system/context.hpp"

namespace lce::blocks {
namespace {

auto identity_of(const ChainPattern& pattern) {
  return std::tie(pattern.extra_lines, pattern.core, pattern.vertices, pattern.weight, pattern.odd,
                  pattern.more_at_from, pattern.more_at_to, pattern.shifts);
}

/// The core of `shape` (see `ChainPattern`). The factors m!! and the loops of the removed vertices go into
/// `pattern`.
ChainShape core_of(ChainShape shape, ChainPattern& pattern) {
  auto& [lines, legs] = shape;
  for (std::size_t vertex = 0; vertex < legs.size();) {
    if (legs[vertex] != 0 || (lines[vertex] != 1 && lines[vertex + 1] != 1)) {
      ++vertex;
      continue;
    }
    const bool forward = lines[vertex] == 1;
    const int many = static_cast<unsigned char>(lines[forward ? vertex + 1 : vertex]), loops = many / 2;
    for (int factor = 3; factor <= many; factor += 2) pattern.weight *= factor;
    lines.replace(vertex, 2, 1, 1);
    legs.erase(vertex, 1);
    if (forward ? vertex == legs.size() : vertex == 0) {
      (forward ? pattern.loops_at_to : pattern.loops_at_from) += loops;
    } else {
      const std::size_t next = forward ? vertex : vertex - 1;
      const int degree = lines[next] + lines[next + 1] + legs[next];
      for (int loop = 0; loop < loops; ++loop) pattern.shifts[pattern.inner_loops++] = degree + 2 * loop;
      vertex = next;
    }
  }
  std::sort(pattern.shifts.begin(), pattern.shifts.begin() + pattern.inner_loops);
  return shape;
}

/// The edges of the least block that has a chain of this length.
int edges_with_chain(int length) {
  return length + std::min(length - 1, 3);
}

std::uint32_t code_of(const ChainPattern& pattern, int first_end, int second_end) {
  return (hash_of(pattern.vertices + pattern.extra_lines) * capacity + first_end) * capacity + second_end;
}

}  // namespace

/// Visits the fillings of chains edge by edge. Unless the rules keep the places of odd vertices, it leaves
/// out those with bare vertices: they come from drawing out the edges of one line into paths.
class ChainCatalogue::Listing {
 public:
  Listing(ChainCatalogue& catalogue, std::size_t most_bytes)
      : catalogue_(catalogue), rules_(catalogue.rules_), most_bytes_(most_bytes) {
    extend({}, 0, 1);
  }

 private:
  void extend(const ChainPattern& so_far, int legs, Unsigned128 repeats) {
    const auto edge = static_cast<int>(shape_.lines.size());
    for (int lines = 1; edges_with_chain(edge + 1) + so_far.extra_lines + lines - 1 <= rules_.order;
         ++lines) {
      const int degree = edge == 0 ? 0 : shape_.lines.back() + lines;
      for (int passing = rules_.fewest_legs(degree);
           passing <= std::min(rules_.legs - legs, rules_.most_legs(degree)); passing += 2) {
        if (degree == 2 && passing == 0 && !rules_.keeps_odd_vertices) continue;
        ChainPattern longer = so_far;
        longer.extra_lines += lines - 1;
        longer.vertices += catalogue_.packing_.unit(degree, passing);
        if (rules_.keeps_odd_vertices && passing % 2 != 0) longer.odd |= 1U << (edge - 1);
        shape_.lines.push_back(static_cast<char>(lines));
        if (edge > 0) shape_.legs.push_back(static_cast<char>(passing));
        if (longer.extra_lines + legs + passing > 0)
          record(longer, legs + passing, repeats * factorial[lines]);
        extend(longer, legs + passing, repeats * factorial[lines]);
        shape_.lines.pop_back();
        if (edge > 0) shape_.legs.pop_back();
      }
    }
  }

  void record(ChainPattern pattern, int legs, Unsigned128 repeats) {
    pattern.weight = filling_scale[pattern.extra_lines] / repeats;
    pattern.inner_legs = legs;
    pattern.more_at_from = shape_.lines.front() - 1;
    pattern.more_at_to = shape_.lines.back() - 1;
    if (rules_.is_vector()) pattern.core = number_of(core_of(shape_, pattern));
    const std::uint64_t hash =
        mixed(hash_of(pattern.vertices + pattern.weight) + (std::uint64_t{pattern.core} << 32 | pattern.odd));
    const auto [number, is_new] = index_.insert(hash, [&](std::uint32_t other) {
      return identity_of(catalogue_.patterns_[other]) == identity_of(pattern);
    });
    if (is_new) {
      pattern.codes = {code_of(pattern, pattern.more_at_from, pattern.more_at_to),
                       code_of(pattern, pattern.more_at_to, pattern.more_at_from)};
      auto longest = static_cast<int>(shape_.lines.size());
      while (edges_with_chain(longest + 1) + pattern.extra_lines <= rules_.order) ++longest;
      take_bytes(2 * sizeof(ChainPattern) + (longest + 1) * sizeof(std::uint64_t) +
                 sizeof(ChainClass::Entry));
      pattern.first_count = catalogue_.counts_.size();
      catalogue_.counts_.resize(catalogue_.counts_.size() + longest + 1);
      catalogue_.patterns_.push_back(pattern);
    }
    count_lengths(number);
  }

  // There are C(b + r - 1, b) ways to put b bare vertices on r edges.
  void count_lengths(std::size_t number) {
    ChainPattern& pattern = catalogue_.patterns_[number];
    const auto shortest = static_cast<int>(shape_.lines.size());
    const auto single = static_cast<int>(rules_.keeps_odd_vertices ? 0 : std::ranges::count(shape_.lines, 1));
    for (int bare = 0; edges_with_chain(shortest + bare) + pattern.extra_lines <= rules_.order; ++bare) {
      if (bare > 0 && single == 0) break;
      pattern.lengths |= 1U << (shortest + bare);
      catalogue_.counts_[pattern.first_count + shortest + bare] +=
          bare == 0 ? 1 : binomial[bare + single - 1][bare];
    }
  }

  std::uint32_t number_of(ChainShape core) {
    if (core.legs.empty()) return core.lines.front();
    const auto [place, is_new] =
        core_numbers_.try_emplace(core.lines + core.legs, capacity + catalogue_.cores_.size());
    if (is_new) {
      take_bytes(2 * sizeof(ChainShape));
      catalogue_.cores_.push_back(std::move(core));
    }
    return place->second;
  }

  void take_bytes(std::size_t bytes) {
    check_cancelled();
    if (catalogue_.bytes_ + bytes > most_bytes_)
      throw MemoryShortage("the fillings of chains need more than an eighth of the memory allowed");
    catalogue_.bytes_ += bytes;
  }

  ChainCatalogue& catalogue_;
  const ChainRules& rules_;
  std::size_t most_bytes_;
  ChainShape shape_;
  std::unordered_map<std::string, std::uint32_t> core_numbers_;
  HashIndex index_;
};

ChainCatalogue::ChainCatalogue(const ChainRules& rules, std::size_t most_bytes)
    : rules_(rules), packing_(rules) {
  const Listing listing(*this, std::min(most_bytes, std::size_t{UINT32_MAX} * sizeof(std::uint64_t)));
  counts_.resize(counts_.size() + capacity);
  std::map<std::tuple<bool, bool, int>, ChainClass> by_class;
  std::vector<std::uint32_t> numbers(patterns_.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  std::ranges::stable_sort(numbers, {},
                           [&](std::uint32_t number) { return std::countr_zero(patterns_[number].lengths); });
  for (const std::uint32_t number : numbers) {
    const ChainPattern& pattern = patterns_[number];
    const int legs = pattern.inner_legs;
    const bool even_at_from = rules.fewest_legs(pattern.more_at_from) != 0;
    const bool even_at_to = rules.fewest_legs(pattern.more_at_to) != 0;
    const auto [entry, is_new] = by_class.try_emplace({even_at_from, even_at_to, legs});
    ChainClass& own = entry->second;
    if (is_new) {
      own = {even_at_from, even_at_to, legs, {}, {}};
      own.fewest_extra_lines.fill(ChainClass::impossible);
    }
    own.entries[pattern.extra_lines].push_back({number, pattern.lengths, pattern.first_count});
    own.extra_lines |= 1U << pattern.extra_lines;
    for (std::uint32_t rest = pattern.lengths; rest != 0; rest &= rest - 1) {
      std::uint8_t& fewest = own.fewest_extra_lines[std::countr_zero(rest)];
      fewest = std::min(fewest, pattern.extra_lines);
    }
  }
  for (auto& [outside, own] : by_class) {
    const bool is_thickening = !own.even_at_from && !own.even_at_to && own.legs == 0;
    (is_thickening ? thickenings_ : classes_.emplace_back()) = std::move(own);
  }
  thickenings_.fewest_extra_lines.fill(0);  // no line is set aside for them
}

}  // namespace lce::blocks
