#include "generator/problem/lattices/net_map.hpp"

#include <algorithm>
#include <functional>
#include <lce/error.hpp>
#include <map>
#include <set>
#include <span>

#include "generator/problem/lattices/pieces.hpp"

namespace lce {
namespace {

constexpr long most_steps = 3'000'000;
constexpr std::size_t largest_supercell = 4096;

/// The bonds of a net, sorted into kinds by their vector and coupling.
struct BondKinds {
  using Kind = std::pair<RationalVector, Coupling>;

  explicit BondKinds(const Net& net) : bond_kinds(net.bonds.size()), ends(net.bonds.size()) {
    for (int site = 0; site < std::ssize(net.bonds); ++site) {
      for (Bond bond : net.bonds[site]) {
        bond.shift.resize(net.gram.size());
        const Kind kind = {displacement(net.positions, site, bond), bond.coupling};
        const auto [entry, is_new] = numbers.emplace(kind, static_cast<int>(kinds.size()));
        if (is_new) kinds.push_back(kind);
        bond_kinds[site].push_back(entry->second);
        ends[site].emplace(entry->second, bond.site);
      }
    }
  }

  std::vector<Kind> kinds;
  std::map<Kind, int> numbers;
  std::vector<std::vector<int>> bond_kinds;   ///< of each bond of each site
  std::vector<std::multimap<int, int>> ends;  ///< for each site, where the bonds of each kind lead
};

bool maps_into(const RationalMatrix& periods, const RationalMatrix& linear, const RationalMatrix& others) {
  return std::ranges::all_of(periods, [&](const RationalVector& period) {
    return whole_coordinates(others, times(period, linear)).has_value();
  });
}

/// Chooses the images of a basis of bond vectors, which fix the linear part of the map, and then the image of
/// each site, since sites may coincide.
class MapSearch {
 public:
  MapSearch(const Net& source, const Net& target)
      : source_(source), target_(target), from_(source), to_(target) {
    choose_basis();
  }

  bool reaches(int site) {
    origin_image_ = site;
    RationalMatrix images;
    return target_.bonds[site].size() == source_.bonds[0].size() && map_basis(images);
  }

 private:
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

  void choose_basis() {
    RationalMatrix vectors;
    for (int kind = 0; kind < std::ssize(from_.kinds) && basis_.size() < source_.gram.size(); ++kind) {
      vectors.push_back(from_.kinds[kind].first);
      if (inverse(scalar_products(source_.gram, vectors))) {
        basis_.push_back(kind);
      } else {
        vectors.pop_back();
      }
    }
    basis_products_ = scalar_products(source_.gram, vectors);
    basis_inverse_ = inverse(vectors).value_or(RationalMatrix{});
  }

  bool map_basis(RationalMatrix& images) {
    const std::size_t next = images.size();
    if (next == basis_.size()) {
      RationalMatrix linear;
      for (const auto& row : basis_inverse_) linear.push_back(times(row, images));
      return keeps_periods(linear) && map_kinds(linear) && build_supercell(linear) &&
             map_site(0, origin_image_);
    }
    // Kinds are numbered from the bonds of site 0, and those must go to bonds of its image.
    const bool at_origin = basis_[next] <= std::ranges::max(from_.bond_kinds[0]);
    for (int kind = 0; kind < std::ssize(to_.kinds); ++kind) {
      if (at_origin && !to_.ends[origin_image_].contains(kind)) continue;
      if (to_.kinds[kind].second != from_.kinds[basis_[next]].second) continue;
      count_steps(basis_.size());
      images.push_back(to_.kinds[kind].first);
      bool fits = true;
      for (std::size_t i = 0; fits && i <= next; ++i) {
        fits = inner_product(target_.gram, images[i], images[next]) == basis_products_[i][next];
      }
      if (fits && map_basis(images)) return true;
      images.pop_back();
    }
    return false;
  }

  bool keeps_periods(const RationalMatrix& linear) const {
    if (!maps_into(source_.periods, linear, target_.periods)) return false;
    return target_.periods.empty() ||
           maps_into(target_.periods, inverse(linear).value_or(RationalMatrix{}), source_.periods);
  }

  bool map_kinds(const RationalMatrix& linear) {
    kind_images_.clear();
    for (const auto& [vector, coupling] : from_.kinds) {
      count_steps(vector.size());
      const auto image = to_.numbers.find({times(vector, linear), coupling});
      if (image == to_.numbers.end()) return false;
      kind_images_.push_back(image->second);
    }
    return true;
  }

  /// The supercell is spanned by the least multiples of the cell vectors that go to whole cells.
  bool build_supercell(const RationalMatrix& linear) {
    std::vector<int> lengths;
    Integer size = static_cast<long>(source_.positions.size());
    for (const auto& row : std::span(linear).first(source_.rank)) {
      if (!std::all_of(row.begin() + source_.rank, row.end(), std::mem_fn(&Rational::is_zero))) return false;
      Integer length = 1;
      for (const Rational& entry : row) length = lcm(length, entry.denominator());
      if ((size *= length) > largest_supercell) return false;
      lengths.push_back(to_int(length));
    }
    nodes_ = {{0, std::vector<int>(lengths.size()), -1, -1}};
    std::map<std::pair<int, std::vector<int>>, int> numbers = {{{0, nodes_[0].cell}, 0}};
    std::map<RationalVector, int> places;
    for (int node = 0; node < static_cast<int>(nodes_.size()); ++node) {
      auto position = source_.positions[nodes_[node].site];
      for (std::size_t axis = 0; axis < lengths.size(); ++axis) {
        position[axis] += nodes_[node].cell[axis];
        position[axis] -= rounded_down(position[axis] / lengths[axis]) * lengths[axis];
      }
      nodes_[node].place = places.emplace(position, static_cast<int>(places.size())).first->second;
      const auto& bonds = source_.bonds[nodes_[node].site];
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
    if (target_.bonds[image].size() != node.neighbours.size()) return false;
    if (!taken_.emplace(node.place, image).second) return false;
    node.image = image;
    if (keeps_bonds(node)) {
      if (index + 1 == nodes_.size()) return true;
      const Node& parent = nodes_[nodes_[index + 1].parent];
      const int kind = kind_images_[from_.bond_kinds[parent.site][nodes_[index + 1].parent_bond]];
      for (auto [end, last] = to_.ends[parent.image].equal_range(kind); end != last; ++end) {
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
      const auto [first, last] =
          to_.ends[node.image].equal_range(kind_images_[from_.bond_kinds[node.site][bond]]);
      const auto fits = [&](const auto& end) { return far_image < 0 || end.second == far_image; };
      if (std::none_of(first, last, fits)) return false;
    }
    return true;
  }

  const Net& source_;
  const Net& target_;
  BondKinds from_, to_;
  std::vector<int> basis_;
  RationalMatrix basis_products_, basis_inverse_;
  int origin_image_ = 0;
  long steps_ = 0;
  std::vector<int> kind_images_;
  std::vector<Node> nodes_;
  std::set<std::pair<int, int>> taken_;  ///< (place, image)
};

}  // namespace

std::optional<int> first_site_out_of_reach(const Net& source, const Net& target) {
  if (source.rank != target.rank || source.gram.size() != target.gram.size()) return 0;
  MapSearch search(source, target);
  for (int site = &source == &target ? 1 : 0; site < std::ssize(target.bonds); ++site) {
    if (!search.reaches(site)) return site;
  }
  return std::nullopt;
}

}  // namespace lce
