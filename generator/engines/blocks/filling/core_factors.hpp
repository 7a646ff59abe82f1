#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "generator/engines/blocks/enumeration/topology.hpp"
#include "generator/engines/blocks/filling/circuits.hpp"
#include "generator/engines/blocks/filling/core_terms.hpp"
#include "generator/engines/blocks/filling/short_polynomial.hpp"
#include "generator/engines/blocks/witness/tampering.hpp"

namespace lce::blocks {

/// The O(N) factors of one topology with a core (see `ChainPattern`) on each chain and legs at its branch
/// vertices. The caller changes that graph step by step, and undoes the steps in reverse order.
///
/// A core with inner vertices is replaced by its `CoreTerm`s, and each graph met on the way is remembered. So
/// only graphs of branch vertices alone reach `Circuits`, and those are far fewer and smaller.
class CoreFactors {
 public:
  CoreFactors(const ChainCatalogue& catalogue, std::size_t memo_bytes, std::size_t scratch_bytes,
              const Tampering* tampering);

  /// The graph with one line on each chain, and no legs. Factors are kept while the topology stays the same.
  void select(const Topology& topology);

  /// Puts the core of a pattern in the place of the one line of a chain.
  void put(int chain, const ChainPattern& pattern);
  void take_off(int chain, const ChainPattern& pattern);
  /// A negative `count` takes legs away.
  void add_legs(int vertex, int count);

  /// The O(N) factor over N, if it fits. It is valid until the next call.
  const ShortPolynomial& factor();
  /// The same for any graph, and slowly.
  CircuitPolynomial exact_factor();

 private:
  /// A *path* is a topology and a list of cores with inner vertices on its chains. No two have one number.
  using Path = std::uint64_t;
  /// Such a core, and the path that ends with it.
  struct Placed {
    int chain = 0;
    std::uint32_t core = 0;
    Path path = 0;
  };
  /// An entry of `steps_` or `known_` stays until another one needs its place.
  struct Step {
    Path before = 0;
    Placed placed;
  };
  struct Known {
    Unsigned128 digits = 0;
    Path path = 0;
  };

  void change(int chain, const ChainPattern& pattern, int sign);
  const ShortPolynomial& known_factor(int placed, Unsigned128 digits);
  ShortPolynomial sum_over_terms(int placed, Unsigned128 digits);
  ShortPolynomial by_circuits();
  std::span<const CoreTerm> terms(std::uint32_t core);
  void draw_without_placed(LineGraph& graph) const;

  const ChainCatalogue& catalogue_;
  const Tampering* tampering_;
  std::size_t most_terms_;
  Circuits circuits_;
  Circuits::Question question_;
  std::vector<std::vector<CoreTerm>> terms_;  ///< by core; empty until needed
  std::size_t term_count_ = 0;

  Topology topology_;
  LineGraph bare_;  ///< one line on each chain, and one more vertex at which the legs meet
  /// `digits_` holds `lines_` and `legs_` in one mixed-radix integer, with these units.
  std::array<Unsigned128, capacity> line_units_{}, leg_units_{};
  Unsigned128 digits_ = 0;
  std::array<int, capacity> lines_{};          ///< of each chain; 0 while it has a core with inner vertices
  std::array<int, capacity> legs_{}, ends_{};  ///< at each branch vertex; its ends are of lines and legs
  std::uint32_t changed_chains_ = 0;           ///< a bit for each whose `lines_` are not 1
  int all_legs_ = 0;
  std::uint32_t with_legs_ = 0;                ///< a bit for each such branch vertex
  std::array<Placed, capacity + 1> placed_{};  ///< entry 0 has the path without cores
  int placed_count_ = 0;
  std::array<const CoreTerm*, capacity + 1> chosen_{};  ///< the term in the place of each, during `factor`

  Path last_path_ = 0;
  std::vector<Step> steps_;
  std::vector<Known> known_;
  std::vector<ShortPolynomial> factors_;  ///< of those; kept apart, so that a miss reads little memory
};

}  // namespace lce::blocks
