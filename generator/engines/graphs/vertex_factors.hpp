#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "generator/engines/graphs/graph.hpp"
#include "generator/engines/graphs/numbers.hpp"
#include "generator/engines/graphs/task.hpp"
#include "generator/engines/graphs/work_meter.hpp"

namespace lce::graphs {

/// A polynomial in the cumulants. A key is a monomial, as the sorted numbers that `VertexFactors` gives its
/// cumulants, and the value is its coefficient.
using CumulantSum = SequenceMap<std::uint64_t>;

/// The cumulants that the vertices and multiple-lines of a graph stand for. Keep one for each thread.
class VertexFactors {
 public:
  VertexFactors(const Variables& variables, Vanishing vanishing, WorkMeter& meter);

  /// The sum over the components that the lines carry: one term unless the spins are joint. Legs carry the
  /// component of the field, and under matrix links the two ends of a line carry one each. The metric is left
  /// out.
  /// `species` has one for each site of the outline, or none.
  CumulantSum of(const Graph& graph, const std::vector<std::string>& species = {});

  /// The one term with v_n for each n in `degrees` and, under dynamical links, g_n for each n in `ties`.
  CumulantSum product(const std::vector<int>& degrees, const std::vector<int>& ties);

  /// Any other symbol can be numbered too, and be a factor of a monomial.
  int number_of(const Symbol& cumulant);
  const Symbol& cumulant(int number) const { return entries_[number].cumulant; }

 private:
  class Colouring;

  struct Entry {
    Symbol cumulant;
    std::vector<int> raised;      ///< the number of the cumulant with each index one higher, once known
    std::optional<int> standard;  ///< the number to write for it, or `zero`, once known
  };

  static constexpr int zero = -1;

  int raised(int number, int index);
  int standard(int number);

  int components_;
  int along_;
  LinkTraits links_;
  Vanishing vanishing_;
  WorkMeter& meter_;
  std::vector<Entry> entries_;
  std::map<Symbol, int> numbers_;
  int bare_vertex_;
  int bare_tie_;
};

}  // namespace lce::graphs
