#include "runtime/models/named_models.hpp"

#include <lce/error.hpp>

#include "runtime/input/text_file.hpp"
#include "runtime/system/suggest.hpp"

namespace lce {
namespace {

Expression built_in(const std::string& text) {
  return parse_expression(text, "a named model");
}

Expression ratio(long above, long below) {
  return built_in(std::to_string(above) + "/" + std::to_string(below));
}

States scalar_states(std::initializer_list<std::pair<const char*, const char*>> values_and_weights) {
  States listed;
  for (const auto& [value, weight] : values_and_weights) {
    listed.states.push_back({built_in(value)});
    listed.weights.push_back(built_in(weight));
  }
  return listed;
}

/// Adds to the q Potts spins the component that tells the states [first, middle) from [middle, last), and
/// then those within each part.
///
/// For states s and t, Phi_s . Phi_t = q/(q-1) (delta_st - 1/q), and delta_st - 1/q = sum_w w_s w_t / |w|^2
/// over any orthogonal basis of the vectors w with sum_s w_s = 0. Each w gives a component. These w have
/// rational entries, and one that tells just two states apart is even.
void add_simplex_components(States& simplex, int first, int middle, int last) {
  const long q = static_cast<long>(simplex.states.size());
  const long left = middle - first;
  const long right = last - middle;
  for (int s = 0; s < q; ++s) {
    simplex.states[s].push_back(s < first || s >= last ? ratio(0, 1)
                                : s < middle           ? ratio(1, 1)
                                                       : ratio(-left, right));
  }
  simplex.metric.push_back(ratio(q * right, (q - 1) * left * (left + right)));
  for (const auto& [from, to] : {std::pair(first, middle), std::pair(middle, last)}) {
    if (to - from > 1) add_simplex_components(simplex, from, from + (to - from == 2 ? 1 : 2), to);
  }
}

States simplex_states(int q) {
  States simplex{std::vector<std::vector<Expression>>(q), std::vector<Expression>(q, ratio(1, 1)), {}};
  add_simplex_components(simplex, 0, 1, q);
  return simplex;
}

/// It has q as a parameter, which may have any real value from 2 on, and no list of states.
Measure open_potts_model(const std::string& origin) {
  return {
      Family{Family::Kind::potts}, origin, "potts", {{built_in("q - 2"), origin + ": q must be at least 2"}}};
}

Measure discrete_model(const std::string& name, long q, const std::string& origin) {
  if (name == "potts" && (q < 2 || q > max_listed_potts_states)) return open_potts_model(origin);
  if (q < 2 || q > max_clock_corners) {
    throw InputError(origin + ": " + name + " needs a whole number q from 2 to " +
                     std::to_string(max_clock_corners) + ", as in @(set=q=3)");
  }
  Measure measure{Family{Family::Kind::clock, static_cast<int>(q)}, origin,
                  name + ", q = " + std::to_string(q)};
  if (name == "potts" || q <= 3) measure.potts_states = static_cast<int>(q);
  // The 3-state Potts model is the 3-state clock, whose moments are rational without a metric.
  if (q == 2 || (name == "potts" && q > 3)) measure.form = simplex_states(static_cast<int>(q));
  return measure;
}

/// W has the eigenvalues exp(i theta1), exp(i theta2) and exp(-i (theta1 + theta2)). By Weyl's formula the
/// Haar density is the squared Vandermonde determinant of these. With L = Tr W the weight is exp(eta (e^mu L
/// + e^-mu L*)) = exp(2 eta (cosh(mu) Re L + i sinh(mu) Im L)).
FieldIntegral su3_class_integral() {
  const std::string real = "(cos(theta1) + cos(theta2) + cos(theta1 + theta2))";
  const std::string imaginary = "(sin(theta1) + sin(theta2) - sin(theta1 + theta2))";
  return {{{"theta1", built_in("-pi"), built_in("pi")}, {"theta2", built_in("-pi"), built_in("pi")}},
          {built_in(real), built_in(imaginary)},
          built_in("(sin((theta1 - theta2)/2)*sin((2*theta1 + theta2)/2)*sin((theta1 + 2*theta2)/2))^2"),
          built_in("-2*eta*cosh(mu)*" + real),
          built_in("2*eta*sinh(mu)*" + imaginary)};
}

}  // namespace

std::vector<std::string> site_model_names() {
  return {"ising", "spin",        "nvector", "saw",   "gaussian", "phi4",
          "phi6",  "blume-capel", "clock",   "potts", "su3"};
}

std::vector<std::string> link_model_names() {
  return {"plus-minus", "gaussian", "uniform", "diluted"};
}

bool needs_state_count(const std::string& name) {
  return lower_case(name) == "clock" || lower_case(name) == "potts";
}

Measure named_site_model(const std::string& name, long q, const std::string& origin) {
  const std::string known = lower_case(name);
  const std::string quartic = "phi^2 + lambda*(phi^2 - 1)^2";
  if (needs_state_count(known)) return discrete_model(known, q, origin);
  Measure measure{{}, origin, known};
  if (known == "ising") {
    measure.form = scalar_states({{"1", "1"}, {"-1", "1"}});
  } else if (known == "spin") {
    measure.form = Family{Family::Kind::spin};
    measure.conditions = {{built_in("2*S - 1"), origin + ": S must be one of 1/2, 1, 3/2, ...", true}};
  } else if (known == "nvector" || known == "saw") {
    measure.form = Family{known == "saw" ? Family::Kind::saw : Family::Kind::nvector};
  } else if (known == "gaussian") {
    measure.form = CumulantList{{{2, built_in("1")}}, true};
  } else if (known == "phi4" || known == "phi6") {
    measure.form = Action{built_in(known == "phi4" ? quartic : quartic + " + sigma*(phi^2 - 1)^3")};
  } else if (known == "blume-capel") {
    measure.form = scalar_states({{"1", "exp(-delta)"}, {"0", "1"}, {"-1", "exp(-delta)"}});
  } else if (known == "su3") {
    measure.form = su3_class_integral();
  } else if (known == "xy" || known == "heisenberg") {
    throw InputError(origin + ": for the " + name +
                     " model, give @(model=nvector) @(components=" + (known == "xy" ? "2)" : "3)"));
  } else {
    throw InputError(origin + ": " + unknown_name("model", name, site_model_names()));
  }
  return measure;
}

Condition probability_condition(const Expression& probability, const std::string& refusal) {
  return {substituted(built_in("x*(1 - x)"), {{"x", probability}}), refusal};
}

Measure named_link_model(const std::string& name, const std::string& origin) {
  const std::string known = lower_case(name);
  Measure measure{{}, origin, known + " links"};
  if (known == "plus-minus" || known == "diluted") {
    measure.form = scalar_states({{"J", "p"}, {known == "diluted" ? "0" : "-J", "1 - p"}});
    measure.conditions = {
        probability_condition(built_in("p"), origin + ": the probability p must be from 0 to 1")};
  } else if (known == "gaussian") {
    measure.form = CumulantList{{{1, built_in("mean")}, {2, built_in("variance")}}, true};
    measure.conditions = {{built_in("variance"), origin + ": the variance must not be negative"}};
  } else if (known == "uniform") {
    measure.form = Family{Family::Kind::uniform};
    measure.conditions = {{built_in("high - low"), origin + ": high must not be below low"}};
  } else {
    throw InputError(origin + ": " + unknown_name("link model", name, link_model_names()));
  }
  return measure;
}

std::vector<Expression> site_model_hopping(const std::string& name) {
  // L L'* + L* L' = 2 (Re L Re L' + Im L Im L')
  return std::vector(lower_case(name) == "su3" ? 2 : 0, built_in("2"));
}

void absorb_metric(States& listed, std::size_t component) {
  if (listed.metric.empty()) return;
  const Expression scaling = built_in("x*sqrt(metric)");
  for (std::vector<Expression>& state : listed.states)
    state[component] = substituted(scaling, {{"x", state[component]}, {"metric", listed.metric[component]}});
  listed.metric[component] = built_in("1");
}

void absorb_whole_metric(States& listed) {
  for (std::size_t a = 0; a < listed.metric.size(); ++a) absorb_metric(listed, a);
  listed.metric.clear();
}

std::map<std::string, Expression> link_model_defaults(const std::string& name) {
  const std::string known = lower_case(name);
  if (known == "gaussian") return {{"mean", built_in("0")}, {"variance", built_in("1")}};
  if (known == "uniform") return {{"low", built_in("-1")}, {"high", built_in("1")}};
  return {{"J", built_in("1")}, {"p", built_in("1/2")}};
}

}  // namespace lce
