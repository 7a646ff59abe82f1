#include "generator/problem/lattices/equivalence.hpp"

#include <algorithm>
#include <lce/error.hpp>

#include "generator/problem/lattices/net_map.hpp"
#include "generator/problem/lattices/pieces.hpp"

namespace lce {
namespace {

/// The pieces of the lattice. One that hangs together keeps the lattice's own cell.
std::vector<LatticePiece> pieces_to_compare(const Lattice& lattice) {
  std::vector<LatticePiece> pieces = connected_pieces(lattice);
  if (pieces.size() > 1 || std::ssize(pieces[0].translations) < lattice.periodic_axes()) return pieces;
  LatticePiece& whole = pieces[0];
  std::ranges::sort(whole.sites);
  std::ranges::fill(whole.cells, RationalVector(lattice.dimension, 0));
  std::ranges::fill(whole.translations, RationalVector(lattice.dimension, 0));
  for (int axis = 0; axis < lattice.periodic_axes(); ++axis) whole.translations[axis][axis] = 1;
  return pieces;
}

/// The bonds of the piece, with its translations for cell vectors.
Net bonds_of(const LatticePiece& piece, const Lattice& lattice) {
  Net net;
  net.rank = static_cast<int>(piece.translations.size());
  for (std::size_t from = 0; from < piece.sites.size(); ++from) {
    std::vector<Bond>& bonds = net.bonds.emplace_back();
    for (const Bond& bond : lattice.bonds[piece.sites[from]]) {
      const auto to = std::ranges::find(piece.sites, bond.site) - piece.sites.begin();
      RationalVector shift = piece.cells[from];
      for (int axis = 0; axis < lattice.dimension; ++axis)
        shift[axis] += bond.shift[axis] - piece.cells[to][axis];
      bonds.push_back({static_cast<int>(to), {}, bond.coupling});
      for (const Rational& multiple :
           whole_coordinates(piece.translations, shift).value_or(RationalVector{})) {
        if (abs(multiple) > longest_period) throw InputError("the bonds are too oblique to the cell");
        bonds.back().shift.push_back(to_int(multiple.numerator()));
      }
    }
  }
  return net;
}

/// The translations of the piece that the extent wraps onto nothing. With the translations T and the periods
/// P as rows, they are the rows (0, x) in the echelon form of the matrix with the rows (T, 1) and (P, 0).
RationalMatrix periods_of(const LatticePiece& piece, const Lattice& lattice) {
  const std::size_t width = lattice.dimension + piece.translations.size();
  RationalMatrix rows = piece.translations, periods;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    rows[row].resize(width, 0);
    rows[row][lattice.dimension + row] = 1;
  }
  for (int axis = 0; axis < lattice.dimension; ++axis)
    rows.emplace_back(width, 0)[axis] = lattice.extent[axis];
  for (const RationalVector& row : echelon_basis(rows)) {
    const auto rest = row.begin() + lattice.dimension;
    if (std::ranges::all_of(row.begin(), rest, &Rational::is_zero)) periods.emplace_back(rest, row.end());
  }
  return periods;
}

/// Positions that put each site at the mean of its neighbours. They follow from the bonds alone, so a
/// symmetry of the periodic graph moves them by an affine map, however the lattice was drawn.
RationalMatrix equilibrium_positions(const Net& net) {
  const std::size_t sites = net.bonds.size();
  RationalMatrix laplacian(sites, RationalVector(sites, 0));
  RationalMatrix pull(sites, RationalVector(net.rank, 0));
  laplacian[0][0] = 1;
  for (std::size_t site = 1; site < sites; ++site) {
    for (const Bond& bond : net.bonds[site]) {
      laplacian[site][site] += 1;
      laplacian[site][bond.site] -= 1;
      for (int axis = 0; axis < net.rank; ++axis) pull[site][axis] += bond.shift[axis];
    }
  }
  auto positions = inverse(laplacian).value_or(RationalMatrix{});
  for (auto& row : positions) row = times(row, pull);
  return positions;
}

/// The inverse of the sum of d d^T over the bond vectors d, per site: a scalar product that every symmetry
/// preserves.
RationalMatrix invariant_gram(const Net& net) {
  RationalMatrix sum(net.rank, RationalVector(net.rank, 0));
  for (int site = 0; site < std::ssize(net.bonds); ++site) {
    for (const Bond& bond : net.bonds[site]) {
      const auto vector = displacement(net.positions, site, bond);
      for (int i = 0; i < net.rank; ++i) {
        for (int j = 0; j < net.rank; ++j) sum[i][j] += vector[i] * vector[j];
      }
    }
  }
  for (RationalVector& row : sum) {
    for (Rational& entry : row) entry /= net.bonds.size();
  }
  return inverse(sum).value_or(RationalMatrix{});
}

Net net_in_equilibrium(const LatticePiece& piece, const Lattice& lattice) {
  Net net = bonds_of(piece, lattice);
  net.positions = equilibrium_positions(net);
  net.gram = invariant_gram(net);
  net.periods = periods_of(piece, lattice);
  return net;
}

/// The basis is that of the translations, and then as many vectors between sites as the piece needs.
Net net_as_drawn(const LatticePiece& piece, const Lattice& lattice) {
  Net net = bonds_of(piece, lattice);
  RationalMatrix basis = piece.translations, offsets = piece.cells;
  for (std::size_t site = 0; site < offsets.size(); ++site) {
    for (int axis = 0; axis < lattice.dimension; ++axis)
      offsets[site][axis] +=
          lattice.positions[piece.sites[site]][axis] - lattice.positions[piece.sites[0]][axis];
    if (std::ssize(basis) == lattice.dimension) continue;
    basis.push_back(offsets[site]);
    if (!inverse(scalar_products(lattice.gram, basis))) basis.pop_back();
  }
  net.gram = scalar_products(lattice.gram, basis);
  const RationalMatrix dual = inverse(net.gram).value_or(RationalMatrix{});
  for (const RationalVector& offset : offsets) {
    RationalVector products;
    for (const RationalVector& vector : basis)
      products.push_back(inner_product(lattice.gram, vector, offset));
    net.positions.push_back(times(products, dual));
  }
  return net;
}

std::optional<int> site_out_of_reach(const Lattice& lattice,
                                     Net (*draw)(const LatticePiece&, const Lattice&)) {
  if (lattice.bonds.size() == 1) return std::nullopt;
  const std::vector<LatticePiece> pieces = pieces_to_compare(lattice);
  const Net first = draw(pieces[0], lattice);
  for (const LatticePiece& piece : pieces) {
    const std::optional<int> site = &piece == pieces.data()
                                        ? first_site_out_of_reach(first, first)
                                        : first_site_out_of_reach(first, draw(piece, lattice));
    if (site) return piece.sites[*site];
  }
  return std::nullopt;
}

}  // namespace

std::optional<int> inequivalent_site(const Lattice& lattice) {
  for (int site = 1; site < std::ssize(lattice.bonds); ++site) {
    if (lattice.bonds[site].size() != lattice.bonds[0].size()) return site;
  }
  return site_out_of_reach(lattice, net_in_equilibrium);
}

bool sites_are_congruent(const Lattice& lattice) {
  return !site_out_of_reach(lattice, net_as_drawn);
}

}  // namespace lce
