#include <algorithm>
#include <deque>
#include <map>

#include "generator/engines/graphs/space.hpp"

namespace lce::graphs {
namespace {

/// Any lattice with a cell. Its sites get numbers as a breadth-first search from the origin meets them.
class PeriodicSpace : public Space {
 public:
  PeriodicSpace(const Lattice& lattice, WorkMeter& meter)
      : meter_(meter), extent_(lattice.extent), positions_(lattice.positions), gram_(lattice.gram) {
    for (const auto& bonds : lattice.bonds) {
      for (const Bond& bond : bonds) denominator = lcm(denominator, bond.coupling.number.denominator());
    }
    link_classes.clear();
    for (const auto& bonds : lattice.bonds) add_moves(bonds);
    number_of(Address(extent_.size() + 1), 0);
  }

  void for_each_step(const Placement& placement, int from, const Step& step) override {
    Placement next = placement;
    next.push_back(0);
    for (const Neighbour& neighbour : neighbours_of(placement[from])) {
      next.back() = neighbour.site;
      step(next, one_);
    }
  }

  int link_class(const Placement& placement, int first, int second) override {
    const auto [inner, outer] = std::minmax(placement[first], placement[second]);
    const std::vector<Neighbour>& neighbours = neighbours_of(inner);
    const auto found = std::ranges::lower_bound(neighbours, outer, {}, &Neighbour::site);
    return found != neighbours.end() && found->site == outer ? found->link_class : no_link;
  }

  int least_steps(const Placement& placement, int first, int second) const override {
    return std::abs(depths_[placement[first]] - depths_[placement[second]]);
  }

  void normalise(Placement&) const override {}

  Rational squared_distance(const Placement& placement, int position) const override {
    const Address& address = addresses_[placement[position]];
    std::vector<Rational> vector = positions_[address.back()];
    for (std::size_t axis = 0; axis < vector.size(); ++axis)
      vector[axis] += address[axis] - positions_[0][axis];
    Rational sum = 0;
    for (std::size_t row = 0; row < vector.size(); ++row) {
      for (std::size_t column = 0; column < vector.size(); ++column) {
        sum += vector[row] * gram_[row][column] * vector[column];
      }
    }
    meter_.spend_microseconds(0.3 * static_cast<double>(vector.size() * vector.size()));
    return sum;
  }

 private:
  /// The cell, and last the site within it.
  using Address = std::vector<int>;

  struct Move {
    Address target;
    int link_class;
  };

  struct Neighbour {
    int site;
    int link_class;
  };

  Address shifted(Address address, const std::vector<int>& shift) const {
    for (std::size_t axis = 0; axis < extent_.size(); ++axis) {
      address[axis] += shift[axis];
      if (const int period = extent_[axis]) address[axis] = (address[axis] % period + period) % period;
    }
    return address;
  }

  void add_moves(const std::vector<Bond>& bonds) {
    std::map<Address, std::vector<Integer>> links;
    for (const Bond& bond : bonds) {
      Address target(extent_.size());
      target.push_back(bond.site);
      links[shifted(target, bond.shift)].push_back((bond.coupling.number * denominator).numerator());
    }
    std::vector<Move>& moves = moves_.emplace_back();
    for (auto& [target, couplings] : links) {
      std::sort(couplings.begin(), couplings.end());
      const auto index = std::ranges::find(link_classes, couplings) - link_classes.begin();
      if (index == std::ssize(link_classes)) link_classes.push_back(couplings);
      moves.push_back({target, static_cast<int>(index)});
    }
  }

  int number_of(const Address& address, int depth) {
    const auto [entry, fresh] = numbers_.try_emplace(address, static_cast<int>(addresses_.size()));
    if (fresh) {
      addresses_.push_back(address);
      depths_.push_back(depth);
    }
    return entry->second;
  }

  const std::vector<Neighbour>& neighbours_of(int site) {
    for (auto next = std::ssize(neighbours_); next <= site; ++next) {
      const Address from = addresses_[next];
      std::vector<Neighbour>& neighbours = neighbours_.emplace_back();
      for (const Move& move : moves_[from.back()]) {
        meter_.spend_microseconds(0.2);
        neighbours.push_back({number_of(shifted(move.target, from), depths_[next] + 1), move.link_class});
      }
      std::ranges::sort(neighbours, {}, &Neighbour::site);
    }
    return neighbours_[site];
  }

  WorkMeter& meter_;
  std::vector<int> extent_;
  std::vector<std::vector<Rational>> positions_, gram_;
  std::vector<std::vector<Move>> moves_;  ///< from each site of the cell at the origin
  SequenceMap<int> numbers_;
  std::vector<Address> addresses_;
  std::vector<int> depths_;
  std::deque<std::vector<Neighbour>> neighbours_;  ///< a deque, since it grows while a list is being read
  Integer one_ = 1;
};

}  // namespace

std::unique_ptr<Space> periodic_space(const Lattice& lattice, WorkMeter& meter) {
  return std::make_unique<PeriodicSpace>(lattice, meter);
}

}  // namespace lce::graphs
