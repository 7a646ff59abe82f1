#pragma once

#include <deque>

#include "generator/engines/blocks/embedding/sweeps/sweep.hpp"
#include "generator/engines/blocks/enumeration/skeleton.hpp"

namespace lce::blocks {

/// A number for each kind of link, in `bits_of_a_line_count` bits each, so that adding two adds each number.
using LineCounts = Unsigned128;
constexpr int bits_of_a_line_count = 5;
constexpr int most_counted_kinds = 128 / bits_of_a_line_count;

constexpr LineCounts one_line_on(int kind) {
  return LineCounts{1} << bits_of_a_line_count * kind;
}
constexpr int lines_on(LineCounts counts, int kind) {
  return static_cast<int>(counts >> bits_of_a_line_count * kind) & ((1 << bits_of_a_line_count) - 1);
}

/// The embeddings of a skeleton for each cell, told apart by all that the weight of any of its fillings
/// depends on. An *entry* counts those that also agree in the kind of link under each edge that can have
/// several lines.
struct Profile {
  /// The entries from `begin` up to `end`, which agree in the class of each vertex's site and in the marked
  /// pair's orbit.
  struct Group {
    std::array<std::uint8_t, capacity> classes;
    int orbit;
    std::uint32_t begin, end;
  };

  std::vector<Group> groups;
  std::vector<Count> counts;
  std::vector<LineCounts> edges;  ///< of each entry: how many edges lie on each kind of link
  /// For each edge that can have several lines, the kind of link under it in each entry.
  std::array<std::vector<std::uint8_t>, capacity> kinds;

  /// With two kinds of link, and fewer than 2^64 embeddings: the counts once more, and the edges on the
  /// second.
  std::vector<std::uint64_t> short_counts;
  std::vector<std::uint8_t> on_second_kind;
};

/// Whether the labels of a sweep can hold the `Profile` of a skeleton with so many edges.
bool profiles_fit(int edges, int link_kinds, int classes);

/// Gives the profiles of one skeleton after another, each from one sweep. Keep one for each thread.
class Profiles {
 public:
  /// `bounds` tell which edges can have several lines.
  Profiles(const SweepLattice& lattice, const SkeletonBounds& bounds);

  void select(const Topology& topology, const Skeleton& skeleton);

  /// All embeddings for each cell, without a profile.
  Count count() { return sweep_.count(); }

  /// With the vertices first < second marked, or none for -1. Valid until the next `select`.
  const Profile& profile(int first = -1, int second = -1);

 private:
  void lay_out_labels();
  void fill_in(Profile& profile, std::span<const Sweep::Labelled> counts);
  void read_kinds(Profile& profile) const;

  SkeletonBounds bounds_;
  int link_kinds_, kind_bits_, class_bits_;
  Sweep sweep_;

  std::vector<Chain> edges_;
  int vertices_ = 0;
  bool has_layout_ = false;
  Sweep::LabelUnits units_;
  int shared_bit_ = 0, first_class_bit_ = 0, orbit_bit_ = 0;  ///< where these parts of a label start

  std::array<std::uint16_t, capacity * capacity>
      numbers_{};  ///< 1 + the index in `known_` of each pair, or 0
  std::deque<Profile> known_;
  std::size_t known_count_ = 0;
  std::vector<Sweep::Labelled> sorted_;
};

}  // namespace lce::blocks
