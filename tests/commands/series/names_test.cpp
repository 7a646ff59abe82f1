#include <doctest/doctest.h>

#include <array>

#include "tests/support/run_lce.hpp"

namespace lce::test {
namespace {

std::string messages_of(const std::string& line) {
  return run_lce(words(line + " --order 0")).errors;
}

TEST_CASE("a name that looks like something else does not become a parameter in silence") {
  for (const auto& [options, message] : {
           std::pair("--components 2 --action phi^2+phi^4+w*(phi1^4+phi2^4) --set w=1/2",
                     "phi1 and phi2 are taken as parameters"),
           {"--components 2 --action phi^4+phi_x^2", "--fields"},
           {"--action phi^4+Phi1*phi", "Phi1 is taken as a parameter"},
           {"--action phi^2+\\phi_i^4", "phi_i is taken as a parameter"},
           {"--action phi^2+psi*phi", "psi is taken as a parameter"},
           {"--action phi^2*sinphi", "sinphi is taken as a parameter"},
           {"--action phi^2+x^4", "drops out"},
           {"--action phi^2+f(phi)", "f is taken as a parameter"},
           {"--action g(phi^2-1)^2", "g is taken as a parameter"},
           {"--action phi^2+sech^2(phi)", "sech is taken as a parameter"},
           {"--action phi(x)^2", "takes no index or argument"},
           {"--action phi[1]^2", "takes no index"},
           {"--action phi1^2+phi2^2", "without an index"},
           {"--action e^phi-phi", "exp(x)"},
           {"--link-action u^2+u1*u", "u1 is taken as a parameter"},
           {"--links g1=I,rest=0", "imaginary unit"},
           {"--vertices v2=Gamma^2(1/4),rest=0", "Gamma is taken as a parameter"},
           {"--vertices v2=gamma(1-a),rest=0", "is taken as the function"},
           {"--vertices v2=sqrt2,rest=0", "sqrt(2)"},
           {"--vertices v2=cos2x,rest=0", "cos(2x)"},
           {"--vertices v2=sqrtpi,rest=0", "sqrt(pi)"},
           {"--action phi^2*(n_x^4+Sz)", "n_x and Sz are taken as parameters, not as a part of the spin"},
           {"--action phi^2*(2+cos(4*theta))", "not as a part of the spin"},
           {"--action g[2]*phi^2 --set g=1", "taken as a factor"},
           {"--vertices v2=phi,rest=0", "only an action has a variable"},
           {"--vertices v2=a,rest=0 --set a=E", "--set: E is taken as a parameter"},
       }) {
    const std::string command = std::string("derive ") + options, messages = messages_of(command);
    CHECK_MESSAGE(contains(messages, message), command, ": ", messages);
  }
  const TemporaryFolder folder;
  const std::string file = write_file(folder, "model.toml", "[site]\nstates = [0, 1]\nweights = [1, 'E^a']");
  CHECK(contains(messages_of("derive --model-file " + file), "E is taken as a parameter"));
}

TEST_CASE("a name that is set is a parameter without a notice") {
  const std::string expected = output_of(words("series --action 2*(phi^2-1)^2 --order 0"));
  for (const std::string name : {"g", "gamma", "E", "\\lambda"}) {
    const auto run =
        run_lce({"series", "--order", "0", "--action", name + "(phi^2-1)^2", "--set", name + "=2"});
    CHECK(run.errors.empty());
    CHECK(run.output.ends_with(expected.substr(expected.find('\n'))));
  }
  CHECK(messages_of("derive --vertices v2=phi1*f(a),rest=0 --set phi1=phi1,f=f").empty());
  CHECK(
      contains(output_of(words("series --vertices v2=Gamma(1/4)^2,rest=0 --set Gamma=3 --order 0")), "3/16"));
}

TEST_CASE("an odd term in the length of a spin gets a notice") {
  const std::string line = "series --observable chi1 --set h=1/2 --action phi^4-h*";
  CHECK(contains(messages_of(line + "phi --components 3"), "phi is the length"));
  CHECK(messages_of(line + "abs(phi) --components 3").empty());
  CHECK(messages_of(line + "phi").empty());
}

TEST_CASE("special functions are numbers in a series, and keep their names in each notation") {
  const auto first = [](const std::string& command, const std::string& value) {
    return output_of(words(command + " --order 0 --vertices v2=" + value + ",rest=0"));
  };
  CHECK(contains(first("series", "Gamma(1/4)"), "3.6256099082219083119e0"));
  CHECK(contains(first("series", "max(zeta(3),1)"), "1.2020569031595942854e0"));
  const std::string product = "Gamma(1/4)*I0(a)*asinh(a)*zeta(3)";
  for (const auto& [format, parts] : {
           std::pair("text", std::array{"Gamma(1/4)*", "I0(a)", "asinh(a)", "zeta(3)"}),
           {"mathematica", {"Gamma[1/4]", "BesselI[0,a]", "ArcSinh[a]", "Zeta[3]"}},
           {"sympy",
            {"sympy.gamma(Rational(1, 4))", "sympy.besseli(0, a)", "sympy.asinh(a)",
             "sympy.zeta(Integer(3))"}},
       }) {
    const std::string output = first(std::string("derive --format ") + format, product);
    for (const char* part : parts) CHECK_MESSAGE(contains(output, part), output);
  }
}

TEST_CASE("a link action may be singular too") {
  // a1 = 6 <U>, and the weight is symmetric about 3.
  CHECK(contains(output_of(words("series --model ising --order 1 --link-action (u-3)^2+0.9*log(abs(u-3))")),
                 "1.8000000000000000000e1"));
}

TEST_CASE("a model file takes a number that no double holds") {
  const TemporaryFolder folder;
  const std::string file = write_file(folder, "model.toml", "[site.vertices]\nv2 = 1\nv4 = 1e1_000\n");
  CHECK(contains(output_of(words("series --observable chi4 --order 0 --model-file " + file)),
                 " 1" + std::string(1000, '0') + "\n"));
}

}  // namespace
}  // namespace lce::test
