#include <doctest/doctest.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "tests/support/models.hpp"

namespace lce {
namespace {

std::string components_text(std::uint32_t mask) {
  std::string text;
  for (int a = 0; a < max_components; ++a) text += (mask >> a & 1) != 0 ? std::to_string(a + 1) : "";
  return text;
}

/// "-1 -23 Z3(1,2) O(3,4) (12) *2": sign changes, rotations, exchanges, and the conjugation unless it is
/// empty.
std::string symmetries_text(const std::string& file) {
  const Symmetries found = symmetries_of(test::model_of(file));
  std::vector<std::string> parts;
  parts.reserve(found.sign_changes.size());
  for (const std::uint32_t mask : found.sign_changes) parts.push_back("-" + components_text(mask));
  for (const auto& [first, second, order] : found.rotations)
    parts.push_back(
        fmt::format("{}({},{})", order == 0 ? "O" : fmt::format("Z{}", order), first + 1, second + 1));
  for (const std::uint32_t mask : found.exchanges) parts.push_back("(" + components_text(mask) + ")");
  if (found.conjugation != 0U)
    parts.push_back(found.conjugation ? "*" + components_text(*found.conjugation) : "*?");
  return fmt::format("{}", fmt::join(parts, " "));
}

std::string of_action(const std::string& fields, const std::string& action, const std::string& more = "") {
  return symmetries_text(fmt::format("[site]\nfields = '{}'\naction = '{}'\n{}", fields, action, more));
}

std::string on_sphere(const std::string& action, const std::string& more = "") {
  return symmetries_text(
      "[site]\nfields = { theta = [0, 'pi'], psi = [0, '2*pi'] }\ndensity = 'sin(theta)'\n"
      "spin = ['cos(theta)', 'sin(theta)*cos(psi)', 'sin(theta)*sin(psi)']\naction = '" +
      action + "'\n" + more);
}

std::string on_circle(const std::string& range, const std::string& more) {
  return symmetries_text("[site]\nfields = { t = [" + range + "] }\n" + more);
}

TEST_CASE("the symmetries of actions in real fields") {
  const std::string cubic = "x^2 + y^2 + u*(x^2 + y^2)^2 + w*(x^4 + y^4)";
  CHECK(of_action("x,y", cubic) == "-1 -2 Z4(1,2) (12)");
  CHECK(of_action("x,y", cubic, "[set]\nw = 0") == "-1 -2 O(1,2) (12)");
  CHECK(of_action("x,y", cubic, "hopping = [1, 'r']") == "-1 -2");
  CHECK(of_action("x,y", cubic, "hopping = ['2*r', 'r + r']") == "-1 -2 Z4(1,2) (12)");
  CHECK(of_action("x,y", "x^4 + 2*x^2*y^2 + y^4 + sqrt(1 + x*x + y*y)") == "-1 -2 O(1,2) (12)");
  CHECK(of_action("x,y", "x^4 + y^4 + x*y") == "-12 (12)");
  CHECK(of_action("x,y", "x^2 + y^2 + ((3*x + 4*y)/5)^4 + 2*((3*y - 4*x)/5)^4") == "-12");
  CHECK(of_action("x,y", "(x^2 + y^2)^2 + g*(x^3 - 3*x*y^2)") == "-2 Z3(1,2)");
  CHECK(of_action("x,y", "(x^2 + y^2)^2 + g*(y^3 - 3*y*x^2)") == "-1 Z3(2,1)");
  CHECK(of_action("x,y", "(x^2 + y^2)^4 + g*(x^3 - 3*x*y^2)^2") == "-1 -2 Z6(1,2)");
  CHECK(of_action("x,y,z", "(x^2 + y^2 + z^2 - 1)^2") == "-1 -2 -3 O(2,3) (123)");
  CHECK(of_action("x,y,z", "x^4 + y^4 + z^4 + g*x*y*z") == "-12 -13 (123)");
  CHECK(of_action("a,b,c,e", "(a^2 + b^2)^2 + u*(c^2 + e^2)^2 + w*(a^2 + b^2)*(c^2 + e^2)") ==
        "-1 -2 -3 -4 O(3,4) O(1,2) (12) (34)");
  CHECK(of_action("x,y", "(x^2 + y^2)^2", "magnetic_field = 'h'") == "-2");
  CHECK(of_action("x,y", "(x^2 + y^2)^2", "phase = 'h*y'") == "-1 *2");
  CHECK(of_action("x,y", "(x^2 + y^2)^2", "phase = 'y^2 + y'") == "-1 *?");
  CHECK(of_action("x", "x^4", "phase = 'h*x'") == "*1");
}

TEST_CASE("a tiny term breaks a symmetry") {
  CHECK(of_action("x,y", "(x^2 + y^2)^2 + 1e-100*x") == "-2");
  CHECK(of_action("x,y", "(x^2 + y^2)^2 + 1e-400*x*y") == "-12 (12)");
  CHECK(of_action("x,y", "(x^2 + y^2)^2 + exp(-1000)*x^2") == "-1 -2");
  CHECK(of_action("x,y", "(x^2 + y^2)^2", "hopping = [1, '1 + 1e-100']") == "-1 -2");
  CHECK(of_action("x,y", "(x^2 + y^2)^2", "spin = ['x + 1e-100', 'y']") == "-2");
  CHECK(of_action("x,y", "(x^2 + y^2)^2", "density = '1 + 1e-100*tanh(y)'") == "-1");
  CHECK(on_sphere("1e-100*sin(theta)*sin(psi)") == "-1 -2");
  CHECK(symmetries_text("site = { states = [1, -1], weights = [1, '1 + 1e-100'] }").empty());
  CHECK(symmetries_text("site = { states = [1, -1], phases = [0, 1e-100] }") == "*?");
}

TEST_CASE("the symmetries of compact variables") {
  CHECK(on_sphere("D*cos(theta)^2") == "-1 -2 -3 O(2,3) (23)");
  CHECK(on_sphere("D*(sin(theta)*cos(psi))^2 + D*(sin(theta)*sin(psi))^2") == "-1 -2 -3 O(2,3) (23)");
  CHECK(on_sphere("-h*cos(theta)") == "-2 -3 O(2,3) (23)");
  CHECK(on_sphere("D*sin(theta)^4*cos(4*psi)") == "-1 -2 -3 Z4(2,3) (23)");
  CHECK(on_sphere("0", "hopping = [1, 1, 'r']") == "-1 -2 -3");
  CHECK(on_sphere("psi") == "-1");
  const std::string planar = "spin = ['cos(t)', 'sin(t)']\n";
  CHECK(on_circle("0, '2*pi'", planar + "action = 'g*cos(5*t)'") == "-2 Z5(1,2)");
  CHECK(on_circle("0, '2*pi'", "spin = ['cos(2*t)', 'sin(2*t)']") == "-1 -2 O(1,2) (12)");
  CHECK(on_circle("0, '2*pi'", planar + "phase = '2*t'") == "-12 *1");
  CHECK(on_circle("0, '2*pi'", planar + "phase = 't/2'") == "*?");
  CHECK(on_circle("0, 'pi'", planar) == "-1");
  CHECK(on_circle("0, 6.283185307179586", planar).empty());
  CHECK(on_circle("'-a', 'a'", "") == "-1");
  CHECK(on_circle("0, 'inf'", "action = 't^2'").empty());
}

TEST_CASE("su3 is conjugated with its imaginary part") {
  CHECK(symmetries_text("site.model = 'su3'") == "*2");
  CHECK(symmetries_text("site.model = 'su3'\nset.mu = 0") == "-2");
  CHECK(symmetries_text("site.model = 'su3'\nset.eta = 0") == "-2 Z3(1,2)");
  CHECK(symmetries_text(R"file([site]
fields = { a = ["-pi", "pi"], b = ["-pi", "pi"] }
density = "(sin((a - b)/2)*sin((2*a + b)/2)*sin((a + 2*b)/2))^2"
spin = ["cos(a) + cos(b) + cos(a + b)", "sin(a) + sin(b) - sin(a + b)"]
action = "-2*eta*cosh(mu)*(cos(a) + cos(b) + cos(a + b))"
phase = "2*eta*sinh(mu)*(sin(a) + sin(b) - sin(a + b))")file") == "*2");
}

TEST_CASE("the symmetries of named models and listed states") {
  CHECK(symmetries_text("site.model = 'potts'\nset.q = 3") == "-2 Z3(1,2)");
  CHECK(symmetries_text("site.model = 'clock'\nset.q = 8") == "-1 -2 Z8(1,2) (12)");
  CHECK(symmetries_text("site = { model = 'clock', magnetic_field = 1 }\nset.q = 6") == "-2");
  CHECK(symmetries_text("site = { model = 'nvector', components = 3, hopping = '1,1,r' }") ==
        "-1 -2 -3 O(1,2) (12)");
  CHECK(symmetries_text("site = { model = 'phi4', components = 4, magnetic_field = 'h' }") ==
        "-2 -3 -4 O(2,3) (234)");
  CHECK(symmetries_text("site = { model = 'nvector', components = 2, magnetic_field = 1 }") == "-2");
  CHECK(symmetries_text("site.states = [[1, 1, 'a'], [1, -1, '-a'], [-1, 1, '-a'], [-1, -1, 'a']]") ==
        "-12 -13 (12)");
  CHECK(symmetries_text("[site]\nstates = [[1, 0], [-1, 1], [-1, -1]]\nweights = [2, 1, 1]\n"
                        "phases = [0, '1/2', '-1/2']") == "*2");
  CHECK(symmetries_text("site = { states = [1, 0, -1], weights = [3, 1, 3], phases = [0, 'pi', '2*pi'] }") ==
        "-1");
  CHECK(symmetries_text("site = { components = 2, joint = true }").empty());
  CHECK(symmetries_text("site.model = 'nvector'\nlink.states = [[[1, 2], [2, 3]]]") == "-12");
}

TEST_CASE("the search for symmetries gives up on a huge formula") {
  std::string action = "x^2 + y^2 + z^2 + w^2";
  for (int k = 1; k < 500; ++k) action += fmt::format(" + (x + {}*y + z/{} + w)^10", k, k + 1);
  const std::string found = of_action("x,y,z,w", action);
  CHECK((found.empty() || found == "-1234" || found == "-1234 (14)"));
  CHECK(of_action("x,y", "(x^2 + y^2 + 1)^1000") == "-1 -2 O(1,2) (12)");
}

}  // namespace
}  // namespace lce
