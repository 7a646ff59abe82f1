#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "generator/engines/blocks/filling/graph_key.hpp"
#include "generator/engines/blocks/filling/polynomial_in_n.hpp"

namespace lce::blocks {

/// prod (degree - 1)!! over the bit set `vertices`: the O(N) factor at N = 1, which bounds each of its
/// coefficients. It is exact below 2^53.
double all_pairings(const LineGraph& graph, std::uint32_t vertices);

/// The O(N) factor: the sum of N^loops over all ways to pair the lines at each vertex. Keep one for each
/// thread.
class Circuits {
 public:
  /// The factor scale * prod_i (N + shift[i]), i < shifts, from *peeling* a graph: removing each vertex whose
  /// lines all go to one neighbour, or all but one.
  struct Peeled {
    Unsigned128 scale;
    std::array<std::uint8_t, capacity> shift;
    int shifts;
  };

  /// The state of one evaluation between `pose` and `answer`. The caller sets `graph`, which must have even
  /// degrees and 1 to 32 lines.
  struct Question {
    LineGraph graph;
    std::uint32_t vertices = 0;  ///< that are not peeled
    Peeled peeled{};
    bool is_narrow = true;  ///< the factor of the peeled graph fits `Narrow`
    GraphKey key;
    std::size_t place = 0;  ///< in its memo
  };

  /// `bytes` is about the size of the *memo*, a hash table of the factors of recent graphs.
  explicit Circuits(std::size_t bytes);

  /// The O(N) factor divided by N.
  CircuitPolynomial over_n(const LineGraph& graph);

  /// `over_n` in two steps: `pose` peels the graph and prefetches its entry in the memo, so that the caller
  /// can do other work before `answer`. The coefficients must fit `Polynomial`.
  void pose(Question& question);
  template <class Polynomial>
  Polynomial answer(Question& question);

 private:
  /// Nearly all graphs have few enough pairings and loops for an entry that fills one cache line.
  using Narrow = PolynomialInN<std::uint32_t, 11>;
  template <class Polynomial>
  struct alignas(64) Entry {
    GraphKey key;
    decltype(Polynomial::coefficient) coefficient;
  };

  void pose(Question& question, std::uint32_t vertices, std::uint32_t changed);
  template <class Polynomial>
  const Entry<Polynomial>& recall(Question& question, std::vector<Entry<Polynomial>>& memo);
  template <class Polynomial>
  Polynomial split(LineGraph& graph, std::uint32_t vertices);

  std::vector<Entry<Narrow>> narrow_;
  std::vector<Entry<CircuitPolynomial>> wide_;
  std::vector<Question> stack_;  ///< the parts of the graphs being split
  std::size_t stack_size_ = 0;
};

}  // namespace lce::blocks
