#include "generator/problem/lattices/symmetry_group.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "generator/problem/lattices/shells.hpp"
#include "runtime/system/context.hpp"

namespace lce {
namespace {

using IntegerMatrix = std::vector<std::vector<int>>;

constexpr std::size_t most_group_elements = 4096;
constexpr long most_search_steps = 200'000;

std::vector<int> moved_cell(const std::vector<int>& cell, const IntegerMatrix& linear) {
  std::vector<int> image(cell.size());
  for (std::size_t axis = 0; axis < cell.size(); ++axis) {
    for (std::size_t to = 0; cell[axis] != 0 && to < cell.size(); ++to)
      image[to] += cell[axis] * linear[axis][to];
  }
  return image;
}

RationalVector as_fractions(const std::vector<int>& vector) {
  return {vector.begin(), vector.end()};
}

/// The vectors that may be the image of a cell vector: all short ones, and in many dimensions the axes.
IntegerMatrix short_vectors(int dimension) {
  IntegerMatrix vectors;
  const int largest = dimension <= 3 ? 3 : dimension <= 5 ? 1 : 0;
  for (int axis = 0; largest == 0 && axis < dimension; ++axis) {
    for (const int sign : {1, -1}) vectors.emplace_back(dimension, 0)[axis] = sign;
  }
  for (std::vector<int> vector(dimension, -largest); largest > 0;) {
    vectors.push_back(vector);
    int axis = 0;
    for (; axis < dimension && vector[axis] == largest; ++axis) vector[axis] = -largest;
    if (axis == dimension) break;
    ++vector[axis];
  }
  return vectors;
}

/// Tries each choice of images of the cell vectors that keeps their scalar products.
class GroupSearch {
 public:
  explicit GroupSearch(const Lattice& lattice)
      : lattice_(lattice), gram_(shell_gram(lattice)), sites_(static_cast<int>(lattice.bonds.size())) {
    LatticeMap identity{IntegerMatrix(lattice.dimension, std::vector<int>(lattice.dimension)), {}};
    for (int axis = 0; axis < lattice.dimension; ++axis) identity.linear[axis][axis] = 1;
    for (int site = 0; site < sites_; ++site) {
      identity.images.push_back({site, std::vector<int>(lattice.dimension)});
      for (const Bond& bond : lattice.bonds[site])
        bonds_.insert({site, {bond.site, bond.shift}, bond.coupling});
    }
    known_.insert(key_of(identity));
    elements_.push_back(std::move(identity));
  }

  std::vector<LatticeMap> run() {
    if (gram_.empty() || lattice_.dimension > most_coupled_dimensions) return elements_;
    candidates_.resize(lattice_.dimension);
    for (const std::vector<int>& vector : short_vectors(lattice_.dimension)) {
      const RationalVector dual = times(as_fractions(vector), gram_);
      const Rational square = std::inner_product(dual.begin(), dual.end(), vector.begin(), Rational(0));
      for (int axis = 0; axis < lattice_.dimension; ++axis) {
        if (square == gram_[axis][axis] && keeps_period(axis, vector))
          candidates_[axis].emplace_back(vector, dual);
      }
    }
    IntegerMatrix linear;
    choose_image(linear);
    return elements_;
  }

 private:
  using Key = std::pair<IntegerMatrix, std::vector<int>>;

  static Key key_of(const LatticeMap& map) {
    Key key{map.linear, {}};
    for (const LatticeSite& image : map.images) key.second.push_back(image.site);
    return key;
  }

  bool keeps_period(int axis, const std::vector<int>& image) const {
    for (int to = 0; to < lattice_.dimension; ++to) {
      const bool crosses = (axis < lattice_.periodic_axes()) != (to < lattice_.periodic_axes());
      const long cells = long{lattice_.extent[axis]} * image[to], period = lattice_.extent[to];
      if ((crosses && image[to] != 0) || (period == 0 ? cells : cells % period) != 0) return false;
    }
    return true;
  }

  void choose_image(IntegerMatrix& linear) {
    const std::size_t axis = linear.size();
    if (axis == candidates_.size()) return try_translations(linear);
    for (const auto& [vector, dual] : candidates_[axis]) {
      if (++steps_ > most_search_steps || is_full_) return;
      std::size_t fitting = 0;
      while (fitting < axis && std::inner_product(dual.begin(), dual.end(), linear[fitting].begin(),
                                                  Rational(0)) == gram_[axis][fitting])
        ++fitting;
      if (fitting < axis) continue;
      linear.push_back(vector);
      choose_image(linear);
      linear.pop_back();
    }
  }

  void try_translations(const IntegerMatrix& linear) {
    check_cancelled();
    for (int target = 0; target < sites_ && !is_full_; ++target) {
      const auto known = known_.lower_bound({linear, {target}});
      if (known != known_.end() && known->first == linear && known->second.front() == target) continue;
      const std::optional<LatticeMap> map = map_of_sites(linear, target);
      if (map && keeps_bonds(*map)) add_generator(*map);
    }
  }

  /// The map with this linear part that takes site 0 to `target`, if it takes every site to one.
  std::optional<LatticeMap> map_of_sites(const IntegerMatrix& linear, int target) const {
    RationalMatrix matrix;
    for (const std::vector<int>& row : linear) matrix.push_back(as_fractions(row));
    LatticeMap map{linear, {}};
    std::vector<bool> taken(sites_);
    for (int site = 0; site < sites_; ++site) {
      const Bond from_origin{site, std::vector<int>(lattice_.dimension), 1};
      RationalVector point = times(displacement(lattice_.positions, 0, from_origin), matrix);
      std::ranges::transform(point, lattice_.positions[target], point.begin(), std::plus());
      for (int image = site == 0 ? target : 0; std::ssize(map.images) == site; ++image) {
        if (image == sites_ || (site == 0 && image > target)) return std::nullopt;
        if (taken[image] || (!lattice_.species.empty() && lattice_.species[image] != lattice_.species[site]))
          continue;
        const std::optional<std::vector<int>> cell = cell_at(lattice_, image, point);
        if (!cell) continue;
        taken[image] = true;
        map.images.push_back({image, *cell});
      }
    }
    return map;
  }

  bool keeps_bonds(const LatticeMap& map) const {
    return std::ranges::all_of(bonds_, [&](const auto& bond) {
      const LatticeSite& start = map.images[std::get<0>(bond)];
      LatticeSite end = map(std::get<1>(bond));
      std::ranges::transform(end.cell, start.cell, end.cell.begin(), std::minus());
      return bonds_.contains({start.site, end, std::get<2>(bond)});
    });
  }

  /// Closes the group under one more generator, unless it then grows too large.
  void add_generator(const LatticeMap& added) {
    const std::size_t before = elements_.size();
    generators_.push_back(added);
    for (std::size_t next = 0; next < elements_.size() && !is_full_; ++next) {
      for (std::size_t g = next < before ? generators_.size() - 1 : 0; g < generators_.size(); ++g) {
        LatticeMap product = elements_[next];
        for (std::vector<int>& row : product.linear) row = moved_cell(row, generators_[g].linear);
        for (LatticeSite& image : product.images) image = generators_[g](image);
        if (known_.insert(key_of(product)).second) elements_.push_back(std::move(product));
      }
      is_full_ = elements_.size() > most_group_elements;
    }
    if (is_full_) elements_.resize(before);
  }

  const Lattice& lattice_;
  const RationalMatrix& gram_;
  int sites_;
  std::set<std::tuple<int, LatticeSite, Coupling>> bonds_;
  /// For each cell vector, its possible images, each also times the Gram matrix.
  std::vector<std::vector<std::pair<std::vector<int>, RationalVector>>> candidates_;
  std::vector<LatticeMap> generators_, elements_;
  std::set<Key> known_;
  long steps_ = 0;
  bool is_full_ = false;
};

}  // namespace

LatticeSite LatticeMap::operator()(const LatticeSite& site) const {
  LatticeSite image{images[site.site].site, moved_cell(site.cell, linear)};
  std::ranges::transform(image.cell, images[site.site].cell, image.cell.begin(), std::plus());
  return image;
}

std::vector<LatticeMap> symmetry_group(const Lattice& lattice) {
  return GroupSearch(lattice).run();
}

LatticeSite wrapped(const Lattice& lattice, LatticeSite site) {
  for (std::size_t axis = 0; axis < lattice.extent.size(); ++axis) {
    if (const int period = lattice.extent[axis]; period != 0)
      site.cell[axis] = (site.cell[axis] % period + period) % period;
  }
  return site;
}

std::vector<int> site_classes(const Lattice& lattice) {
  std::vector<int> classes(lattice.bonds.size());
  if (lattice.equivalent_sites && species_names(lattice).size() < 2) return classes;
  const std::vector<LatticeMap> group = symmetry_group(lattice);
  std::ranges::fill(classes, -1);
  for (int site = 0, count = 0; site < std::ssize(classes); ++site) {
    if (classes[site] >= 0) continue;
    for (const LatticeMap& map : group) classes[map.images[site].site] = count;
    ++count;
  }
  return classes;
}

// The mean of a group's matrices projects onto the directions that it keeps, so its trace counts them.
bool favours_no_direction(const Lattice& lattice) {
  std::vector<long> traces(lattice.bonds.size());
  for (const LatticeMap& map : symmetry_group(lattice)) {
    for (int site = 0; site < std::ssize(traces); ++site) {
      for (int axis = 0; map.images[site].site == site && axis < lattice.dimension; ++axis)
        traces[site] += map.linear[axis][axis];
    }
  }
  return std::ranges::all_of(traces, std::logical_not());
}

}  // namespace lce
