#pragma once

#include <utility>
#include <vector>

#include "generator/engines/stars/effort/meter.hpp"
#include "generator/engines/stars/graphs/cycles.hpp"

// On a graph whose edges have the transmissivities t_e, the partition function of Potts spins is
// prod_e A_e times
//
//     Z = sum_S F(S) prod_(e in S) t_e,    and    Z <Phi_a . Phi_b> = sum_S F_ab(S) prod_(e in S) t_e.
//
// S runs over the sets of edges. The flow polynomial F(S) is sum_(A in S) (-1)^|S - A| q^(cycles of A), and
// F_ab keeps only the A that join a to b. For Ising spins they are 1 if S is even at each vertex, or at all
// but a and b, and 0 otherwise.
namespace lce::stars {

template <class Number>
struct Flow {
  Set edges;
  Number factor;
};

/// The terms of those two sums for one star and one q. An edge set may be listed more than once.
template <class Number>
class Flows {
 public:
  using List = std::vector<Flow<Number>>;

  Flows(const Star& star, const CycleSpace& space, int states) : space_(space), states_(states) {
    if (states == 2) return;
    for (const Chain& chain : chains_of(star)) add_strand(chain, star.vertices());
    tabulate();
  }

  /// The terms of Z if the two vertices are the same.
  List between(int first, int second) const {
    if (states_ == 2) {
      List flows;
      flows.reserve(space_.cycles().size());
      for (const Set cycle : space_.cycles()) flows.push_back({cycle ^ space_.path(first, second), 1});
      return flows;
    }
    if (first == second) return closed_;
    if (seats_[first].strand < seats_[second].strand) std::swap(first, second);
    const Seat &seat = seats_[first], &other = seats_[second];
    if (seat.strand < 0) return tables_[std::max(seat.end, other.end)][std::min(seat.end, other.end)];
    const Strand& strand = strands_[seat.strand];
    if (seat.strand == other.strand) return within(strand, seat.behind ^ other.behind);

    // With the ends u and v, F_ab is F_ub if S has only the part towards u, and F_ub(S) - F_vb(S - chain) if
    // it has the whole chain.
    List flows = between(strand.from, second);
    for (Flow<Number>& flow : flows) flow.edges |= seat.behind;
    for (const auto& [edges, factor] : between(strand.to, second)) {
      if ((edges & strand.edges) != 0) continue;
      flows.push_back({edges | (strand.edges ^ seat.behind), factor});
      flows.push_back({edges | strand.edges, factor * Number(-1)});
    }
    return flows;
  }

 private:
  /// A chain, by its ends and its edges.
  struct Strand {
    int from, to;
    Set edges;
  };
  /// Where a vertex lies: inside a strand, with the edges `behind` it, or at the end with the number `end`.
  struct Seat {
    int strand = -1, end = -1;
    Set behind = 0;
  };

  void add_strand(const Chain& chain, int vertices) {
    seats_.resize(vertices);
    Set edges = 0;
    for (std::size_t place = 1; place < chain.size(); ++place) {
      edges |= only(space_.edge(chain[place - 1], chain[place]));
      if (place + 1 < chain.size()) seats_[chain[place]] = {static_cast<int>(strands_.size()), -1, edges};
    }
    for (const int end : {chain.front(), chain.back()}) {
      if (seats_[end].end < 0) seats_[end].end = ends_++;
    }
    strands_.push_back({chain.front(), chain.back(), edges});
  }

  /// For two vertices inside one strand, with the edges `middle` between them.
  List within(const Strand& strand, Set middle) const {
    List flows;
    for (const auto& [edges, factor] : closed_) {
      if ((edges & strand.edges) == 0) flows.push_back({edges | middle, factor});
    }
    for (const auto& [edges, factor] : between(strand.from, strand.to)) {
      if ((edges & strand.edges) != 0) continue;
      flows.push_back({edges | (strand.edges ^ middle), factor});
      flows.push_back({edges | strand.edges, factor * Number(states_ - 2)});
    }
    return flows;
  }

  /// The flows between the ends of strands, which have each strand whole or not at all.
  void tabulate() {
    const std::size_t subsets = only(static_cast<int>(strands_.size()));
    std::vector<Set> edges(subsets);
    std::vector<Number> weights(subsets, Number(1));
    std::vector<std::uint8_t> pieces(subsets * ends_);  // for each subset, a label of each end's component
    for (int end = 0; end < ends_; ++end) pieces[end] = end;
    for (std::size_t subset = 1; subset < subsets; ++subset) {
      const std::size_t rest = subset & (subset - 1);
      const Strand& strand = strands_[std::countr_zero(subset)];
      const std::uint8_t* before = &pieces[rest * ends_];
      const std::uint8_t kept = before[seats_[strand.from].end], joined = before[seats_[strand.to].end];
      for (int end = 0; end < ends_; ++end)
        pieces[subset * ends_ + end] = before[end] == joined ? kept : before[end];
      weights[subset] = kept == joined ? weights[rest] * Number(states_) : weights[rest];
      edges[subset] = edges[rest] | strand.edges;
    }
    closed_ = inverted(weights, edges);
    std::vector<Number> joining(subsets);
    tables_.resize(ends_);
    for (int first = 0; first < ends_; ++first) {
      for (int second = 0; second < first; ++second) {
        for (std::size_t subset = 0; subset < subsets; ++subset) {
          const bool joins = pieces[subset * ends_ + first] == pieces[subset * ends_ + second];
          joining[subset] = joins ? weights[subset] : Number(0);
        }
        tables_[first].push_back(inverted(joining, edges));
      }
    }
  }

  /// The alternating sum over the subsets of each set.
  static List inverted(std::vector<Number> values, const std::vector<Set>& edges) {
    spend(std::bit_width(values.size()) * static_cast<double>(values.size()));
    for (std::size_t bit = 1; bit < values.size(); bit *= 2) {
      for (std::size_t subset = bit; subset < values.size(); subset = (subset + 1) | bit)
        values[subset] -= values[subset ^ bit];
    }
    List flows;
    for (std::size_t subset = 0; subset < values.size(); ++subset) {
      if (values[subset] != 0) flows.push_back({edges[subset], std::move(values[subset])});
    }
    return flows;
  }

  const CycleSpace& space_;
  int states_, ends_ = 0;
  std::vector<Strand> strands_;
  std::vector<Seat> seats_;
  List closed_;
  std::vector<std::vector<List>> tables_;
};

}  // namespace lce::stars
