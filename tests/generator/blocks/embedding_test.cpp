#include <doctest/doctest.h>

#include <random>

#include "generator/engines/blocks/embedding/search_plan.hpp"
#include "tests/generator/blocks/skeletons.hpp"

namespace lce::blocks {
namespace {

/// Compares the formulas for `lattice` with sweeps over its sites, on every skeleton.
void check_against_sweeps(const Lattice& lattice, int edges, DisplacementWeight weight) {
  CAPTURE(lattice.name);
  REQUIRE(has_formula(lattice, edges));
  const LatticePlan formula = plan_lattice(lattice, {}, edges, weight);
  Lattice general = lattice;
  general.family = LatticeFamily::general;
  const LatticePlan swept = plan_lattice(general, {}, edges, weight);
  Embeddings by_formula(formula.channels), by_sweeps(swept.channels);
  test::for_each_skeleton({edges, capacity, true}, [&](const Family& family, const Skeleton& skeleton) {
    by_formula.select(family.topology, skeleton);
    by_sweeps.select(family.topology, skeleton);
    REQUIRE((by_formula.sum(0, 0) == by_sweeps.sum(0, 0)));
    for (int second = 1;
         weight != DisplacementWeight::one && second < skeleton_vertices(family.topology, skeleton);
         ++second) {
      for (int first = 0; first < second; ++first) {
        const std::uint32_t odd = 1U << first | 1U << second;
        REQUIRE((big(by_formula.sum(1, odd)) * big(swept.spread_unit.denominator()) ==
                 big(by_sweeps.sum(1, odd)) * big(swept.spread_unit.numerator())));
      }
    }
  });
}

void check_stars_against_tables(const Topology& topology, const Skeleton& skeleton) {
  static CubicEmbeddings by_stars(true), by_tables(false);
  by_stars.select(topology, skeleton);
  by_tables.select(topology, skeleton);
  for (const CubicLattice& lattice : {CubicLattice{3, {}}, CubicLattice{4, {}}, CubicLattice{3, {}, true}}) {
    REQUIRE((by_stars.count(lattice) == by_tables.count(lattice)));
  }
}

/// A ring of `vertices` with a chord from each even vertex to an odd one, lengthened to nearly the most
/// lines.
std::pair<Topology, Skeleton> random_cubic_skeleton(int vertices, std::mt19937& random) {
  std::vector<int> odd;
  for (int vertex = 1; vertex < vertices; vertex += 2) odd.push_back(vertex);
  std::ranges::shuffle(odd, random);
  Topology topology{vertices};
  Skeleton skeleton;
  const auto join = [&](int from, int to) {
    topology.chain[topology.chain_count++] = {static_cast<std::uint8_t>(from), static_cast<std::uint8_t>(to)};
    skeleton.length[skeleton.edges++] = 1;
  };
  for (int vertex = 0; vertex < vertices; ++vertex) {
    join(vertex, (vertex + 1) % vertices);
    if (vertex % 2 == 0) join(vertex, odd[vertex / 2]);
  }
  for (; skeleton.edges + 2 <= most_lines; skeleton.edges += 2)
    skeleton.length[random() % topology.chain_count] += 2;
  return {topology, skeleton};
}

Count coloured_by_brute_force(const std::vector<Chain>& edges, int vertices, std::vector<int>& colours,
                              int sites) {
  if (std::ssize(colours) == vertices) {
    return std::ranges::all_of(edges, [&](Chain edge) { return colours[edge.from] != colours[edge.to]; }) ? 1
                                                                                                          : 0;
  }
  Count total = 0;
  for (int site = 0; site < sites; ++site) {
    colours.push_back(site);
    total += coloured_by_brute_force(edges, vertices, colours, sites);
    colours.pop_back();
  }
  return total;
}

}  // namespace

TEST_CASE("embedding numbers on cubic lattices agree with sweeps") {
  for (const char* name : {"chain", "square", "sc", "bcc"})
    check_against_sweeps(named_lattice(name), 14, DisplacementWeight::one);
  check_against_sweeps(hypercubic_lattice(5), 10, DisplacementWeight::one);
  check_against_sweeps(hypercubic_lattice(1, {6}), 14, DisplacementWeight::one);
  check_against_sweeps(hypercubic_lattice(2, {4, 8}), 14, DisplacementWeight::one);
  check_against_sweeps(hypercubic_lattice(3, {4, 4, 6}), 13, DisplacementWeight::one);
  check_against_sweeps(hypercubic_lattice(4, {4, 0, 0, 0}), 12, DisplacementWeight::one);
}

TEST_CASE("stars give the embedding numbers of the tables by steps") {
  test::for_each_skeleton({16, capacity, true}, [](const Family& family, const Skeleton& skeleton) {
    check_stars_against_tables(family.topology, skeleton);
  });
}

TEST_CASE("stars are exact on skeletons of up to the most lines") {
  std::mt19937 random(3);
  int checked = 0;
  test::for_each_skeleton({17, capacity, true}, [&](const Family& family, Skeleton skeleton) {
    if (random() % (family.topology.vertices * 8) != 0 || family.topology.chain_count < 3) return;
    for (const int edges = most_lines - static_cast<int>(random() % 8); skeleton.edges + 2 <= edges;) {
      skeleton.length[random() % family.topology.chain_count] += 2;
      skeleton.edges += 2;
    }
    CAPTURE(checked);
    check_stars_against_tables(family.topology, skeleton);
    ++checked;
  });
  CHECK(checked > 200);
}

TEST_CASE("stars are exact on skeletons with the most branch vertices") {
  std::mt19937 random(5);
  for (int trial = 0; trial < 24; ++trial) {
    CAPTURE(trial);
    const auto [topology, skeleton] = random_cubic_skeleton(StarCover::room - 2 * (trial % 3), random);
    check_stars_against_tables(topology, skeleton);
  }
}

TEST_CASE("squared distances on cubic lattices agree with sweeps") {
  for (const char* name : {"chain", "square", "sc", "bcc"})
    check_against_sweeps(named_lattice(name), 11, DisplacementWeight::squared_length);
  check_against_sweeps(hypercubic_lattice(4), 10, DisplacementWeight::squared_length);
}

TEST_CASE("embedding numbers on the complete graph count colourings") {
  const int sites = 4;
  const LatticePlan plan = plan_lattice(complete_lattice(sites), {}, 8, DisplacementWeight::one);
  Embeddings embeddings(plan.channels);
  test::for_each_skeleton({8, capacity, false}, [&](const Family& family, const Skeleton& skeleton) {
    embeddings.select(family.topology, skeleton);
    std::vector<int> colours{0};
    REQUIRE((embeddings.sum(0, 0) == coloured_by_brute_force(skeleton_edges(family.topology, skeleton),
                                                             skeleton_vertices(family.topology, skeleton),
                                                             colours, sites)));
  });
}

TEST_CASE("a ring of the most lines counts the closed walks exactly") {
  const LatticePlan plan =
      plan_lattice(named_lattice("bcc"), {}, most_lines, DisplacementWeight::squared_length);
  Embeddings embeddings(plan.channels);
  const Topology topology = two_vertex_topology(2);
  const Skeleton ring{{most_lines / 2, most_lines / 2}, most_lines, 1};
  embeddings.select(topology, ring);
  const BigInteger closed_walks = power(binomial[most_lines][most_lines / 2], 3);
  CHECK((big(embeddings.sum(0, 0)) == closed_walks));
  // Half way round a closed walk of n steps, the mean squared distance is n^2 / (4 (n - 1)).
  CHECK((big(embeddings.sum(1, 0b11)) * 4 * (most_lines - 1) == closed_walks * most_lines * most_lines));
}

}  // namespace lce::blocks
