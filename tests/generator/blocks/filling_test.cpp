#include <doctest/doctest.h>

#include <numeric>
#include <random>

#include "generator/engines/blocks/filling/chain_filler.hpp"
#include "generator/engines/blocks/filling/plain_filler.hpp"
#include "generator/engines/blocks/job.hpp"
#include "generator/engines/blocks/summing/tally.hpp"
#include "tests/generator/blocks/skeletons.hpp"

namespace lce::blocks {
namespace {

/// Pairs the ends of lines at each vertex in every way. Ends 2 i and 2 i + 1 belong to one line.
void count_loops(const std::vector<int>& vertex_of_end, std::vector<int>& partner,
                 std::vector<Unsigned128>& by_loops) {
  const auto open = static_cast<std::size_t>(std::ranges::find(partner, -1) - partner.begin());
  for (std::size_t other = open + 1; other < partner.size(); ++other) {
    if (partner[other] != -1 || vertex_of_end[other] != vertex_of_end[open]) continue;
    partner[open] = static_cast<int>(other);
    partner[other] = static_cast<int>(open);
    count_loops(vertex_of_end, partner, by_loops);
    partner[open] = partner[other] = -1;
  }
  if (open < partner.size()) return;
  std::vector<bool> seen(partner.size() / 2);
  int loops = 0;
  for (std::size_t line = 0; line < seen.size(); ++line) {
    loops += seen[line] ? 0 : 1;
    for (std::size_t end = 2 * line; !seen[end / 2]; end = partner[end ^ 1]) seen[end / 2] = true;
  }
  ++by_loops[loops - 1];
}

/// The ways to direct the lines from `next` on so that every vertex has as many in as out.
std::int64_t balanced_orientations(const std::vector<Chain>& lines, std::size_t next,
                                   std::vector<int>& room_in, std::vector<int>& room_out) {
  if (next == lines.size()) return 1;
  std::int64_t total = 0;
  for (const auto [from, to] : {lines[next], Chain{lines[next].to, lines[next].from}}) {
    if (room_out[from] == 0 || room_in[to] == 0) continue;
    --room_out[from], --room_in[to];
    total += balanced_orientations(lines, next + 1, room_in, room_out);
    ++room_out[from], ++room_in[to];
  }
  return total;
}

Job job_of(const std::string& lattice, const std::string& observable, int order,
           Spins spins = Spins::vector) {
  return plan_jobs({{named_lattice(lattice),
                     observable_from_name(observable),
                     {.spins = spins, .components = {}},
                     order}})
      .front();
}

/// The tuned filler must give the table of the plain one, for the skeletons within `bounds`.
void check_against_plain(const Job& job, std::size_t scratch_bytes, const SkeletonBounds& bounds) {
  CAPTURE(job.key);
  const FillingTask& task = job.task;
  const ChainCatalogue catalogue(rules_of_one_kind(task), SIZE_MAX);
  Tally tuned{task.empty_tables(true)}, plain{task.empty_tables(true)};
  ChainFiller chain_filler(task, catalogue, tuned.tables, 1 << 20, scratch_bytes);
  PlainFiller plain_filler(task, plain.tables, 1 << 16, scratch_bytes);
  test::for_each_family(bounds, [&](const Family& family) {
    chain_filler.add(family);
    plain_filler.add(family);
  });
  chain_filler.flush();
  plain_filler.flush();
  // A spread is recounted for the first filling that has one, and the fillers differ in their order.
  if (rules_of_one_kind(task).keeps_odd_vertices) tuned.tables.recounted = plain.tables.recounted;
  CHECK(plain.tables.lattices.rows() > 20);
  CHECK((tally_text({}, tuned) == tally_text({}, plain)));
}

void check_against_plain(const Job& job, std::size_t scratch_bytes = 1 << 24) {
  check_against_plain(job, scratch_bytes, job.bounds);
}

}  // namespace

TEST_CASE("the O(N) factor counts the loops of all pairings") {
  std::mt19937 random(7);
  Circuits circuits(1 << 12);
  for (int trial = 0; trial < 200; ++trial) {
    LineGraph graph;
    const int vertices = 3 + static_cast<int>(random() % 6);
    while (graph.vertices < vertices) graph.add_vertex();
    std::vector<int> vertex_of_end;
    const auto go = [&](int from, int to) {
      graph.join(from, to, 1);
      vertex_of_end.insert(vertex_of_end.end(), {from, to});
    };
    int here = 0;
    for (int step = 0; step < vertices + 3; ++step) {
      const int next = (here + 1 + static_cast<int>(random() % (vertices - 1))) % vertices;
      go(std::exchange(here, next), next);
    }
    if (here != 0) go(here, 0);
    std::vector<int> partner(vertex_of_end.size(), -1);
    std::vector<Unsigned128> by_loops(16);
    count_loops(vertex_of_end, partner, by_loops);
    const CircuitPolynomial factor = circuits.over_n(graph);
    by_loops.erase(std::find_if(by_loops.rbegin(), by_loops.rend(), std::identity()).base(), by_loops.end());
    CAPTURE(trial);
    REQUIRE(std::ranges::equal(by_loops, std::span(factor.coefficient).first(factor.size)));
  }
}

TEST_CASE("the O(N) factor of the largest graphs is exact at N = 1") {
  Circuits circuits(1 << 20);
  for (const int vertices : {2, 4, 8, 16}) {
    LineGraph ring;
    while (ring.vertices < vertices) ring.add_vertex();
    for (int vertex = 0; vertex < vertices; ++vertex)
      ring.join(vertex, (vertex + 1) % vertices, 32 / vertices);
    BigInteger pairings = 1;
    for (int odd = 1; odd < 64 / vertices; odd += 2) pairings *= odd;
    const CircuitPolynomial factor = circuits.over_n(ring);
    const Unsigned128 sum =
        std::accumulate(factor.coefficient.begin(), factor.coefficient.begin() + factor.size, Unsigned128{0});
    CHECK((big(static_cast<Count>(sum)) == power(pairings, vertices)));
  }
}

// At N = 2 each loop takes a direction, and then each vertex joins its lines in to its lines out.
TEST_CASE("the O(N) factor of the graphs with the longest keys is exact at N = 2") {
  std::mt19937 random(9);
  Circuits circuits(1 << 20);
  const int vertices = 16;
  std::vector<std::uint8_t> ring(vertices);
  std::iota(ring.begin(), ring.end(), 0);
  for (int trial = 0; trial < 30; ++trial) {
    LineGraph graph;
    while (graph.vertices < vertices) graph.add_vertex();
    std::vector<Chain> lines;
    for (int round = 0; round < 2; ++round) {
      std::ranges::shuffle(ring, random);
      for (int place = 0; place < vertices; ++place)
        lines.push_back({ring[place], ring[(place + 1) % vertices]});
    }
    for (const auto [from, to] : lines) graph.join(from, to, 1);
    const CircuitPolynomial factor = circuits.over_n(graph);
    std::int64_t at_two = 0;
    for (int power = 0; power < factor.size; ++power)
      at_two += static_cast<std::int64_t>(factor.coefficient[power]) << (power + 1);
    std::vector<int> room_in(vertices, 2), room_out(vertices, 2);
    CAPTURE(trial);
    REQUIRE(at_two == balanced_orientations(lines, 0, room_in, room_out) << vertices);
  }
}

TEST_CASE("filling by chains gives the table of filling by edges") {
  check_against_plain(job_of("sc", "free-energy", 18));
  check_against_plain(job_of("sc", "chi2", 15), 1 << 12);
  check_against_plain(job_of("bcc", "mu2", 14));
  check_against_plain(job_of("sc", "chi4", 13));
  check_against_plain(job_of("square", "chi6", 11));
  check_against_plain(job_of("sc", "chi8", 10));
  check_against_plain(job_of("triangular", "chi4", 10));
  check_against_plain(job_of("sc", "chi4", 14, Spins::scalar));
  check_against_plain(job_of("square", "mu2", 14, Spins::scalar));
  check_against_plain(job_of("sc", "free-energy", 14, Spins::field), 1 << 12);
  check_against_plain(job_of("triangular", "free-energy", 11, Spins::field));
}

TEST_CASE("the fillers agree where weights pass the machine integers") {
  const Job job = job_of("bcc", "free-energy", most_lines);
  check_against_plain(job, 1 << 24, {6, 2, true});
  check_against_plain(job_of("bcc", "free-energy", most_lines, Spins::field), 1 << 24, {5, 2, true});
}

}  // namespace lce::blocks
