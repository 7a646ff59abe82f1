#include "generator/problem/lattices/geometry.hpp"

#include <algorithm>

namespace lce {

RationalVector times(const RationalVector& row, const RationalMatrix& matrix) {
  RationalVector product(matrix.empty() ? 0 : matrix[0].size(), 0);
  for (std::size_t i = 0; i < row.size(); ++i) {
    for (std::size_t j = 0; j < product.size(); ++j) product[j] += row[i] * matrix[i][j];
  }
  return product;
}

std::optional<RationalMatrix> inverse(RationalMatrix matrix) {
  const std::size_t size = matrix.size();
  for (std::size_t row = 0; row < size; ++row) {
    matrix[row].resize(2 * size, 0);
    matrix[row][size + row] = 1;
  }
  for (std::size_t column = 0; column < size; ++column) {
    std::size_t pivot = column;
    while (pivot < size && matrix[pivot][column].is_zero()) ++pivot;
    if (pivot == size) return std::nullopt;
    std::swap(matrix[pivot], matrix[column]);
    const Rational scale = matrix[column][column];
    for (Rational& entry : matrix[column]) entry /= scale;
    for (std::size_t row = 0; row < size; ++row) {
      const Rational multiple = matrix[row][column];
      if (row == column || multiple.is_zero()) continue;
      for (std::size_t k = column; k < 2 * size; ++k) matrix[row][k] -= multiple * matrix[column][k];
    }
  }
  for (auto& row : matrix) row.erase(row.begin(), row.begin() + static_cast<long>(size));
  return matrix;
}

Rational inner_product(const RationalMatrix& gram, const RationalVector& first,
                       const RationalVector& second) {
  Rational sum = 0;
  for (std::size_t i = 0; i < first.size(); ++i) {
    if (first[i].is_zero()) continue;
    for (std::size_t j = 0; j < second.size(); ++j) sum += first[i] * gram[i][j] * second[j];
  }
  return sum;
}

RationalVector displacement(const RationalMatrix& positions, int from, const Bond& bond) {
  RationalVector vector;
  for (std::size_t axis = 0; axis < bond.shift.size(); ++axis) {
    vector.push_back(bond.shift[axis] + positions[bond.site][axis] - positions[from][axis]);
  }
  return vector;
}

RationalMatrix scalar_products(const RationalMatrix& gram, const RationalMatrix& vectors) {
  RationalMatrix products;
  for (const RationalVector& first : vectors) {
    products.emplace_back();
    for (const RationalVector& second : vectors)
      products.back().push_back(inner_product(gram, first, second));
  }
  return products;
}

bool has_length_zero(const RationalMatrix& positions, int from, const Bond& bond) {
  return std::ranges::all_of(displacement(positions, from, bond), &Rational::is_zero);
}

}  // namespace lce
