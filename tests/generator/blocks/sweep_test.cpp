#include <doctest/doctest.h>

#include <random>

#include "generator/engines/blocks/embedding/search_plan.hpp"
#include "tests/generator/blocks/skeletons.hpp"

namespace lce::blocks {
namespace {

/// Compares sweeps with the plain search on every skeleton, with one or two lines on each edge at random.
void check_against_plain_search(const Lattice& lattice, int edges, DisplacementWeight weight) {
  CAPTURE(lattice.name);
  const int order = edges + 2;
  const LineKinds lines = line_kinds({}, order).value_or(LineKinds());
  const LatticePlan swept = plan_lattice(lattice, lines, order, weight);
  std::vector<Channel> searched = swept.channels;
  for (Channel& channel : searched) {
    REQUIRE(std::get<SearchLattice>(channel.lattice).sweeps != nullptr);
    std::get<SearchLattice>(channel.lattice).sweeps.reset();
  }
  Embeddings by_sweeps(swept.channels), by_search(searched);
  std::mt19937 random(1);
  int embedded = 0;
  test::for_each_skeleton({edges, capacity, false}, [&](const Family& family, const Skeleton& skeleton) {
    by_sweeps.select(family.topology, skeleton);
    by_search.select(family.topology, skeleton);
    std::vector<int> bundles(skeleton.edges, 1);
    for (int extra = 0; extra < 2; ++extra) ++bundles[random() % bundles.size()];
    REQUIRE((by_sweeps.sum(0, 0, bundles) == by_search.sum(0, 0, bundles)));
    embedded += by_search.sum(0, 0, bundles) != 0 ? 1 : 0;
    if (weight == DisplacementWeight::one) return;
    const std::uint32_t odd = 1U | 2U << random() % (skeleton_vertices(family.topology, skeleton) - 1);
    REQUIRE((by_sweeps.sum(1, odd, bundles) == by_search.sum(1, odd, bundles)));
  });
  CHECK(embedded > 20);
}

}  // namespace

TEST_CASE("sweeps give the embedding numbers of the plain search") {
  for (const char* name : {"triangular", "honeycomb", "kagome", "diamond", "pyrochlore", "fcc", "hcp"})
    check_against_plain_search(named_lattice(name), 12, DisplacementWeight::one);
  check_against_plain_search(named_lattice("sc", {3, 2, 0}), 10, DisplacementWeight::one);
  check_against_plain_search(named_lattice("square", {}, {1, Rational(-1) / 2}), 10, DisplacementWeight::one);
  check_against_plain_search(named_lattice("chain", {}, {1, 2, 3}), 10, DisplacementWeight::one);
}

TEST_CASE("sweeps give the squared distances of the plain search") {
  for (const char* name : {"triangular", "honeycomb", "kagome", "fcc"})
    check_against_plain_search(named_lattice(name), 11, DisplacementWeight::squared_length);
  check_against_plain_search(named_lattice("square", {}, {1, 3}), 9, DisplacementWeight::squared_length);
}

}  // namespace lce::blocks
