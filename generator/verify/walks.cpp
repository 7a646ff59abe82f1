#include "generator/verify/walks.hpp"

#include <map>

#include "generator/problem/lattices/geometry.hpp"
#include "runtime/system/context.hpp"

namespace lce {
namespace {

constexpr std::size_t most_walk_steps = 3'000'000;

/// The steps along the axes interleave freely, so each further axis is a binomial convolution.
RationalVector closed_hypercubic_walks(const Lattice& lattice, int longest) {
  RationalVector walks(longest + 1, 0);
  walks[0] = 1;
  for (const int period : lattice.extent) {
    RationalVector more(longest + 1, 0);
    for (int steps = 0; steps <= longest; ++steps) {
      check_cancelled();
      Integer on_axis = 0;
      for (int forwards = 0; forwards <= steps; ++forwards) {
        const int shift = 2 * forwards - steps;
        if (period == 0 ? shift == 0 : shift % period == 0) on_axis += binomial(steps, forwards);
      }
      for (int total = steps; total <= longest && on_axis != 0; ++total) {
        more[total] += binomial(total, steps) * on_axis * walks[total - steps];
      }
    }
    walks = std::move(more);
  }
  return walks;
}

/// A closed walk is a pair of walks of half its length that end at the same site.
RationalVector closed_general_walks(const Lattice& lattice, int longest) {
  using Ends = std::map<std::pair<int, std::vector<int>>, Rational>;
  const auto overlap = [](const Ends& first, const Ends& second) {
    Rational sum = 0;
    for (const auto& [end, weight] : first) {
      if (const auto same = second.find(end); same != second.end()) sum += weight * same->second;
    }
    return sum;
  };
  Ends ends = {{{0, std::vector<int>(lattice.dimension)}, 1}};
  RationalVector walks = {1};
  while (std::ssize(walks) <= longest && ends.size() * lattice.bonds[0].size() <= most_walk_steps) {
    Ends next;
    for (const auto& [end, weight] : ends) {
      check_cancelled();
      for (const Bond& bond : lattice.bonds[end.first]) {
        auto cell = end.second;
        for (int axis = 0; axis < lattice.dimension; ++axis) {
          cell[axis] += bond.shift[axis];
          if (const int period = lattice.extent[axis]) cell[axis] = (cell[axis] % period + period) % period;
        }
        next[{bond.site, std::move(cell)}] += weight * bond.coupling.number;
      }
    }
    walks.insert(walks.end(), {overlap(ends, next), overlap(next, next)});
    ends = std::move(next);
  }
  if (std::ssize(walks) > longest + 1) walks.pop_back();
  return walks;
}

}  // namespace

Rational coupling_sum(const Lattice& lattice) {
  if (lattice.family == LatticeFamily::complete) return lattice.sites - 1;
  Rational sum = 0;
  for (const Bond& bond : lattice.bonds[0]) sum += bond.coupling.number;
  return sum;
}

std::vector<Rational> closed_walks(const Lattice& lattice, int longest) {
  if (lattice.family == LatticeFamily::hypercubic) return closed_hypercubic_walks(lattice, longest);
  if (lattice.family != LatticeFamily::complete) return closed_general_walks(lattice, longest);
  // On a complete graph, one more step closes any walk that is not closed: w_(n+1) = q^n - w_n.
  RationalVector walks = {1};
  for (Rational all = 1; std::ssize(walks) <= longest; all *= coupling_sum(lattice))
    walks.push_back(all - walks.back());
  return walks;
}

// Split a walk into its first step and the rest: (step + rest)^2 = step^2 + 2 step . rest + rest^2. So the
// sums of rest and of rest^2 over the walks from each site of the cell obey a recursion in the length.
std::vector<Rational> walk_square_distances(const Lattice& lattice, int longest) {
  const Rational neighbours = coupling_sum(lattice);
  RationalVector result = {0};
  if (lattice.family == LatticeFamily::hypercubic) {
    for (int length = 1; length <= longest; ++length) result.push_back(length * power(neighbours, length));
    return result;
  }
  const int sites = static_cast<int>(lattice.bonds.size());
  RationalMatrix rest(sites, RationalVector(lattice.dimension, 0));
  RationalVector squares(sites, 0);
  for (Rational walks = 1; std::ssize(result) <= longest; walks *= neighbours) {
    RationalMatrix next_rest(sites, RationalVector(lattice.dimension, 0));
    RationalVector next_squares(sites, 0);
    for (int site = 0; site < sites; ++site) {
      check_cancelled();
      for (const Bond& bond : lattice.bonds[site]) {
        const RationalVector step = displacement(lattice.positions, site, bond);
        next_squares[site] += bond.coupling.number *
                              (walks * inner_product(lattice.gram, step, step) +
                               2 * inner_product(lattice.gram, step, rest[bond.site]) + squares[bond.site]);
        for (int axis = 0; axis < lattice.dimension; ++axis) {
          next_rest[site][axis] += bond.coupling.number * (walks * step[axis] + rest[bond.site][axis]);
        }
      }
    }
    rest = std::move(next_rest);
    squares = std::move(next_squares);
    result.push_back(squares[0]);
  }
  return result;
}

}  // namespace lce
