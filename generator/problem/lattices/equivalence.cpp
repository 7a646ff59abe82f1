#include "generator/problem/lattices/equivalence.hpp"

#include <algorithm>
#include <lce/error.hpp>
#include <map>
#include <set>

#include "generator/problem/lattices/geometry.hpp"

namespace lce {
namespace {

constexpr long most_steps = 3'000'000;
constexpr std::size_t largest_supercell = 4096;

/// Positions that put each site at the mean of its neighbours. They follow from the bonds alone, so a
/// symmetry of the periodic graph moves them by an affine map, however the lattice was drawn.
RationalMatrix equilibrium_positions(const Lattice& lattice) {
  const std::size_t sites = lattice.bonds.size();
  RationalMatrix laplacian(sites, RationalVector(sites, 0));
  RationalMatrix pull(sites, RationalVector(lattice.dimension, 0));
  laplacian[0][0] = 1;
  for (std::size_t site = 1; site < sites; ++site) {
    for (const Bond& bond : lattice.bonds[site]) {
      laplacian[site][site] += 1;
      laplacian[site][bond.site] -= 1;
      for (int axis = 0; axis < lattice.dimension; ++axis) pull[site][axis] += bond.shift[axis];
    }
  }
  auto positions = inverse(laplacian).value_or(RationalMatrix{});
  for (auto& row : positions) row = times(row, pull);
  return positions;
}

/// The inverse of the sum of d d^T over all bond vectors d: a scalar product that every symmetry preserves.
std::optional<RationalMatrix> invariant_gram(const Lattice& lattice, const RationalMatrix& positions) {
  RationalMatrix sum(lattice.dimension, RationalVector(lattice.dimension, 0));
  for (int site = 0; site < static_cast<int>(positions.size()); ++site) {
    for (const Bond& bond : lattice.bonds[site]) {
      const auto vector = displacement(positions, site, bond);
      for (int i = 0; i < lattice.dimension; ++i) {
        for (int j = 0; j < lattice.dimension; ++j) sum[i][j] += vector[i] * vector[j];
      }
    }
  }
  return inverse(sum);
}

/// Looks for an isometry of (`positions`, `gram`) that is a symmetry. It chooses the images of a basis of
/// bond vectors, which fix the linear part, and then the image of each site, since sites may coincide.
class SymmetrySearch {
 public:
  SymmetrySearch(const Lattice& lattice, RationalMatrix positions, RationalMatrix gram)
      : lattice_(lattice), positions_(std::move(positions)), gram_(std::move(gram)) {
    for (int site = 0; site < static_cast<int>(positions_.size()); ++site) {
      bond_kinds_.emplace_back();
      ends_.emplace_back();
      for (const Bond& bond : lattice.bonds[site]) {
        const Kind kind = {displacement(positions_, site, bond), bond.coupling};
        const auto [entry, is_new] = kind_numbers_.emplace(kind, static_cast<int>(kinds_.size()));
        if (is_new) kinds_.push_back(kind);
        bond_kinds_[site].push_back(entry->second);
        ends_[site].emplace(entry->second, bond.site);
      }
    }
    choose_basis();
  }

  std::optional<int> first_site_out_of_reach() {
    for (target_ = 1; target_ < static_cast<int>(positions_.size()); ++target_) {
      RationalMatrix images;
      if (lattice_.bonds[target_].size() != lattice_.bonds[0].size() || !map_basis(images)) return target_;
    }
    return std::nullopt;
  }

 private:
  using Kind = std::pair<RationalVector, Rational>;  ///< a bond's vector and coupling

  /// A site of the supercell on which the symmetry repeats.
  struct Node {
    int site;
    std::vector<int> cell;
    int parent, parent_bond;
    int place = 0;  ///< equal for sites that coincide
    std::vector<int> neighbours = {};
    int image = -1;
  };

  void count_steps(std::size_t steps) {
    if ((steps_ += static_cast<long>(steps)) > most_steps) {
      throw InputError("the search for symmetries that make all sites equivalent passed its limit");
    }
  }

  RationalMatrix products(const RationalMatrix& vectors) const {
    RationalMatrix result;
    for (const auto& first : vectors) {
      result.emplace_back();
      for (const auto& second : vectors) result.back().push_back(inner_product(gram_, first, second));
    }
    return result;
  }

  void choose_basis() {
    RationalMatrix vectors;
    for (int kind = 0; kind < static_cast<int>(kinds_.size()) && std::ssize(basis_) < lattice_.dimension;
         ++kind) {
      vectors.push_back(kinds_[kind].first);
      if (inverse(products(vectors))) {
        basis_.push_back(kind);
      } else {
        vectors.pop_back();
      }
    }
    basis_products_ = products(vectors);
    basis_inverse_ = inverse(vectors).value_or(RationalMatrix{});
  }

  bool map_basis(RationalMatrix& images) {
    const std::size_t next = images.size();
    if (next == basis_.size()) {
      RationalMatrix linear;
      for (const auto& row : basis_inverse_) linear.push_back(times(row, images));
      return keeps_periods(linear) && map_kinds(linear) && build_supercell(linear) && map_site(0, target_);
    }
    // Kinds are numbered from the bonds of site 0, and those must go to bonds of the target.
    const bool at_origin = basis_[next] <= std::ranges::max(bond_kinds_[0]);
    for (int kind = 0; kind < static_cast<int>(kinds_.size()); ++kind) {
      if (at_origin && !ends_[target_].contains(kind)) continue;
      if (kinds_[kind].second != kinds_[basis_[next]].second) continue;
      count_steps(basis_.size());
      images.push_back(kinds_[kind].first);
      bool fits = true;
      for (std::size_t i = 0; fits && i <= next; ++i) {
        fits = inner_product(gram_, images[i], images[next]) == basis_products_[i][next];
      }
      if (fits && map_basis(images)) return true;
      images.pop_back();
    }
    return false;
  }

  bool keeps_periods(const RationalMatrix& linear) const {
    for (int axis = 0; axis < lattice_.dimension; ++axis) {
      for (int other = 0; other < lattice_.dimension; ++other) {
        const Rational image = linear[axis][other] * lattice_.extent[axis];
        const int period = lattice_.extent[other];
        if (period == 0 ? !image.is_zero() : !(image / period).is_integer()) return false;
      }
    }
    return true;
  }

  bool map_kinds(const RationalMatrix& linear) {
    kind_images_.clear();
    for (const auto& [vector, coupling] : kinds_) {
      count_steps(vector.size());
      const auto image = kind_numbers_.find({times(vector, linear), coupling});
      if (image == kind_numbers_.end()) return false;
      kind_images_.push_back(image->second);
    }
    return true;
  }

  /// The supercell is spanned by the least multiples of the cell vectors that go to whole cells.
  bool build_supercell(const RationalMatrix& linear) {
    std::vector<int> lengths;
    Integer size = static_cast<long>(positions_.size());
    for (const auto& row : linear) {
      Integer length = 1;
      for (const Rational& entry : row) length = lcm(length, entry.denominator());
      if ((size *= length) > largest_supercell) return false;
      lengths.push_back(to_int(length));
    }
    nodes_ = {{0, std::vector<int>(lengths.size()), -1, -1}};
    std::map<std::pair<int, std::vector<int>>, int> numbers = {{{0, nodes_[0].cell}, 0}};
    std::map<RationalVector, int> places;
    for (int node = 0; node < static_cast<int>(nodes_.size()); ++node) {
      auto position = positions_[nodes_[node].site];
      for (std::size_t axis = 0; axis < lengths.size(); ++axis) {
        position[axis] += nodes_[node].cell[axis];
        position[axis] -= rounded_down(position[axis] / lengths[axis]) * lengths[axis];
      }
      nodes_[node].place = places.emplace(position, static_cast<int>(places.size())).first->second;
      const auto& bonds = lattice_.bonds[nodes_[node].site];
      count_steps(bonds.size());
      for (int bond = 0; bond < static_cast<int>(bonds.size()); ++bond) {
        auto cell = nodes_[node].cell;
        for (std::size_t axis = 0; axis < lengths.size(); ++axis) {
          cell[axis] = (cell[axis] + bonds[bond].shift[axis] % lengths[axis] + lengths[axis]) % lengths[axis];
        }
        const auto [entry, is_new] = numbers.emplace(std::pair(bonds[bond].site, cell), nodes_.size());
        if (is_new) nodes_.push_back({bonds[bond].site, cell, node, bond});
        nodes_[node].neighbours.push_back(entry->second);
      }
    }
    taken_.clear();
    return true;
  }

  /// Sends the node `index` to the site `image`, and goes on to the later nodes.
  bool map_site(std::size_t index, int image) {
    Node& node = nodes_[index];
    count_steps(node.neighbours.size());
    if (lattice_.bonds[image].size() != node.neighbours.size()) return false;
    if (!taken_.emplace(node.place, image).second) return false;
    node.image = image;
    if (keeps_bonds(node)) {
      if (index + 1 == nodes_.size()) return true;
      const Node& parent = nodes_[nodes_[index + 1].parent];
      const int kind = kind_images_[bond_kinds_[parent.site][nodes_[index + 1].parent_bond]];
      for (auto [end, last] = ends_[parent.image].equal_range(kind); end != last; ++end) {
        if (map_site(index + 1, end->second)) return true;
      }
    }
    node.image = -1;
    taken_.erase({node.place, image});
    return false;
  }

  bool keeps_bonds(const Node& node) const {
    for (std::size_t bond = 0; bond < node.neighbours.size(); ++bond) {
      const int far_image = nodes_[node.neighbours[bond]].image;
      const auto [first, last] = ends_[node.image].equal_range(kind_images_[bond_kinds_[node.site][bond]]);
      const auto fits = [&](const auto& end) { return far_image < 0 || end.second == far_image; };
      if (std::none_of(first, last, fits)) return false;
    }
    return true;
  }

  const Lattice& lattice_;
  RationalMatrix positions_, gram_;
  std::vector<Kind> kinds_;
  std::map<Kind, int> kind_numbers_;
  std::vector<std::vector<int>> bond_kinds_;   ///< of each bond of each site
  std::vector<std::multimap<int, int>> ends_;  ///< for each site, where the bonds of each kind lead
  std::vector<int> basis_;
  RationalMatrix basis_products_, basis_inverse_;
  int target_ = 0;
  long steps_ = 0;
  std::vector<int> kind_images_;
  std::vector<Node> nodes_;
  std::set<std::pair<int, int>> taken_;  ///< (place, image)
};

}  // namespace

std::optional<int> detached_site(const Lattice& lattice) {
  std::vector<int> reached = {0};
  for (std::size_t next = 0; next < reached.size(); ++next) {
    for (const Bond& bond : lattice.bonds[reached[next]]) {
      if (std::ranges::count(reached, bond.site) == 0) reached.push_back(bond.site);
    }
  }
  for (int site = 1; site < static_cast<int>(lattice.bonds.size()); ++site) {
    if (std::ranges::count(reached, site) == 0) return site;
  }
  return std::nullopt;
}

bool bonds_span_space(const Lattice& lattice) {
  return invariant_gram(lattice, equilibrium_positions(lattice)).has_value();
}

std::optional<int> inequivalent_site(const Lattice& lattice) {
  const auto positions = equilibrium_positions(lattice);
  const auto gram = invariant_gram(lattice, positions);
  if (!gram) throw std::invalid_argument("the bonds of a lattice do not span space");
  return SymmetrySearch(lattice, positions, *gram).first_site_out_of_reach();
}

bool stays_homogeneous(Lattice lattice) {
  const auto hangs_together = [&] { return !detached_site(lattice) && bonds_span_space(lattice); };
  if (hangs_together()) return !inequivalent_site(lattice);
  // An isometry of the sites keeps every shell, so any shells that connect them can stand in for the bonds.
  int shells = 0;
  do {
    ++shells;
    for (int site = 0; site < std::ssize(lattice.bonds); ++site) {
      lattice.bonds[site].clear();
      for (const auto& shell : neighbour_shells(lattice, site, shells)) {
        lattice.bonds[site].insert(lattice.bonds[site].end(), shell.begin(), shell.end());
      }
    }
  } while (!hangs_together());
  return sites_are_congruent(lattice);
}

bool sites_are_congruent(const Lattice& lattice) {
  return !SymmetrySearch(lattice, lattice.positions, lattice.gram).first_site_out_of_reach();
}

}  // namespace lce
