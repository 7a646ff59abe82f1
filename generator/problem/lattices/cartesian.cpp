#include "generator/problem/lattices/cartesian.hpp"

#include <cmath>
#include <numeric>

#include "generator/problem/lattices/shells.hpp"

namespace lce {

// Cholesky's factorisation.
CartesianAxes cartesian_axes(const RationalMatrix& gram) {
  CartesianAxes axes(gram.size(), std::vector<double>(gram.size()));
  for (std::size_t row = 0; row < gram.size(); ++row) {
    for (std::size_t column = 0; column <= row; ++column) {
      const double rest = to_double(gram[row][column]) -
                          std::inner_product(axes[row].begin(), axes[row].end(), axes[column].begin(), 0.0);
      axes[row][column] = column == row ? std::sqrt(std::fmax(rest, 1e-300)) : rest / axes[column][column];
    }
  }
  return axes;
}

CartesianAxes cartesian_axes(const Lattice& lattice) {
  return cartesian_axes(shell_gram(lattice));
}

std::vector<double> cartesian_vector(const RationalVector& multiples, const CartesianAxes& axes) {
  std::vector<double> vector(axes.size());
  for (std::size_t axis = 0; axis < multiples.size(); ++axis) {
    for (std::size_t entry = 0; entry < vector.size(); ++entry)
      vector[entry] += to_double(multiples[axis]) * axes[axis][entry];
  }
  return vector;
}

double length_of(const std::vector<double>& vector) {
  return std::sqrt(std::inner_product(vector.begin(), vector.end(), vector.begin(), 0.0));
}

}  // namespace lce
