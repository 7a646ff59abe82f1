#pragma once

#include <functional>
#include <map>

#include "generator/engines/blocks/embedding/labelled_lattice.hpp"
#include "runtime/system/context.hpp"

// The correlation function G is a sum over chains of blocks. With P_ij(x, y) = d^2 Phi / dM_i(x) dM_j(y) the
// blocks between two sites, and C_ij = O_i O_j exp(G) W0 the vertex that joins two blocks, all at H = 0,
//
//   w_i(x, t) = sum_{y, j} P_ij(x, y) u_j(y, t),     u_i(x, t) = sum_j C_ij(x) w_j(x, t).
//
// The leg d/dH counts as one more type: w_leg(x, t) is 1 if x = t and otherwise 0, and u_leg is G.
namespace lce::blocks {

/// The type that stands for a leg. No vertex of a block has it.
constexpr int leg_type = 0;

/// The sum over y for one orbit `whole` of (x, t) and one orbit `block` of (x, y).
struct ChainRoute {
  int whole, block;
  std::vector<std::pair<int, int>> rests;  ///< each orbit of (y, t), and how many y have it
};

/// All that can contribute up to `order`.
std::vector<ChainRoute> chain_routes(const LabelledLattice& lattice, int order);

/// `Ring` has the types Series and Sum, and the functions sum(), one(), is_zero(series), add(sum, series,
/// count), add_product(sum, series, series) and take(sum).
template <class Ring>
class BlockChains {
 public:
  using Series = typename Ring::Series;
  using Orders = std::vector<Series>;  ///< the part of each order in K
  /// C_ij for a class of sites, up to the order that is left beside the lines of i and j.
  using Joint = std::function<Orders(int site_class, int first, int second)>;

  BlockChains(Ring& ring, const LabelledLattice& lattice, const PairOrbits& pairs, int order)
      : ring_(ring), lattice_(lattice), orbits_(pairs.orbits), order_(order), blocks_(orbits_.size()) {}

  /// `sum` is that of the rows of the table with this label, for each site of the lattice.
  void add_blocks(int orbit, int first, int second, const Orders& sum) {
    const Rational share = Rational(lattice_.cell_sites) / orbits_[orbit].size;
    Orders scaled;
    for (const Series& part : sum) {
      auto term = ring_.sum();
      ring_.add(term, part, share);
      scaled.push_back(ring_.take(term));
    }
    blocks_[orbit][second].emplace_back(first, scaled);
    blocks_[lattice_.reversed_orbits[orbit]][first].emplace_back(second, std::move(scaled));
  }

  /// G for each orbit. `degree` gives the lines of a type.
  std::vector<Orders> run(const std::vector<ChainRoute>& routes, const Joint& joint,
                          const std::function<int(int)>& degree) {
    std::map<int, int> degrees = {{leg_type, 0}};
    for (const auto& by_type : blocks_) {
      for (const auto& entry : by_type) degrees[entry.first] = degree(entry.first);
    }
    pending_.assign(order_ + 1, std::vector<std::map<int, typename Ring::Sum>>(orbits_.size()));
    std::vector<std::map<int, Orders>> w(orbits_.size());
    std::vector<Orders> correlations(orbits_.size());
    for (int order = 0; order <= order_; ++order) {
      std::vector<std::map<int, Series>> u(orbits_.size());
      for (std::size_t orbit = 0; orbit < orbits_.size(); ++orbit) {
        check_cancelled();
        const auto part = [&](int type) -> Series& {
          return w[orbit].try_emplace(type, order_ + 1).first->second[order];
        };
        if (order == 0 && orbits_[orbit].distance == 0) part(leg_type) = ring_.one();
        for (auto& [type, sum] : std::exchange(pending_[order][orbit], {})) part(type) = ring_.take(sum);
        const int site_class = lattice_.class_of_site[orbits_[orbit].representative.from];
        for (const auto& [type, lines] : degrees) {
          if (order + lines > order_) continue;
          Series series = joined(w[orbit], order, joint, site_class, type);
          if (!ring_.is_zero(series)) u[orbit][type] = std::move(series);
        }
        correlations[orbit].push_back(u[orbit].contains(leg_type) ? u[orbit][leg_type] : Series());
      }
      for (const ChainRoute& route : routes) add_block(route, u, order);
    }
    return correlations;
  }

 private:
  Series joined(const std::map<int, Orders>& w, int order, const Joint& joint, int site_class, int type) {
    auto sum = ring_.sum();
    for (const auto& [other, parts] : w) {
      const auto [entry, is_new] =
          joints_.try_emplace({site_class, std::min(type, other), std::max(type, other)});
      if (is_new) entry->second = joint(site_class, type, other);
      for (int own = 0; own <= order && own < std::ssize(entry->second); ++own)
        ring_.add_product(sum, parts[order - own], entry->second[own]);
    }
    return ring_.take(sum);
  }

  /// Adds to the later orders of w what follows from this `order` of u.
  void add_block(const ChainRoute& route, const std::vector<std::map<int, Series>>& u, int order) {
    for (const auto& [type, blocks] : blocks_[route.block]) {
      std::optional<Series> rest;
      for (const auto& [first, parts] : blocks) {
        for (int own = 1; order + own <= order_ && own < std::ssize(parts); ++own) {
          if (ring_.is_zero(parts[own])) continue;
          if (!rest) rest = sum_of_rests(route, u, type);
          if (ring_.is_zero(*rest)) break;
          auto& sums = pending_[order + own][route.whole];
          if (!sums.contains(first)) sums.emplace(first, ring_.sum());
          ring_.add_product(sums.at(first), *rest, parts[own]);
        }
      }
    }
  }

  Series sum_of_rests(const ChainRoute& route, const std::vector<std::map<int, Series>>& u, int type) {
    auto sum = ring_.sum();
    for (const auto& [orbit, count] : route.rests) {
      if (const auto found = u[orbit].find(type); found != u[orbit].end())
        ring_.add(sum, found->second, count);
    }
    return ring_.take(sum);
  }

  Ring& ring_;
  const LabelledLattice& lattice_;
  const std::vector<PairOrbits::Orbit>& orbits_;
  int order_;
  /// For each orbit and each j, the i and P_ij.
  std::vector<std::map<int, std::vector<std::pair<int, Orders>>>> blocks_;
  std::map<std::array<int, 3>, Orders> joints_;
  std::vector<std::vector<std::map<int, typename Ring::Sum>>> pending_;  ///< w by order, orbit and type
};

}  // namespace lce::blocks
