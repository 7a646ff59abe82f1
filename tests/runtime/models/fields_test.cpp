#include <doctest/doctest.h>

#include <cmath>

#include "runtime/models/cumulants.hpp"
#include "tests/support/models.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/symbols.hpp"

namespace lce {
namespace {

Model site_model(const std::string& keys, const std::vector<std::string>& varied = {}) {
  return test::model_of("[site]\n" + keys, varied);
}

double site_cumulant_of(const std::string& keys, const std::string& name) {
  return symbol_values(site_model(keys), test::symbols_named({name}), 64).front().to_double();
}

TEST_CASE("a file describes an integral over fields") {
  const Model model = site_model(
      "fields = { r = [0, inf], 'θ' = ['-a', 'a'] }\nspin = ['r*cos(θ)', 'r*sin(θ)', 'i']\ndensity = 'r'\n"
      "action = 'g*r^2'\nphase = 'mu*θ'\nhopping = [1, 1, 'c']\nalong = 3\n[set]\ng = 2");
  const auto& integral = std::get<FieldIntegral>(model.site.form);
  CHECK(integral.fields.at(1).name == "theta");
  CHECK((integral.fields[0].low && !integral.fields[0].high));
  CHECK(open_parameters(model) == std::vector<std::string>{"a", "c", "i", "mu"});
  CHECK(describe(model) == "integral over r and theta, hopping (1, 1, c), along 3, g = 2");
  CHECK(has_phase(model));
  const Variables variables = variables_of(model);
  CHECK(variables.spins == Spins::joint);
  CHECK(variables.components.size() == 3);
  CHECK(variables.along == 2);
}

TEST_CASE("one real field is a plain action") {
  CHECK(site_cumulant_of("fields = ['x']\naction = '(x - 3)^2/2'", "v1") == 3);
  CHECK(variables_of(site_model("fields = 'x'\naction = 'x^4'")).spins == Spins::scalar);
  CHECK(variables_of(site_model("action = 'phi^4'\nphase = 'h*phi'")).spins == Spins::field);
}

TEST_CASE("an isotropic spin is joint only if its hopping strengths differ") {
  const std::string heisenberg = "model = 'nvector'\ncomponents = 3\nalong = 3\n";
  CHECK(variables_of(site_model(heisenberg)).spins == Spins::vector);
  CHECK(variables_of(site_model(heisenberg + "hopping = ['r', 'r', 'r']")).spins == Spins::vector);
  CHECK(site_model(heisenberg + "hopping = [1, 1, 1]").hopping.empty());
  const Variables xxz = variables_of(site_model(heisenberg + "hopping = '1, 1, r'"));
  CHECK((xxz.spins == Spins::joint && xxz.along == 2 && xxz.components.at(0).even));
}

TEST_CASE("each component of a Potts spin has the second moment 1/(q - 1) if it is measured") {
  CHECK(site_cumulant_of("model = 'potts'\nalong = 2\n[set]\nq = 4", "v0_2_0") == doctest::Approx(1.0 / 3));
  CHECK(site_cumulant_of("model = 'potts'\nalong = 3\n[set]\nq = 4", "v0_0_2") == doctest::Approx(1.0 / 3));
}

TEST_CASE("a magnetic field gives the textbook magnetisations") {
  const double h = 0.5, up = std::exp(h);
  const auto check = [&](const std::string& keys, const std::string& name, double expected) {
    CAPTURE(keys);
    CHECK(site_cumulant_of("magnetic_field = '1/2'\n" + keys, name) ==
          doctest::Approx(expected).epsilon(1e-12));
  };
  check("model = 'ising'", "v1", std::tanh(h));
  check("model = 'nvector'", "v1", std::tanh(h));
  check("model = 'spin'\n[set]\nS = 1", "v1", (up - 1 / up) / (up + 1 + 1 / up));
  check("model = 'gaussian'", "v1", h);
  check("action = 'phi^2'", "v1", h / 2);
  check("vertices = 'v2=1, v4=-2*v2, rest=0'", "v1", h - 2 * h * h * h / 6);
  check("vertices = 'v2=1, v4=-2, rest=0'", "v2", 1 - h * h);
  for (const int q : {3, 4}) {
    const double other = std::exp(-h / (q - 1));
    check("model = 'potts'\n[set]\nq = " + std::to_string(q), q == 3 ? "v1_0" : "v1_0_0",
          (up - other) / (up + (q - 1) * other));
  }
}

TEST_CASE("a magnetic field that is 0 changes nothing") {
  const Model model = site_model("model = 'nvector'\ncomponents = 2.5\nmagnetic_field = 'h'\n[set]\nh = 0");
  CHECK(describe(model) == "nvector, N = 5/2");
  CHECK(variables_of(model).spins == Spins::vector);
}

TEST_CASE("the variables of an O(N) spin in a field do not take the names of parameters") {
  const Model model = site_model("model = 'nvector'\ncomponents = 3\nmagnetic_field = 'cos(theta)'");
  CHECK(open_parameters(model) == std::vector<std::string>{"theta"});
  CHECK(std::get<FieldIntegral>(model.site.form).fields.at(0).name != "theta");
}

TEST_CASE("bad fields, phases and hopping strengths are refused with the cause") {
  const std::string plane = "fields = 'x,y'\naction = 'x^4 + y^4'\n";
  for (const auto& [keys, cause] : std::vector<std::pair<std::string, std::string>>{
           {"fields = 'a,b,c,e,f'", "1 to 4 fields, not 5"},
           {"fields = []", "1 to 4 fields, not 0"},
           {"fields = ['x', 'x']", "x is given twice"},
           {"fields = ['N']", "N is the number of components"},
           {"fields = ['exp']", "exp is a function"},
           {"fields = ['x^2']", "is not a name"},
           {"fields = 'x,y'\naction = 'x^2'", "does not fall off with y"},
           {"fields = 'x,y'\naction = 'x^2 + y^2 + phi^4'", "phi is none of the fields"},
           {"fields = { x = [0, 1], y = [0, 'x'] }", "a limit cannot depend on the field x"},
           {"fields = { x = [1, 0] }", "ends before it starts"},
           {"fields = { x = [1, 1] }", "range of x is empty"},
           {"fields = { x = ['inf', 0] }", "not the reverse"},
           {"fields = { x = [0] }", "expected two limits"},
           {plane + "[set]\nx = 1", "cannot be set or varied"},
           {plane + "hopping = [1, 'x']", "x is a field"},
           {plane + "magnetic_field = 'y'", "y is a field"},
           {plane + "hopping = [1, 2, 3]", "it has 3, and the spin has 2 components"},
           {plane + "along = 3", "there is no component 3"},
           {plane + "along = 0", "from 1 to 32"},
           {plane + "spin = ['x']\ncomponents = 2", "which has N = 1"},
           {plane + "model = 'ising'", "does not go with 'model'"},
           {plane + "weights = [1]", "weights need a list of states"},
           {plane + "phases = [1]", "phases need a list of states"},
           {plane + "field = true", "this spin has several"},
           {"spin = ['x']", "needs 'fields'"},
           {"states = [1, -1]\nphase = 1", "take lists of 'weights' and 'phases'"},
           {"states = [1, -1]\nphases = [1]", "1 phases for 2 states"},
           {"model = 'nvector'\ncomponents = 'N'\nhopping = [1, 2]", "must be set to a whole number"},
           {"model = 'nvector'\nhopping = [1, 2]\n[link]\nstates = [[1, 2]]", "into their states"},
           {"model = 'phi4'\nmagnetic_field = 'phi'", "cannot depend on phi"},
           {"model = 'saw'\nmagnetic_field = 1", "whole number of components"},
           {"model = 'spin'\nmagnetic_field = 1", "S must be set"},
           {"vertices = 'v2=1'\nmagnetic_field = 1", "must end in rest=0"},
           {"vertices = 'v2=1, v4=1, rest=0'\ncomponents = 2\nmagnetic_field = 1", "only for N = 1"},
           {"magnetic_field = 1", "lce derive --field"}}) {
    const std::string refusal = test::refusal_of([&, &text = keys] { site_model(text); });
    CHECK_MESSAGE(refusal.find(cause) != std::string::npos, refusal);
  }
  CHECK_REFUSAL(site_model(plane, {"y"}), "cannot be set or varied");
}

}  // namespace
}  // namespace lce
