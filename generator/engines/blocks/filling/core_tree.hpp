#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "generator/engines/blocks/enumeration/topology.hpp"
#include "generator/engines/blocks/filling/chain_catalogue.hpp"
#include "generator/engines/blocks/filling/circuits.hpp"
#include "runtime/algebra/hash_index.hpp"

namespace lce::blocks {

/// A cache of the O(N) factors of one topology with a core (see `ChainFilling`) on each chain, shared by all
/// its skeletons. The root has a single line on every chain. Each other node adds one *move* to its parent:
/// it puts a core on a chain, or a pair of legs on a branch vertex.
///
/// `ChainFiller` only records its moves, depth first. `resolve` later looks up their nodes all together, so
/// that the memory accesses overlap.
class CoreTree {
 public:
  using Node = std::uint32_t;

  /// A sequence of moves from the root. It is valid until a move is made from a shorter path.
  struct Path {
    std::uint32_t depth = 0, hash = 0;
  };

  /// The O(N) factor divided by N. `sum` is its value at N = 1. If that is 2^63 or more, `coefficients` is
  /// empty and `any_factor` gives them.
  struct Factor {
    double sum;
    std::span<const std::uint64_t> coefficients;
  };

  CoreTree(const ChainCatalogue& catalogue, std::size_t memo_bytes)
      : catalogue_(catalogue), circuits_(memo_bytes) {}

  /// Forgets all nodes and moves.
  void start(const Topology& topology);
  const Topology& topology() const { return topology_; }
  std::size_t size() const { return nodes_.size(); }

  Path with_core(Path path, int chain, std::uint32_t core) {
    return core == 0 ? path : moved(path, core * capacity + chain);
  }
  Path with_leg_pair(Path path, int vertex) { return moved(path, vertex); }
  void ask_for(Path path) { moves_.push_back({path, question}); }

  /// The nodes asked for since the last call, with their factors worked out.
  std::span<const Node> resolve();

  /// For a node from `resolve`. The graph includes one leg at each branch vertex of odd degree.
  Factor factor(Node node) const {
    const Record& record = nodes_[node];
    return {record.sum, {coefficients_.data() + record.first, record.size}};
  }
  CircuitPolynomial any_factor(Node node);

 private:
  static constexpr Node root = 0;
  static constexpr std::uint32_t question = UINT32_MAX;

  struct Move {
    Path to;
    std::uint32_t change;  ///< core * capacity + chain, or with core 0 a vertex, or `question`
  };
  struct Record {
    Node parent;
    std::uint32_t change;
    std::uint32_t first = 0, size = 0;
    double sum = 0;  ///< 0 until the factor is asked for
  };

  Path moved(Path path, std::uint32_t change) {
    const Path next{path.depth + 1,
                    static_cast<std::uint32_t>(mixed(std::uint64_t{path.hash} << 32 | change))};
    index_.prefetch(next.hash);
    moves_.push_back({next, change});
    return next;
  }
  Node child(Node parent, const Move& move);
  void pose(Node node);
  void draw(Node node, LineGraph& graph) const;

  const ChainCatalogue& catalogue_;
  Circuits circuits_;
  Topology topology_;
  LineGraph bare_;
  HashIndex index_;
  std::vector<Record> nodes_;
  std::vector<std::uint64_t> coefficients_;

  std::vector<Move> moves_;
  std::array<Node, 2 * capacity> at_depth_{};  ///< on the path of the last move resolved
  std::vector<Node> asked_, posed_;
  std::vector<Circuits::Question> questions_;  ///< for each of `posed_`
};

}  // namespace lce::blocks
