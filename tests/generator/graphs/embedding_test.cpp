#include "generator/engines/graphs/embedding.hpp"

#include <doctest/doctest.h>

#include "generator/engines/graphs/outlines.hpp"
#include "generator/problem/lattices/geometry.hpp"

namespace lce::graphs {
namespace {

void for_each_outline_of(const GraphClass& kind, int lines,
                         const std::function<void(const Outline&)>& visit) {
  WorkMeter meter;
  for_each_skeleton(kind, lines, meter,
                    [&](const Skeleton& skeleton) { for_each_outline(skeleton, kind, lines, meter, visit); });
}

/// Tries every link of the lattice for every multiple-line.
class LinkByLink {
 public:
  LinkByLink(const Lattice& lattice, const Outline& outline, bool second_moment)
      : lattice_(lattice), outline_(outline), second_moment_(second_moment), places_(outline.legs.size()) {
    places_[0] = Bond{0, std::vector<int>(lattice.dimension), 1};
    for (const OutlineEdge& edge : outline.edges) {
      for (const int lines : edge.ties) ties_.push_back({edge.from, edge.to, lines, 0});
    }
  }

  Rational count(std::size_t next = 0) {
    if (next == ties_.size()) return second_moment_ ? squared_distance() : 1;
    const auto touching = [&](const Bundle& tie) { return placed(tie.from) || placed(tie.to); };
    std::iter_swap(ties_.begin() + next, std::find_if(ties_.begin() + next, ties_.end(), touching));
    auto [from, to, lines, tie] = ties_[next];
    if (!placed(from)) std::swap(from, to);
    const Bond before = places_[to];
    Rational sum = 0;
    for (Bond bond : lattice_.bonds[places_[from].site]) {
      for (int axis = 0; axis < lattice_.dimension; ++axis) {
        bond.shift[axis] += places_[from].shift[axis];
        if (const int period = lattice_.extent[axis])
          bond.shift[axis] = (bond.shift[axis] + 8 * period) % period;
      }
      if (!before.shift.empty() && (before.site != bond.site || before.shift != bond.shift)) continue;
      places_[to] = bond;
      sum = sum + power(bond.coupling.number, lines) * count(next + 1);
    }
    places_[to] = before;
    return sum;
  }

 private:
  bool placed(int site) const { return !places_[site].shift.empty(); }

  Rational squared_distance() const {
    RationalVector gap(lattice_.dimension, 0);
    int sign = 1;
    for (std::size_t site = 0; site < places_.size(); ++site) {
      for (int leg = 0; leg < outline_.legs[site]; ++leg, sign = -sign) {
        const RationalVector place = displacement(lattice_.positions, 0, places_[site]);
        for (int axis = 0; axis < lattice_.dimension; ++axis) gap[axis] = gap[axis] + sign * place[axis];
      }
    }
    return inner_product(lattice_.gram, gap, gap);
  }

  const Lattice& lattice_;
  const Outline& outline_;
  bool second_moment_;
  std::vector<Bundle> ties_;
  std::vector<Bond> places_;
};

Rational value_at(const Polynomial& polynomial, int dimension) {
  Rational sum = 0;
  for (auto term = polynomial.rbegin(); term != polynomial.rend(); ++term) sum = sum * dimension + *term;
  return sum;
}

TEST_CASE("embedding numbers are those found link by link") {
  const std::vector<Coupling> further = {1, Rational(-1) / 2};
  for (const Lattice& lattice :
       {named_lattice("sc"), named_lattice("sc", {2, 3, 0}), named_lattice("square", {4, 4}),
        named_lattice("triangular"), named_lattice("honeycomb", {2, 2}), named_lattice("chain", {3}, further),
        named_lattice("square", {2, 3}, further)}) {
    CAPTURE(lattice.name);
    WorkMeter meter;
    Embedder embedder(lattice, 4, meter);
    for_each_outline_of({.ties = Ties::any}, 4, [&](const Outline& outline) {
      REQUIRE(value_at(embedder.embedding_number(outline), 0) == LinkByLink(lattice, outline, false).count());
    });
  }
}

TEST_CASE("second moments are those found link by link") {
  for (const Lattice& lattice :
       {named_lattice("square"), named_lattice("honeycomb"), named_lattice("chain", {}, {2, 3})}) {
    CAPTURE(lattice.name);
    WorkMeter meter;
    Embedder embedder(lattice, 4, meter);
    for_each_outline_of({.legs = 2}, 4, [&](const Outline& outline) {
      REQUIRE(value_at(embedder.second_moment(outline), 0) == LinkByLink(lattice, outline, true).count());
    });
  }
}

TEST_CASE("a symbolic dimension, a given one and a plain list of bonds agree") {
  constexpr int lines = 8;
  Lattice listed = hypercubic_lattice(4);
  listed.family = LatticeFamily::general;
  WorkMeter meter;
  Embedder symbolic(hypercubic_lattice(0), lines, meter), huge(hypercubic_lattice(100), lines, meter);
  Embedder four(listed, lines, meter);
  for_each_outline_of({.legs = 2, .even = true, .bipartite = true}, lines, [&](const Outline& outline) {
    for (const auto count : {&Embedder::embedding_number, &Embedder::second_moment}) {
      REQUIRE(value_at((symbolic.*count)(outline), 4) == value_at((four.*count)(outline), 0));
      REQUIRE(value_at((symbolic.*count)(outline), 100) == value_at((huge.*count)(outline), 0));
    }
  });
}

TEST_CASE("the complete graph of five sites is a ring with second neighbours") {
  WorkMeter meter;
  Embedder complete(complete_lattice(5), 7, meter), ring(named_lattice("chain", {5}, {1, 1}), 7, meter);
  for_each_outline_of({}, 7, [&](const Outline& outline) {
    REQUIRE((complete.embedding_number(outline) == ring.embedding_number(outline)));
  });
}

}  // namespace
}  // namespace lce::graphs
