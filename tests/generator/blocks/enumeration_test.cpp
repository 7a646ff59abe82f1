#include <doctest/doctest.h>

#include <bit>
#include <set>

#include "generator/canonical/labelling.hpp"
#include "tests/generator/blocks/skeletons.hpp"

namespace lce::blocks {

TEST_CASE("skeletons are the 2-connected graphs") {
  std::vector<int> by_edges(14);
  test::for_each_skeleton({13, capacity, false},
                          [&](const Family&, const Skeleton& skeleton) { ++by_edges[skeleton.edges]; });
  CHECK(by_edges == std::vector{0, 1, 0, 1, 1, 2, 4, 7, 16, 42, 111, 331, 1094, 3829});  // OEIS A010355
}

TEST_CASE("no two skeletons are isomorphic, and their symmetry factors are nauty's") {
  for (const SkeletonBounds& bounds : {SkeletonBounds{16, 2, true}, SkeletonBounds{12, 4, false}}) {
    std::set<std::vector<std::uint64_t>> seen;
    Labelling labelling;
    test::for_each_skeleton(bounds, [&](const Family& family, const Skeleton& skeleton) {
      std::vector<std::uint64_t> rows(skeleton_vertices(family.topology, skeleton));
      for (const auto [from, to] : skeleton_edges(family.topology, skeleton)) {
        rows[from] |= 1ULL << to;
        rows[to] |= 1ULL << from;
      }
      label_graph(rows, {}, labelling);
      REQUIRE(seen.insert(labelling.rows).second);
      REQUIRE((family.symmetry == Unsigned128{labelling.group_order()} * skeleton.copies));
    });
    CHECK(seen.size() > 1000);
  }
}

TEST_CASE("the bound on odd vertices drops only skeletons past it") {
  const SkeletonBounds bounds{15, 2, true};
  int within = 0, listed = 0;
  test::for_each_skeleton(
      {bounds.lines, capacity, true}, [&](const Family& family, const Skeleton& skeleton) {
        within += skeleton.edges <= bounds.edges(std::popcount(family.topology.odd_vertices())) ? 1 : 0;
      });
  test::for_each_skeleton(bounds, [&](const Family&, const Skeleton&) { ++listed; });
  CHECK(listed == within);
}

TEST_CASE("the slices of a topology hold each of its skeletons once, and a walk can resume") {
  const SkeletonBounds bounds{24, 0, true};
  TopologyTree tree(bounds);
  const std::vector<Unit> units = list_units(bounds, 2);
  const auto lengths = [&](const Unit& unit, std::uint32_t skipped) {
    std::multiset<std::array<std::uint8_t, capacity>> found;
    tree.walk(unit, skipped, [&](const Family& family) {
      for (const Skeleton& skeleton : family.skeletons) found.insert(skeleton.length);
    });
    return found;
  };
  Unit whole = *std::ranges::max_element(units, {}, &Unit::slices);
  REQUIRE(whole.slices > 1);
  std::multiset<std::array<std::uint8_t, capacity>> in_slices;
  for (const Unit& unit : units) {
    if (unit.topology == whole.topology) in_slices.merge(lengths(unit, 0));
  }
  for (const std::uint32_t skipped : {0, 1}) {
    std::multiset<ChainLengths> apart, together;
    for (Unit slice = whole; slice.slice < slice.slices; ++slice.slice) apart.merge(lengths(slice, skipped));
    const auto collect = [&](const Family& family) {
      for (const Skeleton& skeleton : family.skeletons) together.insert(skeleton.length);
    };
    tree.walk(whole, skipped, collect, 2 * whole.slices, whole.slices);
    CHECK(together == apart);
  }
  whole.slices = 1;
  whole.slice = 0;
  CHECK(in_slices == lengths(whole, 0));
  CHECK(lengths(whole, 1).size() == in_slices.size() - 16);
}

}  // namespace lce::blocks
