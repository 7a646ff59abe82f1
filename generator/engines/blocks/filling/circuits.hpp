#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "generator/engines/blocks/filling/graph_key.hpp"
#include "generator/engines/blocks/filling/polynomial_in_n.hpp"

namespace lce::blocks {

/// The O(N) factor at N = 1, of these vertices. It is exact below 2^53, and bounds every coefficient.
double all_pairings(const LineGraph& graph, std::uint32_t vertices);

/// The O(N) factor: the sum of N^loops over all ways to pair the lines at each vertex. Keep one for each
/// thread.
class Circuits {
 public:
  /// What the vertices that left a graph contribute: scale * prod (N + shift).
  struct Peeled {
    Unsigned128 scale;
    std::array<std::uint8_t, capacity> shift;
    int shifts;
  };

  /// A graph with even degrees and 1 to 32 lines, on its way to the memo.
  struct Question {
    LineGraph graph;
    std::uint32_t vertices = 0;  ///< that are not peeled
    Peeled peeled{};
    bool is_narrow = true;
    GraphKey key;
    std::size_t place = 0;  ///< in its memo
  };

  /// Remembers the graphs met last, in about `bytes`.
  explicit Circuits(std::size_t bytes);

  /// The sum divided by N.
  CircuitPolynomial over_n(const LineGraph& graph);

  /// `over_n` in two steps, between which the memo arrives from memory. The sum must fit `Polynomial`.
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
