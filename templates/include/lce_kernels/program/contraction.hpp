// The sum over 2-connected graphs, for given numbers. A graph is stored without its parallel lines, as a
// *skeleton*. Its value is
//
//     sum over the lines b_e on each edge e of   prod_e K^|b_e| w(b_e)   prod_vertices M(the lines there),
//
// where b_e counts the lines of each component, and each vertex M is a series in K and the field H.
#ifndef LCE_KERNELS_1_CONTRACTION_HPP
#define LCE_KERNELS_1_CONTRACTION_HPP

#include <utility>
#include <vector>

#include "elimination.hpp"
#include "program.hpp"

namespace lce_kernels_1 {

/// Appends zeros up to `length`.
template <class Ring>
[[gnu::noinline]] void lengthen(std::vector<typename Ring::Number>& numbers, const Ring& ring,
                                std::size_t length) {
  numbers.resize(length, ring.zero());
}

/// `Ring` is an arithmetic as in run.hpp. Threads may share a const contractor.
template <class Ring>
class Contractor {
 public:
  using Number = typename Ring::Number;

  /// Sums up to `order`, which may be below that of the contraction. `slots` are those after the code has
  /// run.
  /// It is kept out of line, so that it is not compiled anew for each instruction set.
  [[gnu::noinline]] Contractor(const Contraction& contraction, const Ring& ring,
                               const std::vector<Number>& slots, int order)
      : contraction_(contraction),
        ring_(ring),
        order_(order),
        types_(static_cast<int>(contraction.partners.size()), order),
        moves_(types_, contraction.partners, static_cast<int>(contraction.legs), contraction.even != 0) {
    list_moves(slots);
    const Words& words = contraction.skeletons;
    for (std::size_t start = 0; start < words.size(); start += 3 + words[start + 2]) {
      if (static_cast<int>(words[start + 1]) <= order) starts_.push_back(start);
    }
  }

  Contractor(const Contractor&) = delete;
  Contractor& operator=(const Contractor&) = delete;
  [[gnu::noinline]] ~Contractor() = default;

  std::size_t skeletons() const { return starts_.size(); }

  /// The sum of the skeletons `first`, `first + stride`, ..., for each order. It calls `poll(states)` at each
  /// step, which may throw.
  template <class Poll>
  std::vector<Number> sum(std::size_t first, std::size_t stride, const Poll& poll) const {
    std::vector<Number> orders;
    lengthen(orders, ring_, order_ + 1);
    States states, next;
    for (std::size_t skeleton = first; skeleton < starts_.size(); skeleton += stride) {
      const std::uint32_t* words = &contraction_.skeletons[starts_[skeleton]];
      const int edges = static_cast<int>(words[1]);
      states.numbers.restart(1);
      states.numbers.number(0, 0);
      if (states.values.empty()) lengthen(states.values, ring_, 1);
      states.values[0] = ring_.one();
      for (std::uint32_t step = 0; step < words[2]; ++step) {
        poll(states.numbers.keys().size());
        advance(Step::of(words[3 + step]), order_ - edges, states, next);
        std::swap(states, next);
      }
      for (std::size_t i = 0; i < states.numbers.keys().size(); ++i) {
        const Frontier state = states.numbers.keys()[i];
        if (field_of(state) != static_cast<int>(contraction_.legs)) continue;
        ring_.add_scaled(orders[edges + excess_of(state)], words[0], states.values[i]);
      }
    }
    return orders;
  }

 private:
  struct States {
    Numbering<Frontier> numbers;
    std::vector<Number> values;  ///< never shrinks, so that long numbers keep their memory
  };

  void advance(const Step& step, int spare, const States& states, States& next) const {
    const std::vector<Frontier>& keys = states.numbers.keys();
    next.numbers.restart(keys.size());
    std::size_t known = 0;
    for (std::size_t i = 0; i < keys.size(); ++i) {
      moves_.apply(step, keys[i], spare, [&](Frontier state, const Move& move) {
        const std::size_t number = next.numbers.number(state, frontier_hash(state));
        if (number < known)
          return ring_.add_product(next.values[number], states.values[i], factors_[move.factor]);
        if (++known > next.values.size()) lengthen(next.values, ring_, known);
        ring_.set_product(next.values[number], states.values[i], factors_[move.factor]);
      });
    }
  }

  void list_moves(const std::vector<Number>& slots) {
    const auto add = [&](std::vector<Move>& list, int lines, int excess, int field, const Number& first,
                         const Number& second) {
      if (ring_.is_zero(first) || ring_.is_zero(second)) return;
      list.push_back({static_cast<std::uint16_t>(lines), static_cast<std::uint8_t>(excess),
                      static_cast<std::uint8_t>(field), static_cast<std::uint32_t>(factors_.size())});
      ring_.set_product(factors_.emplace_back(ring_.zero()), first, second);
    };
    const auto weight = [&](int lines) -> const Number& {
      return slots[lines == 0 ? 0 : contraction_.lines[lines - 1]];
    };
    std::vector<std::vector<const std::uint32_t*>> terms(types_.size());
    for (std::size_t at = 0; at < contraction_.vertices.size(); at += 4) {
      const std::uint32_t* term = &contraction_.vertices[at];
      if (term[0] < terms.size() && types_.degree(term[0]) + static_cast<int>(term[1]) <= order_)
        terms[term[0]].push_back(term);
    }
    for (int type = 0; type < types_.size(); ++type) {
      if (type > 0) add(moves_.list(Step::fill, 0), type, types_.degree(type) - 1, 0, weight(type), slots[0]);
      const std::vector<std::uint16_t>& totals = moves_.sums_with(type);
      for (int lines = 0; lines < static_cast<int>(totals.size()); ++lines) {
        std::vector<Move>& list = moves_.list(lines == 0 ? Step::close : Step::fill_and_close, type);
        const int extra = lines == 0 ? 0 : types_.degree(lines) - 1;
        for (const std::uint32_t* term : terms[totals[lines]])
          add(list, lines, extra + term[1], term[2], slots[term[3]], weight(lines));
      }
    }
    moves_.sort();
  }

  const Contraction& contraction_;
  const Ring& ring_;
  int order_;
  MultiIndices types_;
  Moves moves_;
  std::vector<Number> factors_;
  std::vector<std::size_t> starts_;
};

}  // namespace lce_kernels_1

#endif
