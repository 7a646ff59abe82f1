#include <doctest/doctest.h>

#include "generator/engines/graphs/graph_engine.hpp"
#include "generator/engines/graphs/weigher.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/symbols.hpp"

namespace lce::graphs {
namespace {

Problem problem_on(Lattice lattice, const std::string& observable, Spins spins, Links links, int order) {
  return {
      std::move(lattice), observable_from_name(observable), {spins, links, links != Links::fixed, {}}, order};
}

Expansion graph_by_graph(const Problem& problem) {
  const Task task = task_of(problem);
  WorkMeter meter;
  Weigher weigher(task, meter);
  ExpansionBuilder builder(problem.order);
  for (int lines = 0; lines <= problem.order; ++lines) {
    WeightSum sum;
    weigher.for_each_graph(lines, [&](const Graph&, const Factors& factors) { sum.add(factors); });
    sum.write(weigher.numbering(), problem.variables, lines, builder);
  }
  return builder.finish();
}

TEST_CASE("the sum over colourings equals the sum over multiple-line graphs") {
  const Lattice triangular = named_lattice("triangular");
  for (const Problem& problem :
       {problem_on(triangular, "free-energy", Spins::vector, Links::scalar, 7),
        problem_on(triangular, "mu2", Spins::vector, Links::scalar, 6),
        problem_on(hypercubic_lattice(0), "chi4", Spins::vector, Links::scalar, 5),
        problem_on(named_lattice("square", {2, 3}), "chi3", Spins::field, Links::scalar, 4),
        problem_on(triangular, "chi2", Spins::vector, Links::even, 6),
        problem_on(triangular, "overlap", Spins::scalar, Links::scalar, 5),
        problem_on(triangular, "overlap", Spins::scalar, Links::fixed, 6)}) {
    CAPTURE(problem_key(problem));
    const Expansion series = derive_by_graphs(problem, {});
    CHECK(!series.orders.back().empty());
    CHECK(series == graph_by_graph(problem));
  }
}

TEST_CASE("g1 = 1 with the other g_n = 0 gives back the plain polynomials") {
  Substitutions unit;
  for (int n = 1; n <= 6; ++n) unit[link_cumulant({n})] = n == 1 ? 1 : 0;
  for (const char* observable : {"free-energy", "chi2", "chi4", "mu2"}) {
    const Problem plain = problem_on(named_lattice("sc"), observable, Spins::vector, Links::fixed, 6);
    const Problem dynamical = problem_on(named_lattice("sc"), observable, Spins::vector, Links::scalar, 6);
    CHECK(substituted(derive_by_graphs(dynamical, {}), unit) == derive_by_graphs(plain, {}));
  }
}

TEST_CASE("one replica is R = 1, and link2 in a symbolic dimension is link2 on sc") {
  Problem problem = problem_on(hypercubic_lattice(0), "link2", Spins::vector, Links::scalar, 6);
  const Expansion general = derive_by_graphs(problem, {});
  problem.lattice = named_lattice("sc");
  problem.variables.replicas = false;
  CHECK(substituted(general, test::values_named({{"R", 1}, {"d", 3}})) == derive_by_graphs(problem, {}));
}

TEST_CASE("the O(N) factors at N = 2 are the sums over the components of the lines") {
  const auto invariant = [](const Symbol& symbol) -> Rational {
    const std::vector<int>& indices = symbol.indices;
    if (indices.empty()) return 2;
    const int degree = indices.front() + (indices.size() > 1 ? indices.back() : 0);
    Rational value = Rational(degree * degree - 7) / 3;
    for (const int index : indices) {
      for (int partners = index - 1; partners > 1; partners -= 2) value = value * partners;
    }
    for (int partners = degree - 1; partners > 1; partners -= 2) value = value / partners;
    return value;
  };
  for (const char* observable : {"chi2", "chi6"}) {
    Problem problem = problem_on(named_lattice("triangular"), observable, Spins::vector, Links::fixed, 7);
    const std::vector<Rational> by_loops = numbers_by_graphs(problem, invariant, {});
    problem.variables = {Spins::joint, Links::fixed, false, {{1, true}, {1, true}}};
    CHECK(numbers_by_graphs(problem, invariant, {}) == by_loops);
  }
}

TEST_CASE("a torus gives the infinite-volume series until a graph can wrap around it") {
  for (const char* name : {"square", "triangular"}) {
    for (const int period : {3, 4, 5, 6}) {
      const auto series = [&](const std::vector<int>& extent, int order) {
        return derive_by_graphs(
            problem_on(named_lattice(name, extent), "chi2", Spins::vector, Links::fixed, order), {});
      };
      CHECK(series({period, 0}, period - 1) == series({}, period - 1));
      CHECK(series({period, 0}, period) != series({}, period));
    }
  }
}

TEST_CASE("the series does not depend on the number of threads") {
  for (const Links links : {Links::fixed, Links::scalar}) {
    const Problem problem = problem_on(named_lattice("fcc"), "chi2", Spins::vector, links, 6);
    CHECK(derive_by_graphs(problem, {1, 0, {}}) == derive_by_graphs(problem, {3, 0, {}}));
  }
}

TEST_CASE("an order out of reach is refused, and the order that the refusal names is not") {
  Problem problem = problem_on(named_lattice("sc"), "chi2", Spins::vector, Links::scalar, 30);
  const std::string cause = graphs_refusal(problem).value_or("");
  CHECK_REFUSAL(derive_by_graphs(problem, {}), "out of reach");
  problem.order = std::stoi(cause.substr(cause.rfind("order ") + 6));
  CHECK(problem.order >= 8);
  CHECK(!graphs_refusal(problem));
  ++problem.order;
  CHECK(graphs_refusal(problem));
}

TEST_CASE("a neighbourhood too large to store is refused") {
  const Lattice crowded = with_couplings(hypercubic_lattice(16), {1, 1});
  CHECK(!graphs_refusal(problem_on(crowded, "chi2", Spins::scalar, Links::fixed, 3)));
  CHECK(graphs_refusal(problem_on(crowded, "chi2", Spins::scalar, Links::fixed, 7)));
}

}  // namespace
}  // namespace lce::graphs
