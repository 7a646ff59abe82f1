#include <doctest/doctest.h>

#include "generator/engines/blocks/block_engine.hpp"
#include "generator/engines/graphs/graph_engine.hpp"

namespace lce::graphs {
namespace {

void check_agreement(const Lattice& lattice, const std::vector<std::string>& observables, Spins spins,
                     Links links, int order) {
  for (const std::string& observable : observables) {
    const Problem problem{lattice, observable_from_name(observable), {spins, links, false, {}}, order};
    CAPTURE(problem_key(problem));
    CHECK(derive_by_graphs(problem, {}) == derive_by_blocks({problem}, {}).front().series);
  }
}

TEST_CASE("the two engines agree for every N") {
  const std::vector<std::string> core = {"free-energy", "chi2", "chi4", "mu2"};
  check_agreement(named_lattice("sc"), core, Spins::vector, Links::fixed, 10);
  for (const Lattice& lattice : {named_lattice("bcc"), named_lattice("fcc"), named_lattice("honeycomb"),
                                 hypercubic_lattice(0), named_lattice("square", {}, {1, Rational(-1) / 2})}) {
    check_agreement(lattice, core, Spins::vector, Links::fixed, 7);
  }
  for (const Lattice& lattice :
       {named_lattice("sc", {2, 3, 0}), named_lattice("triangular", {2, 4}), complete_lattice(6)}) {
    check_agreement(lattice, {"free-energy", "chi2", "chi6", "chi8"}, Spins::vector, Links::fixed, 6);
  }
}

TEST_CASE("the two engines agree in a field") {
  check_agreement(named_lattice("triangular"), {"free-energy", "chi1", "chi3"}, Spins::field, Links::fixed,
                  7);
}

TEST_CASE("the two engines agree with dynamical links through order 8") {
  const std::vector<std::string> observables = {"free-energy", "chi2", "chi4", "mu2", "link1", "link2"};
  check_agreement(named_lattice("sc"), observables, Spins::scalar, Links::scalar, 8);
  check_agreement(named_lattice("triangular"), observables, Spins::scalar, Links::even, 8);
  check_agreement(named_lattice("square", {2, 3}), {"chi1", "link2"}, Spins::field, Links::scalar, 6);
}

}  // namespace
}  // namespace lce::graphs
