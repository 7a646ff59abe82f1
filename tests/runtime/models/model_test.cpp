#include <doctest/doctest.h>

#include "runtime/models/cumulants.hpp"
#include "runtime/models/formulas.hpp"
#include "runtime/models/model_names.hpp"
#include "runtime/models/quantity.hpp"
#include "tests/support/models.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/symbols.hpp"

namespace lce {
namespace {

using test::model_of;
using Names = std::vector<std::string>;

std::string exact_text(const std::string& file, const Names& symbols) {
  std::string text;
  for (const Real& value : symbol_values(model_of(file), test::symbols_named(symbols), 64)) {
    text += (text.empty() ? "" : " ") + (value.is_exact() ? to_string(value.exact()) : "inexact");
  }
  return text;
}

void check_same_values(const std::string& first, const std::string& second, const Names& symbols) {
  const std::vector<Real> left = symbol_values(model_of(first), test::symbols_named(symbols), 100);
  const std::vector<Real> right = symbol_values(model_of(second), test::symbols_named(symbols), 100);
  for (std::size_t i = 0; i < symbols.size(); ++i) {
    CAPTURE(symbols[i]);
    CHECK(std::abs((left[i] - right[i]).to_double()) < 1e-20);
  }
}

TEST_CASE("named models have their textbook cumulants") {
  CHECK(exact_text("site.model = 'ising'", {"v2", "v4", "v6", "v8", "N"}) == "1 -2 16 -272 1");
  CHECK(exact_text("site = {model = 'nvector', components = 3}", {"v2", "v4", "v6"}) == "1/3 -2/15 16/63");
  CHECK(exact_text("site.model = 'saw'", {"v2", "v4", "v6", "N"}) == "1 -3 30 0");
  CHECK(exact_text("site.model = 'Gaussian'", {"v2", "v4"}) == "1 0");
  CHECK(exact_text("site.model = 'blume-capel'\nset.delta = 0", {"v2", "v4"}) == "2/3 -2/3");
  const std::string ising = "site.model = 'ising'\n";
  CHECK(exact_text(ising + "link.model = 'plus-minus'\nset = {p = 0.75, J = 2}", {"g1", "g2", "g3"}) ==
        "1 3 -6");
  CHECK(exact_text(ising + "link.model = 'diluted'\nset.p = '1/3'", {"g1", "g2", "g3"}) == "1/3 2/9 2/27");
  CHECK(exact_text(ising + "link.model = 'uniform'\nset.low = 0", {"g1", "g2", "g3", "g4"}) ==
        "1/2 1/12 0 -1/120");
  CHECK(exact_text(ising + "link.model = 'gaussian'\nset.mean = 2", {"g1", "g2", "g3", "R"}) == "2 1 0 1");
}

TEST_CASE("gamma is a function until a scan varies it") {
  const std::string file = "site.vertices = 'v2=gamma(1-a), rest=0'";
  CHECK(open_parameters(model_of(file)) == Names{"a"});
  CHECK(open_parameters(model_of(file, {"gamma"})) == Names{"a", "gamma"});
  CHECK(possible_parameters(read_model_file(read_toml(LineReader("model.toml", file))), {}) ==
        Names{"N", "a", "gamma"});
}

TEST_CASE("formulas for families agree with their listed states") {
  check_same_values("site.model = 'spin'\nset.S = 1.5", "site.states = [-1, '-1/3', '1/3', 1]",
                    {"v2", "v4", "v12"});
  std::string pentagon = "site.states = [";
  for (const char k : {'0', '2', '4', '6', '8'})
    pentagon += std::string("['cos(") + k + "pi/5)', 'sin(" + k + "pi/5)'],";
  check_same_values("site.model = 'clock'\nset.q = 5", pentagon + "]",
                    {"v2_0", "v5_0", "v3_2", "v1_4", "v4_6", "v2_1"});
  CHECK(variables_of(model_of(pentagon + "]")).components.at(1).even);
  check_same_values("site.model = 'clock'\nset.q = 99", "site = {model = 'nvector', components = 2}",
                    {"v4_2", "v3_1", "v0_8"});
}

TEST_CASE("Potts states are the corners of a regular simplex") {
  for (int q = 4; q <= 9; ++q) {
    const Model model = model_of("site.model = 'potts'\nset.q = " + std::to_string(q));
    const auto& simplex = std::get<States>(model.site.form);
    Calculator calculator(model, 64);
    for (int s = 0; s < q; ++s) {
      for (int t = 0; t <= s; ++t) {
        Quantity product;
        for (int a = 0; a < q - 1; ++a) {
          product = product + calculator.evaluate(simplex.metric[a], "") *
                                  calculator.evaluate(simplex.states[s][a], "") *
                                  calculator.evaluate(simplex.states[t][a], "");
        }
        CHECK((product * (q - 1)).equals(s == t ? q - 1 : -1));
      }
    }
    const std::vector<Component> components = variables_of(model).components;
    CHECK(components.front().metric == 1);
    CHECK(std::count_if(components.begin(), components.end(), [](const Component& c) { return c.even; }) ==
          (q - 1) / 2);
  }
}

TEST_CASE("closed forms in open parameters give the values of the concrete model") {
  for (const auto& [file, name] : {std::pair("site.model = 'spin'", "S"),
                                   {"site.model = 'nvector'", "N"},
                                   {"site.model = 'blume-capel'", "delta"},
                                   {"site.vertices = 'v2=a, v6=b^2, rest=0'\nset.b = '1 + a'", "a"}}) {
    const Model open = model_of(file, {name});
    CHECK(open_parameters(open) == Names{name});
    const Formulas formulas = closed_forms(open, test::symbols_named({"v6"}));
    const Model point = with_parameters(open, {{name, 2.5}});
    const Quantity value =
        Calculator(point, 100)
            .evaluate(pruned(formulas.program, formulas.results.at(site_cumulant({6}))), "");
    CHECK(std::abs((value.number.value_or(0) - symbol_values(point, test::symbols_named({"v6"}), 100).front())
                       .to_double()) < 1e-20);
  }
  CHECK(closed_forms(model_of("link.model = 'diluted'", {"p"}), test::symbols_named({"v2", "g2"}))
            .nonnegative.size() == 1);
  CHECK(closed_forms(model_of("site.action = 'phi^4'"), test::symbols_named({"v2", "d"})).results.empty());
}

TEST_CASE("a measure counts as even only where that is proved") {
  const auto spins = [](const std::string& action) {
    return variables_of(model_of("site.action = '" + action + "'\nset.h = 0")).spins;
  };
  for (const char* action : {"phi^4 + h*phi", "(phi - a)^2*(phi + a)^2 + h", "exp(phi) + exp(-phi) + h",
                             "phi*sinh(phi) + h", "abs(phi - 1)^1.5 + abs(1 + phi)^1.5 + h"}) {
    CHECK(spins(action) == Spins::scalar);
  }
  for (const char* action : {"phi^4 + a*phi + h", "phi^4 + 1e-500*phi + h", "phi^2 + abs(phi - 99) + phi + h",
                             "phi*abs(phi) + h"}) {
    CHECK(spins(action) == Spins::field);
  }
  CHECK(variables_of(model_of("link.model = 'plus-minus'", {"J"})).links == Links::even);
  CHECK(variables_of(model_of("link.model = 'plus-minus'", {"p"})).links == Links::scalar);
  CHECK(variables_of(model_of("link.model = 'uniform'\nset = {low = '-w', high = 'w'}")).links ==
        Links::even);
  CHECK(variables_of(model_of("site = {states = [1, 1, -1], weights = [1, 1, 2]}")).spins == Spins::scalar);
  CHECK(variables_of(model_of("site.vertices = 'v1=0, v2=1'")).spins == Spins::field);
  CHECK(variables_of(model_of("site.vertices = 'v1=0, v2=1, rest=0'")).spins == Spins::scalar);
}

TEST_CASE("numbers stay exact through formulas") {
  const auto v2 = [](const std::string& formula) {
    return exact_text("site.vertices.v2 = '" + formula + "'", {"v2"});
  };
  CHECK(v2("2*-3+4") == "-2");
  CHECK(v2("sqrt(9/4) + (8/27)^(-2/3) + exp(0) + log(1) + abs(-1)") == "23/4");
  CHECK(v2("sqrt(2)") == "inexact");
  CHECK(v2("(-1)^(10^30 + 1)") == "-1");
  CHECK_REFUSAL(v2("9^(9^(9^9))"), "too long");
  CHECK_REFUSAL(v2("1/(1 - 1)"), "division by zero");
  CHECK_REFUSAL(v2("0^-1"), "division by zero");
  CHECK_REFUSAL(v2("sqrt(-1)"), "root of a negative");
  CHECK_REFUSAL(v2("log(0)"), "logarithm");
}

TEST_CASE("a bad model file is refused with its line") {
  const std::string square = "[site]\nstates = [[1, 0], [0, 1]]\n";
  CHECK_REFUSAL(model_of(square + "weights = [1,\n'1 - sqrt(2)']"),
                "line 4: weights: the weight of state 2 is negative");
  CHECK_REFUSAL(model_of(square + "weights = [0, 0]"), "every weight is zero");
  CHECK_REFUSAL(model_of(square + "weights = [1]"), "line 3: weights: 1 weights for 2 states");
  CHECK_REFUSAL(model_of(square + "weight = [1, 1]"), "line 3: unknown key 'weight': did you mean 'weights'");
  CHECK_REFUSAL(model_of(square + "components = 3"), "line 3: components contradicts");
  CHECK_REFUSAL(model_of(square + "model = 'ising'"), "contradict each other");
  CHECK_REFUSAL(model_of("[site]\nstates = [[1, 0],\n[1]]"), "line 3: states: states of unequal size");
  CHECK_REFUSAL(model_of("[site]\nstates = []"), "from 1 to");
  CHECK_REFUSAL(model_of(square + "[link]\nstates = [[[0, 1], [-1, 0]]]"), "line 4: states: transposition");
  CHECK_REFUSAL(model_of(square + "[link]\nstates = [[[0, 1], [0, 0]], [[0, 0], [1, 0]]]\nweights = [1, 2]"),
                "transposition");
  CHECK_REFUSAL(model_of(square + "[link]\nstates = [[[0, 1], [1]]]"), "square");
  CHECK_REFUSAL(model_of(square + "[link]\nstates = [[1, 1, 1]]"),
                "act on 3 components, but the spins have 2");
  CHECK_REFUSAL(model_of("version = 2\n" + square), "version 1 only");
  std::string huge = "site.states = [";
  for (int s = 0; s < 2000; ++s) huge += "'1e9999',";
  CHECK_REFUSAL(model_of(huge + "]"), "digits in all");
  CHECK_REFUSAL(model_of(""), "needs a [site] or a [link]");
  CHECK_REFUSAL(model_of("site.action = 'a*phi^2'\nset = {a = 'b', b = 'a + 1'}"), "in terms of itself");
  CHECK_REFUSAL(model_of("site.action = 'a*phi^2'\nset.a = 'phi'"), "variable of an action");
  CHECK_REFUSAL(model_of("site.model = 'phi4'", {"sigma"}), "unknown parameter 'sigma'");
}

}  // namespace
}  // namespace lce
