#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace lce {

/// Numbers distinct keys 0, 1, 2, ... in the order in which they arrive. The caller stores the keys, in flat
/// arrays, and decides equality: a collision of hashes never merges two keys.
class HashIndex {
 public:
  /// The number of the key, and whether it is new. `equals(n)` compares the key with key number n.
  template <class Equals>
  std::pair<std::uint32_t, bool> insert(std::uint64_t hash, const Equals& equals) {
    if (3 * std::size_t{size_} >= slots_.size()) grow();
    const std::size_t place = locate(hash, equals);
    if (slots_[place].number != vacant) return {slots_[place].number, false};
    slots_[place] = {static_cast<std::uint32_t>(hash), size_};
    return {size_++, true};
  }

  template <class Equals>
  std::optional<std::uint32_t> find(std::uint64_t hash, const Equals& equals) const {
    const std::uint32_t number = slots_[locate(hash, equals)].number;
    return number == vacant ? std::nullopt : std::optional(number);
  }

  /// Prefetches the slot at which a look-up of `hash` starts.
  void prefetch(std::uint64_t hash) const {
    __builtin_prefetch(slots_.data() + (hash & (slots_.size() - 1)));
  }

  /// A likely number of the key, for prefetching only: it may be that of another key, or 0.
  std::uint32_t guess(std::uint64_t hash) const {
    const std::uint32_t number = slots_[hash & (slots_.size() - 1)].number;
    return number == vacant ? 0 : number;
  }

  std::uint32_t size() const { return size_; }

  /// Forgets all keys, and shrinks to about the room that they needed, so as to stay in the CPU cache.
  void clear() {
    slots_.assign(std::min(slots_.size(), std::bit_ceil(4 * std::size_t{size_} + fewest_slots)), Slot{});
    size_ = 0;
  }

  /// The same, with room for about `expected` keys.
  void clear(std::size_t expected) {
    slots_.assign(std::bit_ceil(3 * expected + fewest_slots), Slot{});
    size_ = 0;
  }

 private:
  static constexpr std::uint32_t vacant = UINT32_MAX;
  static constexpr std::size_t fewest_slots = 16;
  struct Slot {
    std::uint32_t tag = 0;
    std::uint32_t number = vacant;
  };

  /// The slot of the key, or the vacant one where it belongs.
  template <class Equals>
  std::size_t locate(std::uint64_t hash, const Equals& equals) const {
    const auto tag = static_cast<std::uint32_t>(hash);
    for (std::size_t place = tag & (slots_.size() - 1);; place = (place + 1) & (slots_.size() - 1)) {
      const Slot slot = slots_[place];
      if (slot.number == vacant || (slot.tag == tag && equals(slot.number))) return place;
    }
  }

  [[gnu::noinline]] void grow() {
    const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(2 * slots_.size()));
    for (const Slot slot : old) {
      if (slot.number != vacant) slots_[locate(slot.tag, [](std::uint32_t) { return false; })] = slot;
    }
  }

  std::vector<Slot> slots_ = std::vector<Slot>(fewest_slots);
  std::uint32_t size_ = 0;
};

}  // namespace lce
