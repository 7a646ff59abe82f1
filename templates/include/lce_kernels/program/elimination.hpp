// Sums over the lines on all edges of a graph by taking away one vertex after another.
//
// The *frontier* is the set of vertices that are still there and have some of their edges filled. What is
// left to do depends only on the lines at these vertices so far, so all fillings that agree in those are
// added up.
#ifndef LCE_KERNELS_1_ELIMINATION_HPP
#define LCE_KERNELS_1_ELIMINATION_HPP

#include <algorithm>
#include <cstdint>
#include <vector>

#include "multi_indices.hpp"

namespace lce_kernels_1 {

/// A vertex of the frontier has one of so many *places*.
constexpr int frontier_places = 7;

/// A state of the elimination, in 128 bits: the *excess*, which is the power of K beyond one for each filled
/// edge; the power of the field H; a bit for each place that has an odd number of lines; and from bit 16 on,
/// the type (multi_indices.hpp) of the lines at each place.
using Frontier = unsigned __int128;

inline int excess_of(Frontier state) {
  return static_cast<int>(state) & 31;
}

inline int field_of(Frontier state) {
  return static_cast<int>(state) >> 5 & 15;
}

inline std::uint64_t frontier_hash(Frontier state) {
  const std::uint64_t bits = static_cast<std::uint64_t>(state) * 0x9e3779b97f4a7c15 +
                             static_cast<std::uint64_t>(state >> 64) * 0xd6e8feb86659fd93;
  return (bits ^ bits >> 32) * 0xbf58476d1ce4e5b9 >> 32;
}

/// Fills an edge from the place `from` to the place `to`, or takes away the vertex at `from`, or does both.
struct Step {
  enum Kind : std::uint32_t { fill, fill_and_close, close };
  std::uint32_t kind, from, to;
  std::uint32_t odd_places;    ///< a bit for each place with an odd number of edges left after the step
  std::uint32_t odd_vertices;  ///< the number of other vertices that are left and have such a number

  std::uint32_t word() const { return kind | from << 2 | to << 5 | odd_places << 8 | odd_vertices << 15; }
  static Step of(std::uint32_t word) {
    return {word & 3, word >> 2 & 7, word >> 5 & 7, word >> 8 & 127, word >> 15};
  }
};

/// One way to take a step.
struct Move {
  std::uint16_t lines;  ///< the type of those on the edge, as `from` sees them; 0 if the step only closes
  std::uint8_t excess, field;
  std::uint32_t factor;  ///< the number under which the caller keeps its weight
};

/// All moves, for graphs of up to `types.highest()` lines.
class Moves {
 public:
  /// `partners` names the component at the other end of a line. If `even`, each vertex with an odd number of
  /// lines takes one of the `legs` factors H.
  template <class List>
  Moves(const MultiIndices& types, const List& partners, int legs, bool even)
      : sums_(types.sums()), far_ends_(types.permuted(partners)), legs_(legs), even_(even) {
    for (int type = 0; type < types.size(); ++type) is_odd_.push_back(types.degree(type) % 2);
    lists_.resize(1 + 2 * types.size());
  }

  /// The entries are the sums of `type` and each other one.
  const std::vector<std::uint16_t>& sums_with(int type) const { return sums_[type]; }

  /// The moves of a step at a vertex that has the lines `type` so far, for the caller to list. Those of
  /// Step::fill are the same for all types.
  std::vector<Move>& list(std::uint32_t kind, int type) { return lists_[list_number(kind, type)]; }

  /// Call once all moves are listed.
  void sort() {
    for (std::vector<Move>& moves : lists_)
      std::stable_sort(moves.begin(), moves.end(), [](Move a, Move b) { return a.excess < b.excess; });
  }

  /// Calls `emit(next state, move)` for each move from `state` that can end with an excess up to `spare`.
  template <class Emit>
  void apply(const Step& step, Frontier state, int spare, const Emit& emit) const {
    const int from_shift = 16 + 16 * step.from, to_shift = 16 + 16 * step.to;
    const auto own = static_cast<std::uint16_t>(state >> from_shift);
    const std::uint32_t from_bit = 512U << step.from, to_bit = 512U << step.to;
    const bool stays = step.kind == Step::fill;
    state &= ~(Frontier{0xffff} << from_shift | (stays ? 0 : from_bit));
    const auto other = static_cast<std::uint16_t>(state >> to_shift);
    state &= ~(Frontier{0xffff} << to_shift);
    const std::uint32_t flips = to_bit | (stays ? from_bit : 0), parities = static_cast<std::uint16_t>(state);
    const std::uint16_t *own_sums = sums_[own].data(), *other_sums = sums_[other].data();
    const int room = spare - excess_of(state), legs = legs_ - field_of(state);
    // A vertex that would end up odd needs a factor H or half an extra line.
    const auto odd_vertices = [&](std::uint32_t bits) {
      return even_ ? __builtin_popcount(bits >> 9 ^ step.odd_places) + static_cast<int>(step.odd_vertices)
                   : 0;
    };
    const int odd[] = {odd_vertices(parities), odd_vertices(parities ^ flips)};
    for (const Move& move : lists_[list_number(step.kind, own)]) {
      if (move.excess > room) break;
      const std::uint32_t is_odd = is_odd_[move.lines];
      if (move.field > legs || odd[is_odd] > legs - move.field + 2 * (room - move.excess)) continue;
      Frontier next = (state ^ is_odd * flips) + (move.excess | move.field << 5);
      next |= Frontier{other_sums[far_ends_[move.lines]]} << to_shift;
      if (stays) next |= Frontier{own_sums[move.lines]} << from_shift;
      emit(next, move);
    }
  }

 private:
  static std::size_t list_number(std::uint32_t kind, int type) {
    return kind == Step::fill ? 0 : 2 * type + kind;
  }

  std::vector<std::vector<std::uint16_t>> sums_;
  std::vector<std::uint16_t> far_ends_;
  std::vector<std::uint8_t> is_odd_;
  std::vector<std::vector<Move>> lists_;
  int legs_;
  bool even_;
};

/// Numbers distinct keys 0, 1, ... as they arrive. Emptying it takes no time, as it happens at every step.
template <class Key>
class Numbering {
 public:
  const std::vector<Key>& keys() const { return keys_; }

  /// Forgets all keys, and prepares for about so many.
  void restart(std::size_t expected) {
    keys_.clear();
    hashes_.clear();
    make_room(4 * expected);
  }

  /// The number of `key`, which is that of the keys before it if it is new.
  std::uint32_t number(const Key& key, std::uint32_t hash) {
    std::size_t place = hash & mask_;
    for (; cells_[place].round == round_; place = (place + 1) & mask_) {
      if (keys_[cells_[place].number] == key) return cells_[place].number;
    }
    const auto found = static_cast<std::uint32_t>(keys_.size());
    cells_[place] = {round_, found};
    append(key, hash);
    return found;
  }

 private:
  [[gnu::noinline]] void append(const Key& key, std::uint32_t hash) {
    keys_.push_back(key);
    hashes_.push_back(hash);
    if (2 * keys_.size() > mask_) make_room(8 * keys_.size());
  }

  struct Cell {
    std::uint32_t round = 0;  ///< the cell is empty unless this is the current one
    std::uint32_t number = 0;
  };

  [[gnu::noinline]] void make_room(std::size_t cells) {
    for (mask_ = 63; mask_ < cells;) mask_ += mask_ + 1;
    if (++round_ == 0) cells_.clear(), round_ = 1;
    if (cells_.size() <= mask_) cells_.resize(mask_ + 1);
    for (std::uint32_t known = 0; known < hashes_.size(); ++known) {
      std::size_t place = hashes_[known] & mask_;
      while (cells_[place].round == round_) place = (place + 1) & mask_;
      cells_[place] = {round_, known};
    }
  }

  std::vector<Key> keys_;
  std::vector<std::uint32_t> hashes_;
  std::vector<Cell> cells_;
  std::size_t mask_ = 0;
  std::uint32_t round_ = 0;
};

}  // namespace lce_kernels_1

#endif
