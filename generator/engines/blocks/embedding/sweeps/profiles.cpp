#include "generator/engines/blocks/embedding/sweeps/profiles.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace lce::blocks {
namespace {

constexpr int orbit_bits = std::bit_width(most_site_pairs);

constexpr auto lines_beyond_first_kind = [] {
  std::array<LineCounts, most_counted_kinds> lines{};
  for (int kind = 1; kind < most_counted_kinds; ++kind) lines[kind] = one_line_on(kind);
  return lines;
}();

int bits_to_number(int count) {
  return static_cast<int>(std::bit_width(static_cast<unsigned>(count - 1)));
}

/// A bit for each edge that has several lines in some filling within the bounds, and for a few others. One
/// more line changes the parity at both its ends, and two more change none.
std::uint32_t thick_edges(const std::vector<Chain>& edges, const SkeletonBounds& bounds) {
  std::uint32_t odd = 0, thick = 0;
  for (const auto [from, to] : edges) odd ^= 1U << from ^ 1U << to;
  const auto count = static_cast<int>(edges.size());
  for (int edge = 0; edge < count; ++edge) {
    const int odd_after = std::popcount(odd ^ 1U << edges[edge].from ^ 1U << edges[edge].to);
    if (count + 1 <= bounds.edges(odd_after) || count + 2 <= bounds.edges(std::popcount(odd)))
      thick |= 1U << edge;
  }
  return thick;
}

}  // namespace

bool profiles_fit(int edges, int link_kinds, int classes) {
  return link_kinds <= most_counted_kinds &&
         edges * bits_to_number(link_kinds) + std::max(edges, 2) * bits_to_number(classes) + orbit_bits <=
             128;
}

Profiles::Profiles(const SweepLattice& lattice, const SkeletonBounds& bounds)
    : bounds_(bounds),
      link_kinds_(lattice.link_kinds),
      kind_bits_(bits_to_number(lattice.link_kinds)),
      class_bits_(bits_to_number(std::ranges::max(lattice.classes) + 1)),
      sweep_(lattice) {}

void Profiles::select(const Topology& topology, const Skeleton& skeleton) {
  edges_ = skeleton_edges(topology, skeleton);
  vertices_ = skeleton_vertices(topology, skeleton);
  sweep_.select(edges_, vertices_);
  has_layout_ = false;
}

// From its lowest bits on, a label holds the kind under each thick edge, how many of the other edges lie on
// each kind but the first, the class of each vertex, and the orbit.
void Profiles::lay_out_labels() {
  has_layout_ = true;
  numbers_.fill(0);
  known_count_ = 0;
  std::uint32_t thick = thick_edges(edges_, bounds_);
  const auto count = static_cast<int>(edges_.size());
  const int counter_bits = (link_kinds_ - 1) * bits_of_a_line_count;
  if (std::popcount(thick) * kind_bits_ + counter_bits + vertices_ * class_bits_ + orbit_bits > 128)
    thick = (1U << count) - 1;
  int bit = 0;
  for (int edge = 0; edge < count; ++edge) {
    const bool has_digit = (thick >> edge & 1) != 0;
    units_.edge_units[edge] = has_digit ? Sweep::Label{1} << bit : 0;
    bit += has_digit ? kind_bits_ : 0;
  }
  shared_bit_ = bit;
  units_.shared_units.assign(link_kinds_, 0);
  for (int kind = 1; kind < link_kinds_ && std::popcount(thick) < count; ++kind, bit += bits_of_a_line_count)
    units_.shared_units[kind] = Sweep::Label{1} << bit;
  first_class_bit_ = bit;
  for (int vertex = 0; vertex < vertices_; ++vertex, bit += class_bits_)
    units_.vertex_units[vertex] = Sweep::Label{1} << bit;
  orbit_bit_ = bit;
  units_.pair_unit = Sweep::Label{1} << bit;
}

const Profile& Profiles::profile(int first, int second) {
  if (!has_layout_) lay_out_labels();
  std::uint16_t& number = numbers_[first < 0 ? 0 : first * capacity + second];
  if (number != 0) return known_[number - 1];
  if (known_count_ == known_.size()) known_.emplace_back();
  Profile& profile = known_[known_count_];
  number = ++known_count_;
  units_.first = first, units_.second = second;
  fill_in(profile, sweep_.count_by_labels(units_));
  return profile;
}

void Profiles::fill_in(Profile& profile, std::span<const Sweep::Labelled> counts) {
  sorted_.assign(counts.begin(), counts.end());
  const auto group_of = [&](const Sweep::Labelled& entry) { return entry.label >> first_class_bit_; };
  if (class_bits_ > 0 || units_.first >= 0) std::ranges::sort(sorted_, {}, group_of);
  profile.counts.clear();
  profile.edges.clear();
  profile.groups.clear();
  for (std::uint32_t index = 0; index < sorted_.size(); ++index) {
    const auto& [label, count] = sorted_[index];
    if (index == 0 || group_of(sorted_[index]) != group_of(sorted_[index - 1])) {
      Profile::Group& group = profile.groups.emplace_back();
      for (int vertex = 0; vertex < vertices_ && class_bits_ > 0; ++vertex)
        group.classes[vertex] =
            (label >> (first_class_bit_ + vertex * class_bits_)) & ((1U << class_bits_) - 1);
      group.orbit = static_cast<int>(label >> orbit_bit_);
      group.begin = index;
    }
    profile.groups.back().end = index + 1;
    profile.counts.push_back(count);
    profile.edges.push_back((label & ((Sweep::Label{1} << first_class_bit_) - 1)) >>
                            shared_bit_ << bits_of_a_line_count);
  }
  read_kinds(profile);
  profile.short_counts.clear();
  profile.on_second_kind.clear();
  if (link_kinds_ != 2 || std::reduce(profile.counts.begin(), profile.counts.end()) > UINT64_MAX) return;
  profile.short_counts.assign(profile.counts.begin(), profile.counts.end());
  for (const LineCounts edges : profile.edges) profile.on_second_kind.push_back(lines_on(edges, 1));
}

/// Also completes the `edges`, which so far count those without a digit on all kinds but the first.
void Profiles::read_kinds(Profile& profile) const {
  std::array<std::uint8_t*, capacity> columns{};
  int digits = 0;
  for (int edge = 0; edge < std::ssize(edges_); ++edge) {
    profile.kinds[edge].resize(units_.edge_units[edge] != 0 && link_kinds_ > 1 ? sorted_.size() : 0);
    if (!profile.kinds[edge].empty()) columns[digits++] = profile.kinds[edge].data();
  }
  const int bits = kind_bits_;
  for (std::size_t entry = 0; entry < sorted_.size(); ++entry) {
    LineCounts edges = profile.edges[entry];
    Sweep::Label rest = sorted_[entry].label;
    for (int digit = 0; digit < digits; ++digit, rest >>= bits % 64) {
      const int kind = columns[digit][entry] = rest & ((1U << bits) - 1);
      edges += lines_beyond_first_kind[kind];
    }
    int on_first_kind = static_cast<int>(edges_.size());
    for (int kind = 1; kind < link_kinds_; ++kind) on_first_kind -= lines_on(edges, kind);
    profile.edges[entry] = edges + on_first_kind;
  }
}

}  // namespace lce::blocks
