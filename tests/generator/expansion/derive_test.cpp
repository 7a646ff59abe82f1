#include "generator/expansion/derive.hpp"

#include <doctest/doctest.h>
#include <lce/error.hpp>

#include "generator/engines/engines.hpp"
#include "generator/problem/identities.hpp"
#include "generator/store/cache.hpp"
#include "tests/support/symbols.hpp"

using namespace lce;

namespace {

Problem problem_on(Lattice lattice, const std::string& observable, int order, Spins spins = Spins::scalar,
                   Links links = Links::fixed) {
  return {std::move(lattice), observable_from_name(observable), {spins, links, false, {}}, order};
}

DeriveOptions fresh_by(Engine engine) {
  return {engine, true, {}};
}

std::vector<std::string> ising_numbers(const Problem& problem) {
  const Substitutions cumulants = test::values_named({{"v2", 1}, {"v4", -2}, {"v6", 16}});
  std::vector<std::string> texts;
  for (const std::vector<Term>& terms : substituted(derive(problem, {}), cumulants).orders) {
    texts.push_back(terms.empty() ? "0" : to_string(terms.front().coefficient));
  }
  return texts;
}

}  // namespace

TEST_CASE("the Ising chain has W = ln cosh K, the energy tanh K and the specific heat (K / cosh K)^2") {
  using Texts = std::vector<std::string>;
  const Lattice chain = named_lattice("chain");
  CHECK(ising_numbers(problem_on(chain, "free-energy", 5)) == Texts{"0", "0", "1/2", "0", "-1/12", "0"});
  CHECK(ising_numbers(problem_on(chain, "energy", 5)) == Texts{"0", "1", "0", "-1/3", "0", "2/15"});
  CHECK(ising_numbers(problem_on(chain, "energy", 0)) == Texts{"0"});
  CHECK(ising_numbers(problem_on(chain, "specific-heat", 6)) == Texts{"0", "0", "1", "0", "-1", "0", "2/3"});
  // A ring of three sites adds ln(1 + tanh^3 K) / 3.
  CHECK(ising_numbers(problem_on(named_lattice("chain", {3}), "energy", 2)) == Texts{"0", "1", "1"});
}

TEST_CASE("every wider series gives back the narrow one") {
  int compared = 0;
  for (const char* observable : {"free-energy", "chi2", "mu2", "link1"}) {
    for (const Links links : {Links::fixed, Links::even}) {
      const Problem narrow = problem_on(named_lattice("square"), observable, 4, Spins::scalar, links);
      if (narrow.observable.kind == ObservableKind::link && links == Links::fixed) continue;
      const Expansion expected = derive(narrow, fresh_by(Engine::graphs));
      for (const Source& source : wider_sources(narrow)) {
        INFO(problem_key(source.problem));
        CHECK(source.convert(derive(source.problem, fresh_by(Engine::graphs))) == expected);
        ++compared;
      }
    }
  }
  CHECK(compared > 100);
}

TEST_CASE("a cached table serves lower orders and N = 1, but not --fresh nor the other engine") {
  const Problem wide = problem_on(complete_lattice(11), "chi2", 3, Spins::vector);
  ExpansionBuilder marked(3, test::symbols_named({"N"}));
  marked.add(1, 12345, {{0, 2}});
  add_to_cache({{problem_key(wide), "blocks", 3}, marked.finish()});

  const Problem narrow = problem_on(complete_lattice(11), "chi2", 1);
  const auto first_order = [&](const DeriveOptions& options) {
    return to_string(derive(narrow, options).orders.at(1).at(0).coefficient);
  };
  CHECK(first_order({}) == "12345");
  CHECK(first_order({Engine::graphs, false, {}}) == "10");
  CHECK(first_order(fresh_by(Engine::fastest)) == "10");
  CHECK(derive_table(problem_on(named_lattice("sc"), "chi2", 2), {Engine::graphs, false, {}}).header.engine ==
        "graphs");
}

TEST_CASE("volumes that share an enumeration give what each gives alone") {
  std::vector<Problem> problems;
  std::vector<Job> jobs;
  for (const std::vector<int>& extent : {std::vector{4, 4}, {3, 0}, {0, 0}, {2, 6}}) {
    problems.push_back(problem_on(named_lattice("square", extent), "chi2", 7, Spins::vector));
    add_to_jobs(jobs, Engine::blocks, problems.back(), 0);
  }
  CHECK(jobs.size() == 1);
  problems.push_back(problem_on(named_lattice("square"), "energy", 4));
  const std::vector<Expansion> together = derive(problems, fresh_by(Engine::blocks));
  for (std::size_t i = 0; i < problems.size(); ++i) {
    CHECK(together.at(i) == derive(problems[i], fresh_by(Engine::graphs)));
  }
}

TEST_CASE("an observable that the problem does not define is refused") {
  const Lattice sc = named_lattice("sc");
  CHECK_THROWS_AS(derive(problem_on(complete_lattice(4), "mu2", 2), {}), InputError);
  CHECK_THROWS_AS(derive(problem_on(sc, "link1", 2), {}), InputError);
  CHECK_THROWS_AS(derive(problem_on(sc, "overlap", 2, Spins::vector, Links::even), {}), InputError);
  CHECK_THROWS_AS(derive(problem_on(sc, "chi2", max_order + 1), {}), InputError);
}

TEST_CASE("the infinite lattice serves a period that exceeds the order, and no shorter one") {
  for (const char* observable : {"free-energy", "chi2", "chi4"}) {
    for (const int period : {2, 3, 4, 5, 6}) {
      const Problem finite = problem_on(named_lattice("square", {period, 0}), observable, 4);
      const Expansion expected = derive(finite, fresh_by(Engine::graphs));
      int infinite = 0;
      for (const Source& source : wider_sources(finite)) {
        if (!is_infinite(source.problem.lattice) || source.problem.variables.links != Links::fixed ||
            source.problem.variables.spins != Spins::scalar)
          continue;
        CHECK(source.convert(derive(source.problem, fresh_by(Engine::graphs))) == expected);
        ++infinite;
      }
      CHECK(infinite == (period > 4 ? 2 : 0));
    }
  }
}

TEST_CASE("an odd susceptibility of even spins is zero at any order, as in a field that is switched off") {
  const Expansion zero = derive(problem_on(named_lattice("fcc"), "chi3", 50), {});
  CHECK(zero == ExpansionBuilder(50).finish());
  const Expansion in_field = derive(problem_on(named_lattice("fcc"), "chi3", 2, Spins::field), {});
  CHECK(in_field != ExpansionBuilder(2).finish());
  CHECK(substituted(in_field, test::values_named({{"v1", 0}, {"v3", 0}, {"v5", 0}})) ==
        ExpansionBuilder(2).finish());
}
