#pragma once

#include <algorithm>
#include <vector>

#include "generator/engines/stars/effort/meter.hpp"
#include "generator/engines/stars/weights/checked.hpp"
#include "generator/engines/stars/weights/term_sum.hpp"

namespace lce::stars {

/// Z^n for a whole number n of either sign, as a power series in the t_e, ready to be multiplied by other
/// terms and averaged over the links.
template <class Lines, class Number>
class ReplicaWeight {
 public:
  using Term = LineTerm<Lines, Number>;

  /// `partition` holds the terms of Z. With symmetric links, `chords` are those of the `CycleSpace`; else
  /// none.
  ReplicaWeight(std::vector<Term> partition, int exponent, int order, Set chords)
      : order_(order), chords_(chords), terms_(chords + 1) {
    std::ranges::stable_sort(partition, {}, [](const Term& term) { return term.lines.degree; });
    // With D, which multiplies each term by its degree, Y = Z^n solves Z DY = n Y DZ.
    std::vector<TermSum<Lines, Number>> pending(order + 1);
    pending[0][Lines()] = 1;
    for (int degree = 0; degree <= order; ++degree) {
      for (Term& term : pending[degree].take()) {
        std::size_t products = 0;
        if (degree > 0) term.factor = quotient(term.factor, Number(degree));
        for (const auto& [lines, factor] : partition) {
          if (degree + lines.degree > order) break;
          if (lines.degree == 0) continue;
          pending[degree + lines.degree][term.lines * lines].add_product(
              term.factor * factor, Number(exponent * lines.degree - degree));
          ++products;
        }
        spend(5 * Lines::nanoseconds * static_cast<double>(1 + products));
        terms_[term.lines.odd & chords].push_back(std::move(term));
      }
    }
  }

  /// Calls `visit(lines, factor)` for each term of `lines` Z^n within the order whose mean is not 0 by
  /// symmetry. With symmetric links, the edges with an odd number of `lines` must form cycles: then the
  /// chords tell whether all edges of the product are even. Returns the number of calls.
  template <class Visit>
  std::size_t for_each_product(const Lines& lines, const Visit& visit) const {
    std::size_t products = 0;
    const int most = order_ - lines.degree;
    for (const Term& term : terms_[lines.odd & chords_]) {
      if (term.lines.degree > most) break;
      visit(lines * term.lines, term.factor);
      ++products;
    }
    return products;
  }

 private:
  int order_;
  Set chords_;
  std::vector<std::vector<Term>> terms_;  ///< by their odd chords, then by degree
};

}  // namespace lce::stars
