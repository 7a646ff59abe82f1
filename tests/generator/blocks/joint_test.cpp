#include <doctest/doctest.h>
#include <fmt/format.h>

#include <random>

#include "generator/engines/blocks/joint/joint_numbers.hpp"
#include "generator/engines/blocks/joint/joint_program.hpp"
#include "generator/engines/blocks/summing/ledger.hpp"
#include "generator/engines/graphs/graph_engine.hpp"
#include "generator/expansion/model_series.hpp"
#include "runtime/algebra/evaluated.hpp"
#include "runtime/algebra/program/running.hpp"
#include "runtime/models/cumulants.hpp"
#include "runtime/system/files.hpp"
#include "tests/support/models.hpp"

namespace lce::blocks {
namespace {

Problem joint_problem(const Model& model, const Lattice& lattice, const std::string& observable, int order) {
  return with_symmetries(with_model({lattice, observable_from_name(observable), {}, order}, model), model);
}

std::vector<Rational> by_method(const Problem& problem, JointMethod method, const Model& model) {
  return exact_results(joint_program(problem, method, {}), exact_values(model), 0);
}

/// The graph engine knows no symmetry but the signs of single components.
void check_against_graphs(const std::string& site, const Lattice& lattice, const std::string& observable,
                          int order) {
  const Model model = test::model_of("[site]\n" + site);
  const Problem problem = joint_problem(model, lattice, observable, order);
  CAPTURE(site);
  CAPTURE(problem_key(problem));
  const std::vector<Rational> expected = numbers_by_graphs(problem, exact_values(model), {});
  CHECK(by_method(problem, JointMethod::table, model) == expected);
  if (observable != "mu2" && count_of_link_kinds(lattice) == 1)
    CHECK(by_method(problem, JointMethod::contraction, model) == expected);
}

/// A few random states and their images under random changes of sign and, perhaps, an exchange.
std::string random_symmetric_states(std::mt19937& random, int components) {
  std::map<std::vector<int>, int> weights;
  const unsigned signs[] = {static_cast<unsigned>(random() % 8), static_cast<unsigned>(random() % 8)};
  const int exchanged = static_cast<int>(random() % components);
  for (int seed = 0; seed < 3; ++seed) {
    std::vector<std::vector<int>> orbit(1);
    for (int a = 0; a < components; ++a) orbit[0].push_back(static_cast<int>(random() % 7) - 3);
    for (std::size_t next = 0; next < orbit.size(); ++next) {
      std::vector images(3, orbit[next]);
      for (int a = 0; a < components; ++a) {
        for (const int i : {0, 1}) images[i][a] *= (signs[i] >> a & 1) != 0 ? -1 : 1;
      }
      std::swap(images[2][0], images[2][exchanged]);
      for (const std::vector<int>& image : images) {
        if (std::ranges::count(orbit, image) == 0) orbit.push_back(image);
      }
    }
    for (const std::vector<int>& state : orbit) weights[state] += seed + 1;
  }
  std::string states, listed;
  for (const auto& [state, weight] : weights) {
    states += '[';
    for (const int entry : state) states += std::to_string(entry) + ',';
    states += "],";
    listed += std::to_string(weight) + ',';
  }
  return fmt::format("states = [{}]\nweights = [{}]\n", states, listed);
}

TEST_CASE("random measures with random symmetries: the table and the contraction agree with the graphs") {
  std::mt19937 random(14);
  const std::vector<Lattice> lattices = {named_lattice("sc"), named_lattice("triangular"),
                                         named_lattice("square", {2, 3}), complete_lattice(4),
                                         hypercubic_lattice(9)};
  const std::vector<std::string> observables = {"free-energy", "chi1", "chi2", "chi2", "chi3", "chi4"};
  for (int trial = 0; trial < 60; ++trial) {
    const int components = 2 + trial % 2;
    std::string site = random_symmetric_states(random, components);
    site += fmt::format("along = {}\n", 1 + random() % components);
    if (trial % 3 == 0) site += components == 2 ? "hopping = [3, 3]\n" : "hopping = [-2, -2, \"1/3\"]\n";
    check_against_graphs(site, lattices[random() % lattices.size()],
                         observables[random() % observables.size()], 8 - components);
  }
}

TEST_CASE("lines in a complex basis give the series of measures with rotations") {
  for (const char* site : {"model = 'potts'\n[set]\nq = 3", "model = 'clock'\nalong = 2\n[set]\nq = 3",
                           "model = 'clock'\n[set]\nq = 5", "model = 'clock'\nalong = 2\n[set]\nq = 6",
                           "model = 'nvector'\ncomponents = 3\nhopping = [1, 1, 2]\nalong = 2",
                           "model = 'nvector'\ncomponents = 3\nhopping = [2, 1, 1]",
                           "model = 'nvector'\ncomponents = 4\nhopping = [1, 3, 1, 3]"}) {
    const Model model = test::model_of(std::string("[site]\n") + site);
    REQUIRE(!symmetries_of(model).rotations.empty());
    for (const char* observable : {"free-energy", "chi2", "chi3", "chi4", "mu2"})
      check_against_graphs(site, named_lattice("triangular"), observable, 6);
    check_against_graphs(site, named_lattice("square", {}, {1, Rational(-1) / 2}), "mu2", 5);
  }
}

TEST_CASE("past the reach of the graphs, both methods give the O(N) series and the four-state clock") {
  const Model isotropic = test::model_of("[site]\nmodel = 'nvector'\ncomponents = 3");
  const Problem vector = with_model({named_lattice("sc"), observable_from_name("chi2"), {}, 14}, isotropic);
  Model joint = isotropic;
  joint.joint = true;
  Problem cubic = with_model(vector, joint);
  cubic.variables.symmetries = Symmetries{{}, {}, {0b111}};
  // The clock is two Ising spins at half the coupling, and its first component is their mean.
  const Model clock = test::model_of("[site]\nmodel = 'clock'\n[set]\nq = 4"),
              ising = test::model_of("[site]\nmodel = 'ising'");
  std::vector<Rational> halved = evaluated(derive(with_model(vector, ising), {}), exact_values(ising));
  for (int n = 0; n <= vector.order; ++n) halved[n] /= power(Integer(2), n + 1);
  for (const JointMethod method : {JointMethod::table, JointMethod::contraction}) {
    CHECK(by_method(cubic, method, isotropic) == evaluated(derive(vector, {}), exact_values(isotropic)));
    CHECK(by_method(joint_problem(clock, vector.lattice, "chi2", 14), method, clock) == halved);
  }
}

TEST_CASE("the polynomials in joint cumulants are those of the graph engine") {
  for (const Lattice& lattice : {hypercubic_lattice(0), named_lattice("triangular", {2, 4})}) {
    for (const char* observable : {"free-energy", "chi2"}) {
      const Variables variables{
          Spins::joint, Links::fixed, false, {{1, false}, {Rational(3) / 4, true}, {1, false}}, 2};
      const Problem problem{lattice, observable_from_name(observable), variables, 5};
      CHECK(derive_by_blocks({problem}, {}).front().series == derive_by_graphs(problem, {}));
    }
  }
}

TEST_CASE("hopping strengths and another field axis work with dynamical links") {
  const Model model = test::model_of(
      "[site]\nstates = [[1, 2], [-1, 0], [0, -1]]\nhopping = [2, -3]\nalong = 2\n[link]\nmodel = 'diluted'");
  const Problem problem = joint_problem(model, named_lattice("square"), "chi2", 5);
  CHECK(numbers_by_blocks(problem, exact_values(model), {}) ==
        numbers_by_graphs(problem, exact_values(model), {}));
}

TEST_CASE("a checkpoint that the plain filler wrote for listed states is taken up") {
  const Model model = test::model_of("[site]\nmodel = 'potts'\n[set]\nq = 3");
  const Problem problem = joint_problem(model, named_lattice("sc"), "chi2", 8);
  Problem plain = problem;
  plain.variables.symmetries.reset();
  const Job job = plan_jobs({plain}).front();
  const TemporaryFolder folder;
  std::vector<std::filesystem::path> spent;
  const WorkOptions work{.checkpoints = folder.path(), .spent_checkpoints = &spent};
  const PartialHeader header{job_fingerprint(job, list_units(job.bounds, 1)), {}, "{}"};
  write_atomically(CheckpointFile(header, work, checkpoint_extension).path(),
                   tally_text(header, {job.task.empty_table()}));
  CHECK(numbers_by_blocks(problem, exact_values(model), work) ==
        by_method(problem, JointMethod::table, model));
  CHECK(spent == std::vector{CheckpointFile(header, work, checkpoint_extension).path()});
}

/// Doubles, until `sums_left` skeletons have been added.
struct InterruptedRing : lce_kernels_1::PlainRing<double> {
  mutable long sums_left;
  void add_scaled(double& sum, std::uint32_t constant, double a) const {
    if (--sums_left < 0) throw std::runtime_error("interrupted");
    PlainRing::add_scaled(sum, constant, a);
  }
};

TEST_CASE("an interrupted contraction goes on from its checkpoint") {
  const Model model = test::model_of("[site]\nmodel = 'potts'\n[set]\nq = 3");
  const Program program = joint_program(joint_problem(model, named_lattice("sc"), "free-energy", 13),
                                        JointMethod::contraction, {});
  constexpr long plenty = 1'000'000'000;
  InterruptedRing ring{{0, {}}, plenty};
  for (const Rational& constant : constants_of(program)) ring.constants.push_back(to_double(constant));
  const std::vector<double> slots(1 + program.symbols.size(), 1);
  const ContractionOptions options{.threads = 1, .checkpoint_seconds = 0};
  const std::vector<double> whole = run_on_threads(program, ring, slots, options);
  const long needed = plenty - ring.sums_left, for_adding_shares = static_cast<long>(251 * whole.size());
  ring.sums_left = needed - for_adding_shares - 20;
  CHECK_THROWS_WITH(run_on_threads(program, ring, slots, options), "interrupted");
  ring.sums_left = plenty;
  CHECK(run_on_threads(program, ring, slots, options) == whole);
  CHECK(plenty - ring.sums_left < needed - 50);
}

TEST_CASE("a ball comes back from a checkpoint as it was") {
  Ball third, copy;
  arb_set_fmpq(third, (Rational(-1) / 3).get(), 200);
  std::istringstream line(line_of(std::vector{Ball(), third}));
  read_number(line, copy);
  CHECK(arb_is_zero(copy) != 0);
  read_number(line, copy);
  CHECK(arb_equal(copy, third) != 0);
}

}  // namespace
}  // namespace lce::blocks
