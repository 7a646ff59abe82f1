#include "generator/verify/verify.hpp"

#include <doctest/doctest.h>

#include <algorithm>

#include "generator/problem/lattices/lattice_file.hpp"
#include "generator/verify/exact_limits.hpp"
#include "generator/verify/walks.hpp"
#include "runtime/system/suggest.hpp"
#include "tests/support/run_lce.hpp"

using namespace lce;

namespace {

const Variables vector_spins = {Spins::vector, Links::fixed, false, {}};
const Variables field_spins = {Spins::field, Links::fixed, false, {}};

Problem problem_of(const Lattice& lattice, const std::string& observable, const Variables& variables,
                   int order) {
  return {lattice, observable_from_name(observable), variables, order};
}

Expansion by_graphs(const Problem& problem) {
  return derive(problem, {Engine::graphs, false, {}});
}

std::string listed(const std::vector<Rational>& numbers) {
  std::vector<std::string> texts(numbers.size());
  std::ranges::transform(numbers, texts.begin(), [](const Rational& number) { return to_string(number); });
  return joined(texts, " ");
}

std::string first_failure(const std::vector<Check>& checks) {
  const auto check = std::ranges::find(checks, Check::Outcome::failed, &Check::outcome);
  return check == checks.end() ? "" : check->name + ": " + check->cause;
}

const std::array exact_checks = {check_gaussian_limit, check_negative_components, check_large_n,
                                 check_field_shift};

Audit exact_audit(const Problem& problem, const Expansion& table) {
  Audit audit(problem, table);
  check_degrees(audit);
  for (const auto check : exact_checks) check(audit);
  return audit;
}

/// Each exact check must fail for a changed coefficient in every term that it claims to cover.
void check_claims(const Problem& problem) {
  CAPTURE(problem_key(problem));
  const Expansion table = by_graphs(problem);
  for (const auto check : exact_checks) {
    Audit sound(problem, table);
    check(sound);
    REQUIRE(first_failure(sound.checks()) == "");
    for (int n = 0; n <= table.order(); ++n) {
      for (std::size_t index = 0; index < table.orders[n].size(); ++index) {
        if (sound.evidence()[n][index] == 0) continue;
        Expansion changed = table;
        changed.orders[n][index].coefficient += Rational(1) / 1009;
        Audit damaged(problem, changed);
        check(damaged);
        CHECK(first_failure(damaged.checks()) != "");
      }
    }
  }
}

}  // namespace

TEST_CASE("closed walks have their published numbers") {
  // OEIS A002896, A002898, A002893 and A002899.
  CHECK(listed(closed_walks(named_lattice("sc"), 8)) == "1 0 6 0 90 0 1860 0 44730");
  CHECK(listed(closed_walks(named_lattice("triangular"), 7)) == "1 0 6 12 90 360 2040 10080");
  CHECK(listed(closed_walks(named_lattice("honeycomb"), 8)) == "1 0 3 0 15 0 93 0 639");
  CHECK(listed(closed_walks(named_lattice("fcc"), 5)) == "1 0 12 48 540 4320");
  CHECK(listed(closed_walks(complete_lattice(3), 7)) == listed(closed_walks(named_lattice("chain", {3}), 7)));
}

TEST_CASE("the exact limits hold on every kind of lattice") {
  const Lattice kagome = read_lattice_file(test::source_path("docs/examples/kagome.toml"));
  // A zigzag chain, whose steps from a site do not add up to zero.
  const TemporaryFolder folder;
  const Lattice zigzag =
      read_lattice_file(test::write_file(folder, "zigzag.toml",
                                         "cell = [[1]]\nsites = [[0], [0.25]]\nbonds = [{from=0, to=1}, "
                                         "{from=1, to=0, shift=[1], coupling=2}]"));
  for (const Lattice& lattice :
       {named_lattice("sc"), named_lattice("bcc"), named_lattice("honeycomb"), named_lattice("sc", {2, 3, 0}),
        named_lattice("square", {}, {1, Rational(-1) / 2}), named_lattice("triangular", {2, 3}),
        complete_lattice(5), hypercubic_lattice(0), kagome, with_extent(kagome, {2, 2}), zigzag}) {
    for (const std::string observable :
         {"free-energy", "chi1", "chi2", "chi3", "chi4", "chi6", "chi8", "mu2"}) {
      if (observable == "mu2" && !is_infinite(lattice)) continue;
      for (const Variables& variables : {vector_spins, field_spins}) {
        const bool many_legs = observable == "chi6" || observable == "chi8";
        const Problem problem = problem_of(lattice, observable, variables, many_legs ? 3 : 5);
        CAPTURE(problem_key(problem));
        CHECK(first_failure(exact_audit(problem, by_graphs(problem)).checks()) == "");
      }
    }
  }
}

TEST_CASE("each exact limit covers the terms that it claims to") {
  const Lattice sc = named_lattice("sc");
  for (const char* observable : {"free-energy", "chi2", "chi4", "mu2"}) {
    check_claims(problem_of(sc, observable, vector_spins, 6));
    check_claims(problem_of(hypercubic_lattice(0), observable, field_spins, 3));
    check_claims(problem_of(sc, observable, {Spins::vector, Links::scalar, true, {}}, 2));
  }
  check_claims(problem_of(named_lattice("triangular"), "chi6", vector_spins, 3));
  check_claims(problem_of(sc, "chi1", field_spins, 4));
  check_claims(problem_of(sc, "link2", {Spins::vector, Links::scalar, false, {}}, 4));
  check_claims(problem_of(sc, "overlap", {Spins::scalar, Links::scalar, true, {}}, 2));
  check_claims(problem_of(sc, "chi2", {Spins::joint, Links::fixed, false, {{1, false}, {3, true}}}, 3));
}

TEST_CASE("exact limits alone fix every term of the free energy, chi2 and mu2") {
  for (const char* observable : {"free-energy", "chi2", "mu2"}) {
    const Problem problem = problem_of(named_lattice("bcc"), observable, vector_spins, 8);
    const Audit audit = exact_audit(problem, by_graphs(problem));
    for (const auto& evidence : audit.evidence()) CHECK(std::ranges::count(evidence, 0) == 0);
  }
}

TEST_CASE("a changed coefficient or power fails, in every term, when the engines get no time") {
  const VerifyOptions hurried = {.seconds = 0, .derive = {}};
  for (const Problem& problem :
       {problem_of(named_lattice("sc"), "chi4", vector_spins, 5),
        problem_of(named_lattice("square"), "chi2", {Spins::vector, Links::scalar, true, {}}, 2)}) {
    const Expansion table = by_graphs(problem);
    REQUIRE(verify(problem, GivenTable{table}, hurried).verdict() == Verification::Verdict::passed);
    for (int n = 0; n <= table.order(); ++n) {
      for (std::size_t index = 0; index < table.orders[n].size(); ++index) {
        for (const bool power : {false, true}) {
          Expansion changed = table;
          Term& term = changed.orders[n][index];
          term.coefficient *= power ? 1 : 2;
          term.monomial[0].power += power ? 1 : 0;
          CHECK(verify(problem, GivenTable{changed}, hurried).verdict() == Verification::Verdict::failed);
        }
      }
    }
  }
}

TEST_CASE("a table with terms that nothing reaches does not pass") {
  const Problem problem = problem_of(named_lattice("sc"), "chi4", vector_spins, 6);
  const GivenTable table{by_graphs(problem)};
  const Verification hurried = verify(problem, table, {-1, {Engine::fastest, true, {}}});
  CHECK(hurried.verdict() == Verification::Verdict::incomplete);
  CHECK(hurried.confirmed + hurried.unchecked == hurried.terms);
  CHECK(verify(problem, table, {10, {Engine::fastest, true, {}}}).verdict() == Verification::Verdict::passed);
}
