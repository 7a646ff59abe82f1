#pragma once

#include <map>
#include <vector>

#include "generator/engines/blocks/embedding/axis_counts.hpp"
#include "generator/engines/blocks/embedding/star_embeddings.hpp"
#include "generator/engines/blocks/embedding/step_products.hpp"

namespace lce::blocks {

/// A hypercubic lattice whose periods are even and at least 4, or bcc.
struct CubicLattice {
  int infinite_axes = 0;
  std::vector<int> periods;
  bool body_centred = false;  ///< with three infinite axes

  /// Whether the embedding number is f, f^2 or f^3, with f that on Z.
  bool is_made_of_chains() const { return periods.empty() && (body_centred || infinite_axes <= 2); }
  bool suits_stars() const { return periods.empty() && infinite_axes <= 4; }
};

/// The embedding numbers of one bipartite skeleton on any number of cubic lattices, which share its tables.
///
/// With f the number on Z: the square lattice is Z x Z turned by 45 degrees, so it gives f^2, and bcc gives
/// f^3. Any other lattice here is a product of Z, square lattices and rings (step_products.hpp).
class CubicEmbeddings {
 public:
  /// `by_stars` prefers `StarEmbeddings` to the tables of `count_steps`. That is several times as fast, but
  /// rules out `spreads` and any lattice that fails `suits_stars`.
  explicit CubicEmbeddings(bool by_stars) : by_stars_(by_stars) {}

  void select(const Topology& topology, const Skeleton& skeleton);

  /// The embedding number per site.
  Count count(const CubicLattice& lattice);

  /// The spreads of the branch vertices, numbered as in the topology. The lattice must have no periods.
  void spreads(const CubicLattice& lattice, Spreads& result);

 private:
  /// The factors of a lattice: a ring by its period, or one of these.
  using Factors = std::vector<int>;
  static constexpr int line_factor = 0, square_factor = -1;
  static Factors factors_of(int infinite_axes, const std::vector<int>& periods);

  bool select_stars(const Topology& topology, const Skeleton& skeleton);
  Count with_left_out(Count count, int axes) const;
  void tabulate();
  Count on_chain();
  const StepTable& table(const Factors& factors);

  bool by_stars_, has_stars_ = false;
  StarEmbeddings stars_;
  std::vector<int> left_out_;  ///< the lengths of the chains that the stars do not have
  StepLayout layout_;
  bool tabulated_ = false;
  std::vector<std::uint32_t> line_, choices_, ring_;
  std::map<Factors, StepTable> tables_;
  std::vector<Count> weights_;
};

}  // namespace lce::blocks
