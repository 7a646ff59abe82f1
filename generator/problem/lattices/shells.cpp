#include "generator/problem/lattices/shells.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <lce/error.hpp>
#include <map>

#include "runtime/system/context.hpp"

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
    for (const auto& row : shell_gram(lattice)) {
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
      shells_[inner_product(shell_gram(lattice_), vector, vector)].push_back(bond);
      ++found_;
      return;
    }
    const double offset = to_double(lattice_.positions[bond.site][axis] - lattice_.positions[from_][axis]);
    double centre = offset;
    for (int later = axis + 1; later < lattice_.dimension; ++later)
      centre += form_[axis][later] * point_[later];
    if (axis >= lattice_.periodic_axes()) {
      point_[axis] = offset;
      room -= form_[axis][axis] * centre * centre;
      if (room >= 0) choose(bond, axis - 1, room);
      return;
    }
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

/// All shells whose squared distance is at most `square`, each of them complete.
std::vector<Shell> shells_within(BallSearch& search, const Rational& square, const Rational& tolerance) {
  std::vector<Shell> shells;
  for (auto& [found, bonds] : search.within(square * (1 + tolerance))) {
    if (!shells.empty() && found <= shells.back().square * (1 + tolerance)) {
      shells.back().bonds.insert(shells.back().bonds.end(), bonds.begin(), bonds.end());
    } else if (found <= square) {
      shells.push_back({found, std::move(bonds)});
    }
  }
  return shells;
}

/// The first `count` shells. A finite cluster may have fewer.
std::vector<Shell> first_shells(const Lattice& lattice, int from, int count) {
  const RationalMatrix& gram = shell_gram(lattice);
  Rational square = gram[0][0] / 1024;
  for (int axis = 1; axis < lattice.dimension; ++axis) square = std::min(square, gram[axis][axis] / 1024);
  const bool finite = lattice.periodic_axes() == 0;
  for (int site = 0; finite && site < std::ssize(lattice.positions); ++site) {
    const RationalVector vector =
        displacement(lattice.positions, from, {site, std::vector<int>(lattice.dimension), 1});
    square = std::max(square, inner_product(gram, vector, vector));
  }
  BallSearch search(lattice, from);
  std::vector<Shell> shells = shells_within(search, square, lattice.shell_rule.tolerance);
  while (!finite && std::ssize(shells) < count) {
    check_cancelled();
    square = square * 5 / 4;
    shells = shells_within(search, square, lattice.shell_rule.tolerance);
  }
  if (std::ssize(shells) > count) shells.resize(count);
  std::size_t total = 0;
  for (const Shell& shell : shells) total += shell.bonds.size();
  if (total > most_neighbours) refuse_crowded_shells();
  return shells;
}

/// The squared distances of the shells of all sites together, as far as the first `count` of each site go.
RationalVector common_radii(const Lattice& lattice, int count) {
  RationalVector squares;
  for (int site = 0; site < std::ssize(lattice.positions); ++site)
    std::ranges::copy(squared_shell_radii(lattice, site, count), std::back_inserter(squares));
  std::ranges::sort(squares);
  const auto alike = [&](const Rational& first, const Rational& second) {
    return second <= first * (1 + lattice.shell_rule.tolerance);
  };
  squares.erase(std::unique(squares.begin(), squares.end(), alike), squares.end());
  return squares;
}

}  // namespace

const RationalMatrix& shell_gram(const Lattice& lattice) {
  return lattice.gram.empty() ? lattice.shell_rule.gram : lattice.gram;
}

std::vector<Coupling> shell_couplings(std::vector<Coupling> couplings) {
  while (!couplings.empty() && couplings.back().is_zero()) couplings.pop_back();
  if (couplings.empty()) throw InputError("at least one coupling must differ from 0");
  if (couplings.size() > most_shells) {
    throw InputError(
        fmt::format("{} couplings are given, but the limit is {}", couplings.size(), most_shells));
  }
  return couplings;
}

RationalVector squared_shell_radii(const Lattice& lattice, int from, int count) {
  RationalVector squares;
  for (const Shell& shell : first_shells(lattice, from, count)) squares.push_back(shell.square);
  return squares;
}

void bond_shells(Lattice& lattice, const std::vector<Coupling>& couplings) {
  const auto count = static_cast<int>(couplings.size());
  const RationalVector squares = common_radii(lattice, count);
  if (std::ssize(squares) < count) {
    throw InputError(fmt::format("{} couplings are given, but the sites of this cluster have {} shell{}",
                                 count, squares.size(), squares.size() == 1 ? "" : "s"));
  }
  lattice.bonds.assign(lattice.positions.size(), {});
  for (int site = 0; site < std::ssize(lattice.bonds); ++site) {
    for (const Shell& shell : first_shells(lattice, site, count)) {
      const auto number = std::ranges::upper_bound(squares, shell.square) - squares.begin() - 1;
      if (number >= count || couplings[number].is_zero()) continue;
      for (const Bond& bond : shell.bonds)
        lattice.bonds[site].push_back({bond.site, bond.shift, couplings[number]});
    }
  }
}

std::vector<Shell> shells_and_next(const Lattice& lattice, int from, int count, const Rational& ratio) {
  const RationalVector squares = squared_shell_radii(lattice, from, count);
  if (squares.empty()) return {};
  BallSearch search(lattice, from);
  std::vector<Shell> shells = shells_within(search, squares.back() * ratio, lattice.shell_rule.tolerance);
  if (std::ssize(shells) > count + 1) shells.resize(count + 1);
  return shells;
}

void refuse_shells_that_almost_coincide(const Lattice& lattice, int count) {
  if (lattice.shell_rule.exact) return;
  const Rational ratio = Rational(201) / 200;
  const auto refuse_close_ones = [&](const RationalVector& squares) {
    for (int shell = 1; shell <= count && shell < std::ssize(squares); ++shell) {
      if (squares[shell] >= squares[shell - 1] * ratio) continue;
      throw InputError(fmt::format(
          "shells {} and {} of neighbours are at almost one distance, as if a number had been rounded: write "
          "it exactly, as \"sqrt(3)/2\" or \"1/3\", or list the bonds. If no number in the lattice file is "
          "rounded, put exact = true into it",
          shell, shell + 1));
    }
  };
  const RationalVector common = common_radii(lattice, count);
  if (common.empty()) return;
  refuse_close_ones(common);
  const Rational farthest = common[std::min<std::size_t>(count, common.size()) - 1] * ratio;
  for (int site = 0; site < std::ssize(lattice.positions); ++site) {
    RationalVector squares;
    for (const Shell& shell : shells_and_next(lattice, site, count, ratio)) {
      if (shell.square <= farthest) squares.push_back(shell.square);
    }
    refuse_close_ones(squares);
  }
}

}  // namespace lce
