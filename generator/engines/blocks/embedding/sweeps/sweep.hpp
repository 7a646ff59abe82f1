#pragma once

#include "generator/engines/blocks/embedding/sweeps/placements.hpp"

namespace lce::blocks {

/// Counts the embeddings of a skeleton on any periodic lattice. It places one vertex after another, and adds
/// up all partial embeddings whose frontiers have the same placement (`Placements`). The time then grows with
/// the width of the frontier, and not with the number of vertices. Keep one for each thread.
class Sweep {
 public:
  using Label = Unsigned128;

  /// The *label* of an embedding is the sum of a term for each edge, for each vertex and for a marked pair.
  struct LabelUnits {
    /// An edge on a link of kind k adds k times its unit. If that is 0, it adds `shared_units[k]`.
    std::array<Label, capacity> edge_units{};
    std::vector<Label> shared_units;
    std::array<Label, capacity> vertex_units{};  ///< times the class of the site
    int first = -1, second = -1;                 ///< the marked vertices
    Label pair_unit = 0;                         ///< times the orbit of their sites
  };

  struct Labelled {
    Label label;
    Count count;
  };

  explicit Sweep(const SweepLattice& lattice) : placements_(lattice) {}

  void select(std::span<const Chain> edges, int vertices);

  /// The embeddings for each cell of the lattice.
  Count count();

  /// The same for each label that occurs. Valid until the next call.
  std::span<const Labelled> count_by_labels(const LabelUnits& units);

 private:
  struct Arrival {
    std::uint32_t source, ways, shift;
  };

  std::uint32_t place_of(std::uint32_t placement, const SweepStep& step);
  void end_step();
  void list_arrivals(const SweepStep& step, const LabelUnits& units);
  std::uint32_t shift_of(const Placements::Sight& sight, const SweepStep& step, const LabelUnits& units);
  void add_arrivals();
  std::uint32_t number_of(Label label);

  SweepPlanner planner_;
  Placements placements_;

  static constexpr std::uint32_t unseen = UINT32_MAX, too_far = UINT32_MAX - 1;
  std::vector<std::uint32_t>
      places_;  ///< of each placement among the `targets_` of this step, or one of these
  std::vector<std::uint32_t> sources_, targets_, refused_;
  std::vector<Count> counts_, next_counts_;

  // Labels are numbered anew in each step, so that their sums need no search.
  std::vector<std::uint32_t> ends_, next_ends_;        ///< of the counts of each source, and of each target
  std::vector<std::uint32_t> numbers_, next_numbers_;  ///< of the label of each of the `counts_`
  std::vector<Label> labels_, next_labels_;
  HashIndex label_index_;
  std::vector<Label> shifts_;  ///< the different terms that this step adds to a label
  std::vector<std::uint32_t> shift_of_sight_;
  std::vector<std::uint32_t> shifted_;  ///< entry [s * labels + l] is the next number of label l plus shift s
  std::vector<std::vector<Arrival>> arrivals_;
  std::vector<Count> sums_;
  std::vector<Labelled> tallies_;
};

}  // namespace lce::blocks
