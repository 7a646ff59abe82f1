#include "generator/problem/lattices/geometry.hpp"

#include <fmt/format.h>

#include <cmath>
#include <lce/error.hpp>
#include <map>

namespace lce {
namespace {

[[noreturn]] void refuse_crowded_shells() {
  throw InputError(fmt::format("the couplings reach more than {} neighbours of a site", most_neighbours));
}

/// Lists the sites within a ball, one coordinate after another (Fincke and Pohst). Doubles only bound the
/// search, with a margin; the distances that sort the sites are exact.
class BallSearch {
 public:
  BallSearch(const Lattice& lattice, int from) : lattice_(lattice), from_(from) {
    // x . gram . x = sum_i form[i][i] (x_i + sum_{j > i} form[i][j] x_j)^2
    const int size = lattice.dimension;
    for (const auto& row : lattice.gram) {
      form_.emplace_back();
      for (const auto& entry : row) form_.back().push_back(to_double(entry));
    }
    for (int i = 0; i < size; ++i) {
      for (int j = i + 1; j < size; ++j) {
        if (form_[i][j] == 0) continue;
        const double ratio = form_[i][j] / form_[i][i];
        for (int k = j; k < size; ++k) form_[j][k] -= ratio * form_[i][k];
      }
      for (int j = i + 1; j < size; ++j) form_[i][j] /= form_[i][i];
    }
  }

  std::map<Rational, std::vector<Bond>> within(const Rational& squared_radius) {
    shells_.clear();
    found_ = steps_ = 0;
    point_.assign(lattice_.dimension, 0);
    for (int site = 0; site < static_cast<int>(lattice_.positions.size()); ++site) {
      Bond bond{site, std::vector<int>(lattice_.dimension), 1};
      choose(bond, lattice_.dimension - 1, to_double(squared_radius) * (1 + 1e-6));
    }
    shells_.erase(shells_.upper_bound(squared_radius), shells_.end());
    shells_.erase(0);
    return shells_;
  }

 private:
  void choose(Bond& bond, int axis, double room) {
    if (found_ > 10 * most_neighbours || ++steps_ > 10'000'000) refuse_crowded_shells();
    if (axis < 0) {
      const auto vector = displacement(lattice_.positions, from_, bond);
      shells_[inner_product(lattice_.gram, vector, vector)].push_back(bond);
      ++found_;
      return;
    }
    const double offset = to_double(lattice_.positions[bond.site][axis] - lattice_.positions[from_][axis]);
    double centre = offset;
    for (int later = axis + 1; later < lattice_.dimension; ++later)
      centre += form_[axis][later] * point_[later];
    const double reach = std::fmin(std::sqrt(std::fmax(room, 0) / form_[axis][axis]), longest_period);
    for (int cell = static_cast<int>(std::ceil(-centre - reach)); cell <= reach - centre; ++cell) {
      bond.shift[axis] = cell;
      point_[axis] = cell + offset;
      choose(bond, axis - 1, room - form_[axis][axis] * (cell + centre) * (cell + centre));
    }
  }

  const Lattice& lattice_;
  int from_;
  std::vector<std::vector<double>> form_;
  std::vector<double> point_;
  std::map<Rational, std::vector<Bond>> shells_;
  long found_ = 0;
  long steps_ = 0;
};

}  // namespace

RationalVector times(const RationalVector& row, const RationalMatrix& matrix) {
  RationalVector product(matrix[0].size(), 0);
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

std::vector<std::vector<Bond>> neighbour_shells(const Lattice& lattice, int from, int count) {
  BallSearch search(lattice, from);
  Rational squared_radius = lattice.gram[0][0] / 1024;
  for (int axis = 1; axis < lattice.dimension; ++axis) {
    squared_radius = std::min(squared_radius, lattice.gram[axis][axis] / 1024);
  }
  auto found = search.within(squared_radius);
  while (static_cast<int>(found.size()) < count) {
    squared_radius = squared_radius * 5 / 4;
    found = search.within(squared_radius);
  }
  std::vector<std::vector<Bond>> shells;
  std::size_t total = 0;
  for (auto shell = found.begin(); static_cast<int>(shells.size()) < count; ++shell) {
    total += shell->second.size();
    shells.push_back(std::move(shell->second));
  }
  if (total > most_neighbours) refuse_crowded_shells();
  return shells;
}

RationalVector squared_shell_radii(const Lattice& lattice, int from, int count) {
  RationalVector squares;
  for (const auto& shell : neighbour_shells(lattice, from, count)) {
    const auto vector = displacement(lattice.positions, from, shell[0]);
    squares.push_back(inner_product(lattice.gram, vector, vector));
  }
  return squares;
}

void refuse_shells_that_almost_coincide(const Lattice& lattice, int count) {
  const Rational least_ratio = Rational(201) / 200;
  const RationalVector squares = squared_shell_radii(lattice, 0, count);
  const auto shells = BallSearch(lattice, 0).within(squares.back() * least_ratio);
  auto next = std::next(shells.begin());
  for (int shell = 0; shell < count && next != shells.end(); ++shell, ++next) {
    if (next->first >= squares[shell] * least_ratio) continue;
    throw InputError(
        fmt::format("shells {} and {} of neighbours are at almost one distance, as if a number had been "
                    "rounded: write it "
                    "exactly, as \"sqrt(3)/2\" or \"1/3\", or list the bonds",
                    shell + 1, shell + 2));
  }
}

}  // namespace lce
