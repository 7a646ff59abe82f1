#pragma once

#include <vector>

#include "generator/engines/stars/effort/meter.hpp"
#include "generator/engines/stars/weights/monomials.hpp"

namespace lce::stars {

/// A polynomial in `Monomials`, as a coefficient for each of them.
template <class Number>
using Dense = std::vector<Number>;

template <class Number>
struct MomentTerm {
  std::uint32_t shape, extra;
  Number factor;
};

/// The same as its terms that are not 0, by ascending shape.
template <class Number>
using Sparse = std::vector<MomentTerm<Number>>;

/// The terms of the degrees from `lowest` to `highest`.
template <class Number>
Sparse<Number> terms_of(const Monomials& monomials, const Dense<Number>& dense, int lowest, int highest) {
  Sparse<Number> terms;
  for (auto shape = monomials.first_shape(lowest); shape < monomials.first_shape(highest + 1); ++shape) {
    for (std::uint32_t extra = 0; extra < monomials.extras(); ++extra) {
      const Number& factor = dense[shape * monomials.extras() + extra];
      if (factor != 0) terms.push_back({shape, extra, factor});
    }
  }
  return terms;
}

/// A symmetric matrix of polynomials that is the unit matrix at degree 0. `entries[a][b]`, for b <= a, holds
/// the terms of higher degree.
template <class Number>
using NearUnitMatrix = std::vector<std::vector<Sparse<Number>>>;

/// The x with matrix x = `right`, degree by degree.
template <class Number>
std::vector<Dense<Number>> solution(const Monomials& monomials, const NearUnitMatrix<Number>& matrix,
                                    std::vector<Dense<Number>> right) {
  const std::uint32_t extras = monomials.extras();
  for (int degree = 0; degree < monomials.order(); ++degree) {
    const std::uint32_t past_order = monomials.first_shape(monomials.order() - degree + 1);
    for (std::size_t column = 0; column < matrix.size(); ++column) {
      std::size_t products_made = 0;
      for (const MomentTerm<Number>& known : terms_of(monomials, right[column], degree, degree)) {
        const std::uint32_t* products = monomials.products(known.shape);
        const Number negated = known.factor * Number(-1);
        for (std::size_t row = 0; row < matrix.size(); ++row) {
          Number* target = right[row].data() + known.extra;
          for (const auto& [shape, extra, factor] : matrix[std::max(row, column)][std::min(row, column)]) {
            if (shape >= past_order) break;
            target[products[shape] * extras + extra].add_product(negated, factor);
            ++products_made;
          }
        }
      }
      spend(2.0 * products_made);
    }
  }
  return right;
}

}  // namespace lce::stars
