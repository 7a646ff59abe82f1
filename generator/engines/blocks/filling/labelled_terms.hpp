#pragma once

#include <optional>

#include "generator/engines/blocks/embedding/sweeps/profiles.hpp"
#include "generator/engines/blocks/filling/filling_task.hpp"

namespace lce::blocks {

/// Turns the `Profile` of a skeleton into the terms that one of its fillings adds to the table of a
/// `LabelledLattice`. Keep one for each thread.
class LabelledTerms {
 public:
  /// The embeddings of the filling that give one power of each coupling.
  struct Term {
    LineCounts lines;
    Count count;
  };

  /// Terms that agree in the class of each vertex, and in the orbit of the marked pair.
  struct Group {
    const std::uint8_t* classes;
    int orbit;
    std::uint32_t begin, end;
  };

  using Colouring = std::array<std::uint8_t, capacity>;  ///< the class of each vertex's site

  /// If the tables have a witness, a sample of the embedding numbers is recounted, without their labels.
  LabelledTerms(const FillingTask& task, BlockTables& tables);

  void select(const Topology& topology, const Skeleton& skeleton);

  /// Whether the selected skeleton has an embedding.
  bool embeds();

  /// Those of its embeddings.
  std::vector<Colouring> colourings();

  /// Finds the terms of the filling with `bundles` on its edges. `marked` has a bit for each vertex of the
  /// pair that the pair series or mu2 measures, or is 0. With `only`, those of one colouring.
  void find(std::span<const int> bundles, std::uint32_t marked, const Colouring* only = nullptr);

  std::span<const Group> groups() const { return groups_; }
  std::span<const Term> terms(const Group& group) const {
    return std::span(terms_).subspan(group.begin, group.end - group.begin);
  }

  /// What multiplies the count of each term of the group, in each channel.
  Count factor(int channel, const Group& group);

  /// The row for a term of the group, if the vertices have these types within their classes.
  std::pair<BlockVertices, RowLabel> row(const Group& group, std::span<const std::uint16_t> types) const;
  /// Its label without the `lines`, for these types of the marked vertices.
  RowLabel label(const Group& group, std::uint16_t first, std::uint16_t second) const;

 private:
  void colour_by_turns(const std::vector<Chain>& edges, int vertices);
  void add_terms(const Profile& profile, const Profile::Group& group);
  void add_terms_of_two_kinds(const Profile& profile, const Profile::Group& group);

  const FillingTask& task_;
  const LabelledLattice& lattice_;
  std::optional<Profiles> profiles_;
  std::optional<Recount> recount_;        ///< of those
  std::optional<Embeddings> embeddings_;  ///< where two classes alternate
  std::array<Colouring, 2> colourings_{};
  int edges_ = 0;

  std::uint32_t marked_ = 0;
  int thin_lines_ = 1;                            ///< the order of the least bundle
  std::vector<std::pair<int, int>> extra_lines_;  ///< each edge with more than that, and how many more
  std::vector<Group> groups_;
  std::vector<Term> terms_;
  HashIndex index_;
  std::vector<std::uint8_t> on_second_;
};

}  // namespace lce::blocks
