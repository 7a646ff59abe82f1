#include "generator/engines/blocks/filling/chain_catalogue.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>
#include <unordered_map>

#include "generator/engines/running/memory_shortage.hpp"

namespace lce::blocks {
namespace {

auto identity_of(const ChainFilling& filling) {
  return std::tie(filling.extra_lines, filling.core, filling.vertices, filling.odd, filling.more_at_from,
                  filling.more_at_to, filling.shifts);
}

/// The core of `shape` (see `ChainFilling`). The factors m!! and the loops of the removed vertices go into
/// `filling`.
ChainShape core_of(ChainShape shape, ChainFilling& filling) {
  auto& [lines, legs] = shape;
  for (std::size_t vertex = 0; vertex < legs.size();) {
    if (legs[vertex] != 0 || (lines[vertex] != 1 && lines[vertex + 1] != 1)) {
      ++vertex;
      continue;
    }
    const bool forward = lines[vertex] == 1;
    const int many = static_cast<unsigned char>(lines[forward ? vertex + 1 : vertex]), loops = many / 2;
    for (int factor = 3; factor <= many; factor += 2) filling.weight *= factor;
    lines.replace(vertex, 2, 1, 1);
    legs.erase(vertex, 1);
    if (forward ? vertex == legs.size() : vertex == 0) {
      (forward ? filling.loops_at_to : filling.loops_at_from) += loops;
    } else {
      const std::size_t next = forward ? vertex : vertex - 1;
      const int degree = lines[next] + lines[next + 1] + legs[next];
      for (int loop = 0; loop < loops; ++loop) filling.shifts[filling.inner_loops++] = degree + 2 * loop;
      vertex = next;
    }
  }
  std::sort(filling.shifts.begin(), filling.shifts.begin() + filling.inner_loops);
  return shape;
}

}  // namespace

/// Visits every filling of a chain, edge by edge.
class ChainCatalogue::Listing {
 public:
  Listing(ChainCatalogue& catalogue, int legs, bool keep_odd_vertices, std::size_t most_bytes)
      : catalogue_(catalogue), legs_(legs), keep_odd_vertices_(keep_odd_vertices), most_bytes_(most_bytes) {}

  /// By ascending extra lines.
  const std::vector<ChainFilling>& list(int length, int most_extra_lines) {
    length_ = length;
    index_.clear();
    fillings_.clear();
    extend(0, most_extra_lines, legs_, 1, {});
    std::ranges::sort(fillings_, {}, identity_of);
    return fillings_;
  }

 private:
  void extend(int edge, int spare, int spare_legs, Unsigned128 repeats, const ChainFilling& so_far) {
    if (edge == length_) {
      record(so_far, repeats);
      return;
    }
    for (int lines = 1; lines - 1 <= spare; ++lines) {
      const int degree = edge == 0 ? 0 : shape_.lines.back() + lines;
      for (int passing = degree % 2; passing <= std::min(spare_legs, most_legs_at(degree, legs_));
           passing += 2) {
        ChainFilling longer = so_far;
        longer.extra_lines += lines - 1;
        longer.vertices += catalogue_.packing_.unit(degree, passing);
        if (keep_odd_vertices_ && passing % 2 != 0) longer.odd |= 1U << (edge - 1);
        shape_.lines.push_back(static_cast<char>(lines));
        if (edge > 0) shape_.legs.push_back(static_cast<char>(passing));
        extend(edge + 1, spare - lines + 1, spare_legs - passing, repeats * factorial[lines], longer);
        shape_.lines.pop_back();
        if (edge > 0) shape_.legs.pop_back();
      }
    }
  }

  void record(ChainFilling filling, Unsigned128 repeats) {
    filling.weight = filling_scale[filling.extra_lines] / repeats;
    filling.more_at_from = shape_.lines.front() - 1;
    filling.more_at_to = shape_.lines.back() - 1;
    ChainShape core = core_of(shape_, filling);
    const auto [place, is_new_core] =
        core_numbers_.try_emplace(core.lines + core.legs, catalogue_.cores_.size());
    if (is_new_core) catalogue_.cores_.push_back(std::move(core));
    filling.core = place->second;
    const std::uint64_t hash =
        mixed(hash_of(filling.vertices) + (std::uint64_t{filling.core} << 32 | filling.odd));
    const auto [number, is_new] = index_.insert(
        hash, [&](std::uint32_t other) { return identity_of(fillings_[other]) == identity_of(filling); });
    if (is_new) {
      const std::size_t bytes = 2 * sizeof(ChainFilling) + (is_new_core ? 2 * sizeof(ChainShape) : 0);
      if (catalogue_.bytes_ + bytes > most_bytes_)
        throw MemoryShortage("the fillings of chains need more than an eighth of the memory allowed");
      catalogue_.bytes_ += bytes;
      fillings_.push_back(filling);
    } else {
      fillings_[number].weight += filling.weight;
    }
  }

  ChainCatalogue& catalogue_;
  int legs_;
  bool keep_odd_vertices_;
  std::size_t most_bytes_;
  int length_ = 0;
  ChainShape shape_;
  std::unordered_map<std::string, std::uint32_t> core_numbers_;
  HashIndex index_;
  std::vector<ChainFilling> fillings_;
};

ChainCatalogue::ChainCatalogue(int order, int legs, bool keep_odd_vertices, std::size_t most_bytes)
    : packing_(order, legs) {
  Listing listing(*this, legs, keep_odd_vertices, most_bytes);
  for (int length = 1; length <= order; ++length) {
    const int other_edges = std::min(length - 1, 3);  // of the least block that has such a chain
    std::map<std::tuple<bool, bool, int>, std::vector<ChainFilling>> by_class;
    for (const ChainFilling& filling : listing.list(length, order - length - other_edges)) {
      const std::string& passing = cores_[filling.core].legs;
      const int inner_legs = std::accumulate(passing.begin(), passing.end(), 0);
      if (filling.extra_lines == 0 && inner_legs == 0) continue;
      by_class[{filling.more_at_from % 2 != 0, filling.more_at_to % 2 != 0, inner_legs}].push_back(filling);
    }
    thickenings_[length] = std::move(by_class[{false, false, 0}]);
    by_class.erase({false, false, 0});
    for (auto& [outside, fillings] : by_class) {
      const auto [even_at_from, even_at_to, inner_legs] = outside;
      const int fewest = fillings.front().extra_lines;
      classes_[length].push_back({even_at_from, even_at_to, inner_legs, fewest, std::move(fillings)});
    }
    std::ranges::stable_sort(classes_[length], {}, &ChainClass::extra_lines);
  }
}

}  // namespace lce::blocks
